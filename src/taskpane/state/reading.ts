import { check } from "../../analysis/checks/check.js";
import { claimSize } from "../../analysis/fitting/continuous.js";
import { experience } from "../../analysis/pricing/price.js";
import type { Inputs } from "../../excel/inputs.js";
import type { Settings } from "../../excel/settings.js";
import type { Link } from "../../excel/workbook/links.js";
import { parseOptions } from "../../input/options.js";
import { type InputRange, rangeOf } from "../../input/range.js";
import { readLayer } from "../../input/run-arguments.js";
import { type BySlot, isOptional } from "../../input/slots.js";
import type { Book } from "../../model/data/book.js";
import { asInputError, type Finding, refusal } from "../../model/findings/findings.js";
import { type Options, optionsWhere, writeOptions } from "../../options/options.js";
import { withoutAbout } from "../../report/about.js";
import { layerCells } from "../../report/layers.js";
import { readGiven } from "../../report/record/given.js";
import { jobOf } from "../../report/sections.js";
import { commonOptions, pricingOptions } from "../../report/source.js";
import { FIELDS, hasTower, isOfOtherJob, slotsOf } from "./fields.js";
import { portfolioFinding, yearEndRanges } from "./year-end.js";

/** What the pane makes of the ranges and settings, before any simulation. */
export interface Reading {
  findings: readonly Finding[];
  /** Both are absent if a range is missing or an error was found. */
  inputs?: Inputs;
  book?: Book;
  /** X̂, the bound on E[Z], where it can be estimated. */
  claimRatio?: number;
}

/** A tower has a method of its own, and is priced at ultimate. */
const NOT_OF_TOWERS: Options = { method: undefined, horizon: undefined, interval: undefined };

export function readData(links: BySlot<Link>, settings: Settings): Reading {
  const { kind = "split", method, lastVariance, priority, limit } = settings;
  const slots = slotsOf(settings).filter((slot) => links[slot] || !isOptional(slot, kind));
  if (!slots.every((slot) => links[slot]?.range)) return { findings: [] };
  try {
    // The fields of the other kinds of data and of the other jobs keep their text, out of sight.
    const given = optionsWhere(
      { ...parseOptions(settings.options), method, lastVariance, ...(hasTower(settings) && NOT_OF_TOWERS) },
      (option, name) =>
        !isOfOtherJob(name, settings) &&
        (kind === "listing" || option.for !== "listing") &&
        (kind === "split" || name !== "second"),
    );
    const ranges = Object.fromEntries(slots.map((slot) => [slot, links[slot]!.range]));
    const layers = hasTower(settings) ? towerRange(settings, given) : undefined;
    const data = readGiven(
      kind,
      { ...ranges, layers, ...yearEndRanges(settings, ranges) },
      readLayer(rangeOf(priority), rangeOf(limit)),
      given,
      jobOf(settings),
    );
    const { book, options, listing, tower } = data;
    const common = commonOptions(options);
    // A tower's own warnings stand beside its price.
    if (tower) experience(tower, { ...common, ...pricingOptions(options) });
    const findings = data.portfolio
      ? [portfolioFinding(data.portfolio)]
      : tower
        ? tower.histories.findings
        : check(book, common, "none");
    if (findings.some(({ severity }) => severity === "error")) return { findings };
    const report = {
      ...data,
      optionsText: writeOptions({ ...listing?.reading, ...options }),
      ...runSettings(settings),
    };
    if (data.portfolio) return { findings, inputs: { report, links, settings } };
    const ratio = kind === "single" || tower ? undefined : claimRatio(book, common);
    return { findings, inputs: { report, links, settings }, book, claimRatio: ratio };
  } catch (error) {
    return { findings: asInputError(error).findings };
  }
}

function towerRange({ layers }: Settings, { nextExposure }: Options): InputRange {
  if (!layers?.length) throw refusal("bad-terms", `${FIELDS.layers.label}: give a priority and a limit.`);
  if (!nextExposure) throw refusal("bad-argument", `${FIELDS.nextExposure.label}: give the exposure that is priced.`);
  return { cells: layerCells(layers) };
}

const runSettings = ({
  meanClaim,
  replicates,
  seed,
  levels,
}: Settings): Pick<Settings, "meanClaim" | "replicates" | "seed" | "levels"> => ({
  meanClaim,
  replicates,
  seed,
  levels,
});

/** The same reading for another E[Z], M, seed or levels, which spares a large book; undefined if more has changed. */
export function updated(reading: Reading, links: BySlot<Link>, settings: Settings): Reading | undefined {
  const { inputs } = reading;
  const run = runSettings(settings);
  const same = (a: unknown, b: unknown): boolean => JSON.stringify(a) === JSON.stringify(b);
  if (!inputs || !same(withoutAbout({ ...inputs.settings, ...run }), withoutAbout(settings))) return undefined;
  for (const slot of slotsOf(settings)) {
    const [before, now] = [inputs.links[slot], links[slot]];
    if (before?.range !== now?.range || !same(before?.target, now?.target)) return undefined;
  }
  return { ...reading, inputs: { ...inputs, settings, report: { ...inputs.report, ...run } } };
}

function claimRatio(book: Book, options: Options): number | undefined {
  try {
    return options.claimRatio ?? claimSize(book, options, {}).claimRatio;
  } catch (error) {
    // The run says why, and the other methods do without it.
    return void asInputError(error);
  }
}
