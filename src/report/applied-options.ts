// Each option that a user gives is applied, is refused, or is listed as not applied.
import { FORMULAS } from "../formulas/catalogue.js";
import { splitOptions } from "../input/options.js";
import { type OptionName, optionsWhere, writeOptions } from "../options/options.js";
import { requireHonoured } from "../options/scope.js";
import type { Exhibit } from "./exhibit.js";
import { applies, fixedOptions, formulaFor } from "./formula-use.js";
import { exhibitsOf, formOf, type Report, sectionsIn } from "./job.js";

/** The warnings take options only to follow the figures' runs. */
const givesFigures = ({ formula, warnings }: Exhibit): boolean => !!formula && !warnings;

/** Refuses an option that changes what a figure means, if none of the job's own exhibits applies it and one should. */
export function refuseUnsupported(report: Report): void {
  const own = sectionsIn(report, "page").filter(({ isDiagnostic }) => !isDiagnostic);
  const exhibits = exhibitsOf(own).filter(givesFigures);
  const unapplied = optionsWhere(report.options, (_, name) => !exhibits.some((each) => applies(each, report, name)));
  for (const exhibit of exhibits) {
    const { honours, ignores } = FORMULAS[formulaFor(exhibit, report.request.kind)!.name];
    const given = optionsWhere(unapplied, (_, name) => !(name in fixedOptions(exhibit, report)));
    requireHonoured(report.job.noun, { honours: { ...honours, show: [] }, ignores }, given);
  }
}

type OptionTexts = Record<"applied" | "notApplied", string>;

/** The user's options as text: those that these exhibits apply, and the others. Reasons count only if `withReasons`. */
export function splitApplied(report: Report, exhibits: readonly Exhibit[], withReasons?: boolean): OptionTexts {
  const { request, options, segmentOptions } = report;
  const isApplied = (name: OptionName): boolean =>
    name in options &&
    !(name === "EZ" && formOf(report).hasNoMeanClaim) &&
    exhibits.some((each) => givesFigures(each) && applies(each, report, name));
  // A chosen segment's E[Z] is among the settings.
  const ofSegment = optionsWhere(
    segmentOptions,
    ({ kind }, name) => name !== "EZ" && (!!kind.isList || !(name in request.options)),
  );
  const pairs = [...splitOptions(request.optionsText), ...splitOptions(writeOptions(ofSegment))].filter(
    ({ name, value }) => (withReasons || name !== "reason") && value !== "",
  );
  const textOf = (wanted: boolean): string =>
    pairs.flatMap(({ name, text }) => (isApplied(name!) === wanted ? text : [])).join("; ");
  const isAsTyped =
    pairs.length === splitOptions(request.optionsText).length && !textOf(false) && !writeOptions(ofSegment);
  return { applied: isAsTyped ? (request.optionsText ?? "").trim() : textOf(true), notApplied: textOf(false) };
}

/** A note that names the options which could change a figure, but are for another job. */
export function leftOutNotes(report: Report): string[] {
  const { request, options, segmentOptions, job } = report;
  const pairs = splitOptions(`${request.optionsText ?? ""}; ${writeOptions(segmentOptions)}`);
  const leftOut = pairs.filter(({ name, value }) => value && name !== "EZ" && !(name! in options));
  const names = [...new Set(leftOut.map(({ name }) => name))];
  return names.length > 0
    ? [`These options are for another job, and are not applied to ${job.noun}: ${names.join(", ")}.`]
    : [];
}
