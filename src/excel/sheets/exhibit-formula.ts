// The text of the formula that gives an exhibit's table in a cell.
import { FORMULAS } from "../../formulas/catalogue.js";
import { inputFields, type InputName } from "../../input/inputs.js";
import { isReadByFormulas } from "../../input/read-segments.js";
import { STEEP, stepsOf } from "../../input/triangles/resemblance.js";
import { DERIVED_TRIANGLES } from "../../jobs/shared/triangles.js";
import type { Book } from "../../model/data/book.js";
import {
  isReadingOption,
  OPTION_NAMES,
  type OptionName,
  type Options,
  optionsWhere,
  writeOptions,
} from "../../options/options.js";
import { settingsOf } from "../../report/context.js";
import type { Exhibit } from "../../report/exhibit.js";
import { formulaFor, optionsFor } from "../../report/formula-use.js";
import { exhibitsOf, formOf, isShown, type Report, sectionsIn } from "../../report/job.js";
import type { PaneReport } from "../pane-report.js";
import { arrayText, callText, numbers, quoted } from "./formula-text.js";

/** Where a formula finds its arguments. */
export interface FormulaArguments {
  /** By the name of the parameter. */
  values: Record<string, string | undefined>;
  /** The argument that gives these options. */
  options(exhibit: Exhibit, options: Options): string | undefined;
  /** A reference to another exhibit's table, or its formula. */
  table(exhibit: Exhibit): string;
}

export function parameterNames(exhibit: Exhibit, { request }: Report): string[] {
  const formula = formulaFor(exhibit, request.kind);
  return formula ? FORMULAS[formula.name].parameters.map(({ name }) => name) : [];
}

/** The exhibits that give those of a formula's arguments which the user has not given as ranges. */
export function derivedArguments(exhibit: Exhibit, report: Report): [parameter: string, source: Exhibit][] {
  return parameterNames(exhibit, report).flatMap((name): [string, Exhibit][] => {
    const source = DERIVED_TRIANGLES[report.request.kind][name as InputName];
    return source ? [[name, source]] : [];
  });
}

/** What the Insert tab offers as single formulas. */
export function insertableExhibits(report: Report): Exhibit[] {
  const own = exhibitsOf(sectionsIn(report, "insert")).filter(({ warnings }) => !warnings);
  const derived = own.flatMap((each) => derivedArguments(each, report).map(([, source]) => source));
  const isWorking = ({ sheet }: Exhibit): number => Number(!!sheet?.isWorking);
  return [...own.sort((a, b) => isWorking(a) - isWorking(b)), ...new Set(derived)].filter((each) =>
    isShown(each, report, "insert"),
  );
}

/** The reading options that an exposure may need. */
const OF_EXPOSURES: readonly OptionName[] = ["decimal", "columns", "segment"];

/** A spilled triangle is read with options that state its shape, in place of those that describe the user's ranges. */
function forSpilledTriangle(options: Options, { ages, step, periods, incurred }: Book, hasExposure: boolean): Options {
  const isSquare = ages.length === periods.length && ages.every((age, i) => age === ages.length - i);
  return {
    ...optionsWhere(options, (_, name) => !isReadingOption(name) || (hasExposure && OF_EXPOSURES.includes(name))),
    labels: hasExposure ? undefined : "both",
    cumulative: stepsOf(incurred).some(({ ratio }) => ratio < STEEP) || undefined,
    trueZeros: incurred.some((row) => row.includes(0)) || undefined,
    ...(isSquare && step === 1 ? {} : { ages: [...ages], step }),
  };
}

/** A formula on a long table reads these from the segment's own cell. A copy would not follow that cell. */
export function withoutSegmentColumn(given: Options, { request, options, segmentOptions }: Report): Options {
  const names = OPTION_NAMES.filter((name) => isReadByFormulas(segmentOptions, name) && given[name] === options[name]);
  return optionsWhere(
    { ...given, ...Object.fromEntries(names.map((name) => [name, request.options[name]])) },
    () => true,
  );
}

/** The formula, without its equals sign. */
export function formulaText(exhibit: Exhibit, { report, links }: PaneReport, given: FormulaArguments): string {
  const names = parameterNames(exhibit, report);
  const values = { ...given.values };
  for (const [slot, link] of Object.entries(links)) values[slot] = link.target?.reference;
  // A formula that takes any book takes a single triangle in the place of N, without an exposure.
  if (links.incurred && names[0] === "new") Object.assign(values, { new: values.incurred, exposure: undefined });
  values.segments = values.new ?? values.incurred;
  let options = optionsWhere(optionsFor(exhibit, report), (_, name) => !names.includes(name));
  const derived = derivedArguments(exhibit, report);
  if (derived.length === 0) options = withoutSegmentColumn(options, report);
  for (const [name, source] of derived) {
    values[name] = given.table(source);
    if (name === "incurred") options = forSpilledTriangle(options, report.data.book!, names.includes("exposure"));
  }
  values.options = given.options(exhibit, options);
  if (exhibit.levels) values.levels = numbers(exhibit.levels);
  if (exhibit.sheet?.omits) values[exhibit.sheet.omits] = undefined;
  const args = names.map((name) => values[name]);
  return callText(formulaFor(exhibit, report.request.kind)!.name, args);
}

/** A formula that needs no cell but the data. With `followsPane`, the saved settings give E[Z], M and the seed. */
export function standaloneFormula(exhibit: Exhibit, pane: PaneReport, followsPane: boolean): string {
  const { report, settings } = pane;
  const { meanClaim, replicates, seed } = settingsOf(report);
  const values: FormulaArguments["values"] = {
    // A chosen segment may have an E[Z] of its own.
    EZ: followsPane && meanClaim === settings.meanClaim ? undefined : (meanClaim?.toString() ?? quoted("auto")),
    ...(!followsPane && { M: String(replicates), seed: String(seed) }),
    levels: settings.levels && numbers(settings.levels),
    nextExposure: report.options.nextExposure?.toString(),
  };
  for (const { name, setting, cells } of inputFields(formOf(report).inputs)) {
    const value = settings[setting];
    if (value !== undefined)
      values[name] = cells ? arrayText(cells(value)) : typeof value === "string" ? quoted(value) : String(value);
  }
  const given: FormulaArguments = {
    values,
    options(_, options) {
      // A formula holds at most 8,192 characters, so only one that prints the reasons has them.
      const text = writeOptions(exhibit.sheet?.hasNotes ? options : { ...options, reason: undefined });
      return text ? quoted(text) : undefined;
    },
    table: (source) => formulaText(source, pane, given),
  };
  return `=${given.table(exhibit)}`;
}
