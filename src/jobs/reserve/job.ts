// The reserve of one book, with its distribution.
import { bookWarnings } from "../../analysis/checks/warnings.js";
import { claimsDistribution } from "../../analysis/distribution/claims.js";
import { factsOf, notesOn, type RunFacts } from "../../analysis/distribution/facts.js";
import { fitMeans } from "../../analysis/fitting/fitting.js";
import { reserve } from "../../analysis/reserve/reserve.js";
import type { ListingBook } from "../../model/data/claims.js";
import { type Finding, ignoreInputError } from "../../model/findings/findings.js";
import { optionsWhere } from "../../options/options.js";
import type { View } from "../../report/context.js";
import type { Exhibit, Section } from "../../report/exhibit.js";
import type { Job } from "../../report/job.js";
import { NEW_ORIGIN_BESIDE_RESERVE } from "../new-origin/job.js";
import { fitOptions, type OneBook, readOneBook } from "../shared/book.js";
import { DIAGNOSTICS, FACTORS } from "../shared/diagnostics.js";
import { factsExhibit, factsSection, isRunNote, runItems } from "../shared/facts.js";
import { byKind, orChainLadder, PRICING_NAMES, RUN_WARNINGS, runFacts } from "../shared/runs.js";
import { RESERVE_FIGURES, RULE_GAP, RUN_FIGURES, SIMULATED, SUMMARY } from "./by-origin.js";
import { DISTRIBUTION_SECTIONS, FROM_CLAIMS } from "./distribution.js";
import {
  BOTH_QUANTILES,
  ERROR_SOURCES,
  KEY_LABELS,
  KEY_QUANTILE,
  MODEL_ERROR_QUANTILE,
  PLAIN_QUANTILE,
  trackRecord,
} from "./model-error.js";
import { OTHER_METHOD_SECTIONS } from "./other-methods.js";

const FACTS: Exhibit<OneBook> = {
  ...factsExhibit<OneBook>(async (view) => runItems(view, await runFacts(view))),
  formula: orChainLadder("CT.INFO", "info"),
};

/** The facts of the bootstrap of a listing's own claims. */
async function claimsFacts(view: View<OneBook>): Promise<RunFacts> {
  const run = view.of(FROM_CLAIMS);
  const loss = await run.analyse((book, ...rest) => claimsDistribution(book as ListingBook, ...rest, "total"));
  return factsOf(loss, run.options);
}

/** The warnings and notes on the main simulation. If it cannot run, those on the data. */
async function runFindings(view: View<OneBook>): Promise<Finding[]> {
  const run = view.of(FACTS);
  const facts = await runFacts(run).catch(ignoreInputError);
  return facts?.findings ?? run.analyse((book, options) => notesOn(book, fitMeans(book, options)));
}

const NOTES: Exhibit<OneBook> = {
  title: "Notes",
  notes: async (view) => (await runFindings(view)).filter(isRunNote),
  json: {
    async notes(view) {
      const own = (await runFindings(view)).map(({ message }) => message);
      const ofClaims = view.kind === "listing" ? await claimsFacts(view).catch(ignoreInputError) : undefined;
      return [...own, ...(ofClaims?.findings ?? []).flatMap(({ message }) => (own.includes(message) ? [] : message))];
    },
  },
};

const WARNINGS: Exhibit<OneBook> = {
  title: "All warnings",
  formula: { ...RUN_WARNINGS, listing: ["CT.CLAIMS", "warnings"] },
  warnings(view) {
    const runs = [(): Promise<RunFacts> => runFacts(view.of(FACTS)), (): Promise<RunFacts> => claimsFacts(view)];
    return bookWarnings(view.data.book, fitOptions(view.options), runs.slice(0, view.kind === "listing" ? 2 : 1));
  },
};

const STUDENTISED_QUANTILE: Exhibit<OneBook> = {
  ...KEY_QUANTILE,
  title: "The 99.5% quantile",
  when: ({ options }, medium) => medium !== "sheet" || options.interval === "studentised",
};

const SECTIONS: Section<OneBook>[] = [
  {
    id: "headline",
    title: "Reserve",
    explanation:
      "The reserve is ultimate less incurred. " +
      "True IBNR is for claims still to be reported, IBNER for the development of known claims.",
    ofChainLadder:
      "The chain ladder's ultimate less the latest amount: IBNR, without case reserves, if the triangle is of " +
      "incurred amounts, and all that is outstanding if it is of payments.",
    exhibits: [
      ...[RESERVE_FIGURES, RUN_FIGURES, BOTH_QUANTILES, WARNINGS],
      ...[PLAIN_QUANTILE, MODEL_ERROR_QUANTILE, STUDENTISED_QUANTILE],
      { title: "Reserve", formula: byKind("SCHNIEPER.RESERVE"), only: ["insert"] },
      { title: "Completed triangle", formula: byKind("SCHNIEPER.PROJECT"), only: ["insert"] },
    ],
  },
  {
    id: "origins",
    title: "By origin",
    explanation:
      "The prediction error is the root of the MSEP. Errors and quantiles of origins do not add up to the total's.",
    ofChainLadder:
      "Mack's error is at ultimate, and the one-year error is Merz and Wüthrich's. " +
      "Errors and quantiles of origins do not add up to the total's.",
    exhibits: [SUMMARY, RULE_GAP, SIMULATED, ERROR_SOURCES],
    isOpen: true,
  },
  ...DISTRIBUTION_SECTIONS,
  // The terminal has no diagnostics, but a chain ladder's factors belong with its reserve.
  { ...FACTORS, exhibits: [{ ...FACTORS.exhibits[0], only: ["terminal"], json: "factors" }] },
  ...OTHER_METHOD_SECTIONS,
  NEW_ORIGIN_BESIDE_RESERVE,
  factsSection(FACTS, NOTES),
  ...DIAGNOSTICS,
];

const leavesOut = PRICING_NAMES.filter((name) => name !== "nextExposure");

export const RESERVE: Job<OneBook> = {
  choice: {
    name: "reserve",
    label: "Reserve",
    results: "the reserve and its distribution",
    sheetName: "Schnieper report",
  },
  title: "Claims reserve",
  noun: "a reserve",
  forms: {
    split: { inputs: ["priorRate"], leavesOut },
    single: { inputs: ["priorRate"], leavesOut, hasNoMeanClaim: true },
    listing: { inputs: ["priority", "limit", "priorRate"], leavesOut },
  },
  read(request) {
    const data = readOneBook(request);
    const priorRate = "is a rate on the exposure. Give that with --exposure FILE.";
    return { ...data, unusable: data.exposure ? {} : { priorRate } };
  },
  sections: SECTIONS,
  async check(context) {
    const run = context.view(FACTS);
    await run.analyse(reserve);
    const chosen = optionsWhere(run.options, ({ changesMeaning }, name) => !!changesMeaning && name !== "show");
    if (context.settings.meanClaim !== undefined || Object.keys(chosen).length > 0) await runFacts(run);
  },
  keyCells: [
    ...["Reserve", "True IBNR", "IBNER", "Mack error", "One-year error"].map((name) => [name, SUMMARY, name] as const),
    ...["Method", "Outcome", "Interval"].map((item) => [item, FACTS, "Value", item] as const),
    ...["Mean", "Deviation"].map((header) => [header, SIMULATED, header] as const),
    [KEY_LABELS.plain, PLAIN_QUANTILE, "Quantile"],
    ["Its Monte Carlo error", PLAIN_QUANTILE, "Standard error"],
    [KEY_LABELS.withModelError, MODEL_ERROR_QUANTILE, "Quantile"],
    ["Its Monte Carlo error", MODEL_ERROR_QUANTILE, "Standard error"],
    [KEY_LABELS.studentised, STUDENTISED_QUANTILE, "Quantile"],
    ["Its Monte Carlo error", STUDENTISED_QUANTILE, "Standard error"],
  ],
  sheetRemarks: ({ input, hasModelError }) => [
    ...(hasModelError ? ["The mean and the deviation are with model error."] : []),
    trackRecord(input),
  ],
};
