// What makes a report stand alone: its head, and its last section.
import { describeJudgement } from "../../analysis/fitting/judgement.js";
import { DEFAULT_SEED } from "../../analysis/distribution/simulator.js";
import { type Item, itemsTable } from "../../formulas/table.js";
import { withoutReasons } from "../../input/options.js";
import { DATA_KINDS } from "../../input/slots.js";
import { isListing } from "../../model/data/claims.js";
import { levelText } from "../../model/findings/findings.js";
import { counted, listed } from "../../model/lists.js";
import { ENGINE } from "../../simulation/run-spec.js";
import { type About, ABOUT_LABELS, ABOUT_NAMES, aboutLine, NOT_STATED } from "../about.js";
import type { Block } from "../blocks.js";
import { describeInput } from "../data.js";
import { formatCell } from "../format.js";
import type { UserJob } from "../jobs.js";
import { layerName } from "../../model/data/treaty.js";
import type { Page } from "../page.js";
import type { Section } from "../section.js";
import type { Source } from "../source.js";
import { tableBlock } from "../tabulate.js";
import { VERSION } from "../version.js";
import { rangesOf, sourceOf } from "./given.js";
import { inputBlocks, inputTables, inputValues, slotTitle } from "./inputs.js";

/** All that a report says which does not follow from its input. */
export interface Provenance {
  job: UserJob;
  /** What the report is. It stands for a title that is not stated. */
  subject: string;
  about: About;
  /** The data's source in short, for the head. */
  data?: string;
  /** The file or the cells of each range, by slot. */
  sources: Record<string, string>;
  version: string;
  engine: number;
}

/** @param unnamed the source of a range that does not know its own */
export function provenanceOf(
  { input }: Source,
  said: Pick<Provenance, "job" | "subject" | "about" | "data">,
  unnamed: string,
): Provenance {
  const sources = Object.fromEntries(rangesOf(input).map(([slot, range]) => [slot, sourceOf(range) ?? unnamed]));
  return { ...said, sources, version: VERSION, engine: ENGINE };
}

function layersOf({ input: { book, tower } }: Source): string[] {
  return (tower?.layers ?? (isListing(book) ? [book.layer] : [])).map(layerName);
}

/** A value that was typed has no source to name. */
function sourcesOf(source: Source, sources: Provenance["sources"]): string {
  const typed = inputValues(source).flatMap(({ slot, isTyped }) => (isTyped ? slot : []));
  const slots = Object.keys(sources).filter((slot) => !typed.includes(slot));
  const titles = (text: string): string =>
    slots
      .filter((slot) => sources[slot] === text)
      .map(slotTitle)
      .join(", ");
  return [...new Set(slots.map((slot) => sources[slot]))].map((text) => `${titles(text)}: ${text}`).join("; ");
}

function settingsOf({ input, replicates, levels }: Source): string {
  const size = input.book.kind === "single" || input.tower ? [] : [`E[Z] = ${input.meanClaim ?? "auto (X̂/5)"}`];
  const run = [`M = ${formatCell(replicates, "count", 0)}`, `seed ${input.seed ?? DEFAULT_SEED}`];
  return [...size, ...run, `levels ${levels.map(levelText).join(", ")}`].join("; ");
}

export function recordItems(source: Source, { about, sources, version, engine }: Provenance): [string, string][] {
  const judgements = describeJudgement(source.options, undefined, source.book.kind);
  return [
    ...ABOUT_NAMES.map((name): [string, string] => [ABOUT_LABELS[name], about[name] ?? NOT_STATED]),
    ["Source", sourcesOf(source, sources)],
    ["Layer", layersOf(source).join("; ") || "that of the data as given"],
    ["Settings", settingsOf(source)],
    ...inputValues(source).map(({ title, text }): [string, string] => [title, text]),
    ["Options", withoutReasons(source.input.optionsText) || "none"],
    ...(judgements.length > 0 ? judgements : ["none"]).map((text): [string, string] => ["Judgement", text]),
    ["Version", `Schnieper ${version}, engine ${engine}`],
  ];
}

const RECORD: Section = {
  id: "record",
  kinds: DATA_KINDS,
  job: "diagnostics",
  title: "Record",
  explanation: "What this report was computed from.",
  parts: [],
};

/** The facts of the run, less those that the record gives just below them. */
function withoutRecorded(block: Block): Block {
  if (block.kind !== "table" || block.shape !== "list") return block;
  const isKept = (_: unknown, i: number): boolean => !["Options", "Judgement"].includes(block.text[i][0]);
  return { ...block, cells: block.cells.filter(isKept), text: block.text.filter(isKept) };
}

/** Sections that are computed, between their head and their record. `remarks` stand before the input's tables. */
export function wholeReport(
  source: Source,
  provenance: Provenance,
  sections: Page["sections"],
  remarks: Block[] = [],
): Page {
  const { subject, about, data } = provenance;
  const { book, portfolio } = source.input;
  const size = portfolio
    ? listed(portfolio.segments.map(({ name }) => name))
    : `${counted(book.origins.length, "origin")} and ${counted(book.periods.length, "period")}`;
  const items = recordItems(source, provenance).map(([item, value]): Item => [item, "text", value]);
  const tables = inputTables(source).filter(({ isValue }) => !isValue);
  const blocks = [tableBlock("Basis", itemsTable(items), 0), ...remarks, ...tables.flatMap(inputBlocks)];
  return {
    title: about.title ?? subject,
    subtitle: `${about.title ? `${subject}. ` : ""}${describeInput(source.input)}: ${size}${data ? ` of ${data}` : ""}`,
    about: aboutLine(about),
    sections: [
      ...sections.map((each) =>
        each.section.id === "facts" ? { ...each, blocks: each.blocks.map(withoutRecorded) } : each,
      ),
      { section: RECORD, blocks },
    ],
  };
}

/** The record for a program, unrounded. What is not stated is null. */
export function recordJson(source: Source, { about, sources, version, engine }: Provenance): object {
  const { input, replicates, levels } = source;
  return {
    ...Object.fromEntries(ABOUT_NAMES.map((name) => [name, about[name] ?? null])),
    sources,
    layers: layersOf(source),
    settings: { meanClaim: input.meanClaim ?? null, replicates, seed: input.seed ?? DEFAULT_SEED, levels },
    options: input.optionsText ?? "",
    judgement: describeJudgement(source.options, undefined, source.book.kind),
    version,
    engine,
    inputs: inputTables(source).map(({ title, cells }) => ({ title, cells })),
  };
}
