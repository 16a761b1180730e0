import { claimSize } from "../../analysis/fitting/continuous.js";
import type { PaneReport } from "../../excel/pane-report.js";
import type { Settings } from "../../excel/settings.js";
import type { Link } from "../../excel/workbook/links.js";
import { type ByInput, inputFields, INPUTS } from "../../input/inputs.js";
import { parseOptions } from "../../input/options.js";
import { type InputRange, rangeOf } from "../../input/range.js";
import { readLayer } from "../../input/run-arguments.js";
import { type BySlot, isOptional } from "../../input/slots.js";
import { readReport } from "../../jobs/jobs.js";
import { fitOptions } from "../../jobs/shared/book.js";
import { asInputError, type Finding, ifValid, refusal } from "../../model/findings/findings.js";
import { optionsWhere, writeOptions } from "../../options/options.js";
import { withoutAbout } from "../../report/about.js";
import type { ReportRequest } from "../../report/input.js";
import { formOf, type Report } from "../../report/job.js";
import { isSame } from "./draft.js";
import { FIELDS, isOfOtherJob, jobInputs, jobOf, slotsOf } from "./fields.js";

/** What the pane makes of the ranges and settings, before any simulation. */
export interface Reading {
  findings: readonly Finding[];
  /** Absent if a range is missing or an error was found. */
  paneReport?: PaneReport;
  /** X̂, the bound on E[Z], where it can be estimated. */
  claimRatio?: number;
}

/** The settings that affect a run, but not how the data are read. */
type RunSetting = "meanClaim" | "replicates" | "seed" | "levels";

export function readData(links: BySlot<Link>, settings: Settings): Reading {
  const slots = slotsOf(settings).filter((slot) => links[slot] || !isOptional(slot, settings.kind));
  if (!slots.every((slot) => links[slot]?.range)) return { findings: [] };
  try {
    const request = requestOf(Object.fromEntries(slots.map((slot) => [slot, links[slot]!.range])), settings);
    const report = readReport(request, {
      nameOf: (name) => (name in links ? INPUTS[name] : inputFields([name])[0]).label,
    });
    const findings = report.data.findings();
    if (findings.some(({ severity }) => severity === "error")) return { findings };
    return { findings, paneReport: { report, links, settings }, claimRatio: claimRatio(report) };
  } catch (error) {
    return { findings: asInputError(error).findings };
  }
}

/** The fields of the other jobs and the other kinds of data keep their text, but are hidden and are not used. */
function requestOf(linked: ByInput<InputRange>, settings: Settings): ReportRequest {
  const { kind = "split", method, lastVariance } = settings;
  const options = optionsWhere(
    { ...parseOptions(settings.options), method, lastVariance },
    (option, name) =>
      !isOfOtherJob(name, settings) &&
      (kind === "listing" || option.for !== "listing") &&
      (kind === "split" || name !== "second"),
  );
  const given = { ...linked };
  for (const { name, label, setting, cells } of inputFields(jobInputs(settings))) {
    const value = settings[setting];
    if (value === undefined) continue;
    if (linked[name])
      throw refusal("bad-argument", `${label}: it is given beside “${INPUTS[name].label}”. Clear one of them.`);
    given[name] = { cells: cells?.(value) ?? [[value as string | number]] };
  }
  if (jobInputs(settings).includes("layers")) {
    if (!settings.layers?.length) throw refusal("bad-terms", `${FIELDS.layers.label}: give a priority and a limit.`);
    if (!options.nextExposure)
      throw refusal("bad-argument", `${FIELDS.nextExposure.label}: give the exposure that is priced.`);
  }
  const { priority, limit, ...ranges } = given;
  const layer = readLayer(rangeOf(priority), rangeOf(limit));
  const job = jobOf(settings).choice.name;
  return { job, kind, ranges, layer, options, optionsText: writeOptions(options), ...runSettings(settings) };
}

function runSettings({ meanClaim, replicates, seed, levels }: Settings): Pick<Settings, RunSetting> {
  return { meanClaim, replicates, seed, levels };
}

/** The same reading with another E[Z], M, seed or levels, so a large book is not read again. Undefined if more has changed. */
export function updated(reading: Reading, links: BySlot<Link>, settings: Settings): Reading | undefined {
  const { paneReport } = reading;
  const run = runSettings(settings);
  if (!paneReport || !isSame(withoutAbout({ ...paneReport.settings, ...run }), withoutAbout(settings)))
    return undefined;
  for (const slot of slotsOf(settings)) {
    const [before, now] = [paneReport.links[slot], links[slot]];
    if (before?.range !== now?.range || !isSame(before?.target, now?.target)) return undefined;
  }
  const report = { ...paneReport.report, request: { ...paneReport.report.request, ...run } };
  return { ...reading, paneReport: { ...paneReport, settings, report } };
}

function claimRatio(report: Report): number | undefined {
  const { options } = report;
  const { book } = report.data;
  if (!book || formOf(report).hasNoMeanClaim) return undefined;
  // If it cannot be estimated, the run says why, and the other methods do not need it.
  return options.claimRatio ?? ifValid(() => claimSize(book, fitOptions(options), {}).claimRatio);
}
