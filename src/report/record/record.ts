// The head and the last section of a report, which say what it was computed from.
import { type Item, itemsTable } from "../../formulas/table.js";
import { INPUT_NAMES, INPUTS } from "../../input/inputs.js";
import { levelText } from "../../model/findings/findings.js";
import { ENGINE } from "../../simulation/run-spec.js";
import { type About, ABOUT_LABELS, ABOUT_NAMES, aboutLine, NOT_STATED } from "../about.js";
import { splitApplied } from "../applied-options.js";
import type { Block, TableBlock } from "../blocks.js";
import type { Exhibit, Heading } from "../exhibit.js";
import { formatCell } from "../format.js";
import { exhibitsOf, formOf, type JobContext, type Report, reportTitle } from "../job.js";
import type { LoadedSection } from "../load.js";
import type { Page } from "../page.js";
import { tableBlock } from "../tabulate.js";
import { VERSION } from "../version.js";
import { givenRanges, inputBlocks, inputTables, inputValues, sourceOf } from "./input-tables.js";

/** All that a report says which does not follow from its input. */
export interface Provenance {
  job: string;
  /** What the report is. It is the title, unless the user gives one. */
  subject: string;
  about: About;
  /** The data's source in short, for the head. */
  data?: string;
  /** The file or the cells of each range. */
  sources: Record<string, string>;
  version: string;
  engine: number;
}

/** @param unnamed The source of a range that does not know its own. */
export function provenanceOf(report: Report, about: About, unnamed: string, data?: string): Provenance {
  const sources = Object.fromEntries(givenRanges(report).map(([name, range]) => [name, sourceOf(range) ?? unnamed]));
  const [job, subject] = [report.request.job, reportTitle(report)];
  return { job, subject, about, data, sources, version: VERSION, engine: ENGINE };
}

/** A value that was typed has no source to name. */
function describeSources(report: Report, sources: Provenance["sources"]): string {
  const typed = inputValues(report).flatMap(({ name, isTyped }) => (isTyped ? name : []));
  const names = INPUT_NAMES.filter((name) => report.request.ranges[name] && !typed.includes(name));
  const labels = (source: string): string =>
    names.flatMap((name) => (sources[name] === source ? INPUTS[name].label : [])).join(", ");
  return [...new Set(names.map((name) => sources[name]))].map((source) => `${labels(source)}: ${source}`).join("; ");
}

function describeSettings({ input, settings }: JobContext): string {
  const { meanClaim = "auto (X̂/5)", replicates, seed, levels } = settings;
  const size = formOf(input).hasNoMeanClaim ? [] : [`E[Z] = ${meanClaim}`];
  const run = [`M = ${formatCell(replicates, "count", 0)}`, `seed ${seed}`];
  return [...size, ...run, `levels ${levels.map(levelText).join(", ")}`].join("; ");
}

type RecordItem = [item: string, value: string];

/** The options and the judgement behind these exhibits. */
export function optionItems(report: Report, exhibits: readonly Exhibit[]): RecordItem[] {
  const { applied, notApplied } = splitApplied(report, exhibits);
  const { judgement } = report.data;
  return [
    ["Options", applied || "none"],
    ...(notApplied ? [["Not applied", notApplied] as RecordItem] : []),
    ...(judgement.length > 0 ? judgement : ["none"]).map((text): RecordItem => ["Judgement", text]),
  ];
}

export function recordItems(context: JobContext, provenance: Provenance, exhibits: Exhibit[]): RecordItem[] {
  const report = context.input;
  const { about, sources, version, engine } = provenance;
  return [
    ...ABOUT_NAMES.map((name): RecordItem => [ABOUT_LABELS[name], about[name] ?? NOT_STATED]),
    ["Source", describeSources(report, sources)],
    ["Layer", report.data.layerNames.join("; ") || "none applied"],
    ["Settings", describeSettings(context)],
    ...inputValues(report).map(({ title, text }): RecordItem => [title, text]),
    ...optionItems(report, exhibits),
    ["Version", `Schnieper ${version}, engine ${engine}`],
  ];
}

export function itemsBlock(title: string, items: readonly RecordItem[]): TableBlock {
  return tableBlock(title, itemsTable(items.map(([item, value]): Item => [item, "text", value])), 0);
}

const RECORD: Heading = { id: "record", title: "Record", explanation: "What this report was computed from." };

/** The computed sections, between their head and their record. `remarks` come before the input's tables. */
export function wholeReport(
  context: JobContext,
  provenance: Provenance,
  sections: LoadedSection[],
  remarks: Block[] = [],
): Page {
  const { subject, about, data } = provenance;
  const { description, extent } = context.input.data;
  const items = recordItems(context, provenance, exhibitsOf(sections.map(({ section }) => section)));
  const tables = inputTables(context.input).filter(({ isValue }) => !isValue);
  return {
    title: about.title ?? subject,
    subtitle: `${about.title ? `${subject}. ` : ""}${description}: ${extent}${data ? ` of ${data}` : ""}`,
    about: aboutLine(about),
    sections: [
      ...sections,
      { section: RECORD, blocks: [itemsBlock("Basis", items), ...remarks, ...tables.flatMap(inputBlocks)] },
    ],
  };
}

/** The record for a program, unrounded. What is not stated is null. */
export function recordJson(context: JobContext, provenance: Provenance, exhibits: Exhibit[]): object {
  const { input: report, settings } = context;
  const { about, sources, version, engine } = provenance;
  const { applied, notApplied } = splitApplied(report, exhibits, true);
  return {
    ...Object.fromEntries(ABOUT_NAMES.map((name) => [name, about[name] ?? null])),
    sources,
    layers: report.data.layerNames,
    settings: { ...settings, meanClaim: settings.meanClaim ?? null },
    options: applied,
    notApplied,
    judgement: report.data.judgement,
    version,
    engine,
    inputs: inputTables(report).map(({ title, cells }) => ({ title, cells })),
  };
}
