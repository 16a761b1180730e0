// The typed way in for programs: a book and settings go in, and numbers come out.
import { Call } from "./formulas/call.js";
import { type FormulaName, FORMULAS } from "./formulas/catalogue.js";
import { summary } from "./formulas/closed-forms.js";
import type { FormulaContext } from "./formulas/context.js";
import { requireHonoured, toRange } from "./formulas/evaluate.js";
import { fitMeans, totalReserve } from "./formulas/fitting.js";
import { type BootstrapName, methodNamed, simulate, studyOf } from "./formulas/study.js";
import { type Options, readOptions } from "./input/options.js";
import { READING_OPTIONS } from "./input/reading-options.js";
import type { Book, Label } from "./model/book.js";
import { InputError } from "./model/findings.js";
import { fitLaw } from "./model/fitted-law.js";
import { createNodeRunner } from "./runner/node.js";
import type { Runner } from "./runner/runner.js";
import type { Distribution } from "./simulation/distribution.js";
import { originRows } from "./tables/reserve.js";

export interface ByOrigin<Figures> {
  origins: ({ origin: Label } & Figures)[];
  total: Figures;
}

export interface ReserveFigures {
  latest: number;
  ultimate: number;
  reserve: number;
  trueIbnr: number;
  ibner: number;
  processError: number;
  estimationError: number;
  /** The root of the MSEP. */
  predictionError: number;
}

export interface BootstrapSettings extends Partial<Omit<FormulaContext, "defaults">> {
  /** E[Z]. Default X̂/5. */
  meanClaim?: number;
  /** M. Default 100,000. */
  replicates?: number;
  /** Default 1. */
  seed?: number;
  /** As in a formula, such as "method=residual; horizon=1". */
  options?: string;
}

function optionsFor(name: FormulaName, text: string | undefined): Options {
  const options = readOptions(toRange(text));
  const misplaced = Object.keys(READING_OPTIONS).find((option) => option in options);
  if (misplaced)
    throw new InputError(`options: ${misplaced} is for reading ranges. Give createBook the book as it is to be used.`);
  requireHonoured(name, FORMULAS[name], options);
  return options;
}

/** The total reserve, as SCHNIEPER.RESERVE gives it. */
export function reserve(book: Book, options?: string): number {
  return totalReserve(fitMeans(book, optionsFor("SCHNIEPER.RESERVE", options)));
}

/** The reserve with its split and its error, as SCHNIEPER.SUMMARY gives them. */
export function summarise(book: Book, options?: string): ByOrigin<ReserveFigures> {
  const [, ...rows] = summary({ book, options: optionsFor("SCHNIEPER.SUMMARY", options) });
  const figures = rows.map((row): ReserveFigures => {
    const [, latest, ultimate, reserve, trueIbnr, ibner, processError, estimationError, predictionError] =
      row as number[];
    return { latest, ultimate, reserve, trueIbnr, ibner, processError, estimationError, predictionError };
  });
  return byOrigin(
    rows.map(([label]) => label),
    figures,
  );
}

let sharedRunner: Runner | undefined;

/**
 * The reserve's distribution, with the same figures as CT.SUMMARY.
 *
 * @example (await bootstrap(createBook(EXAMPLE), { meanClaim: 1 })).total.quantile(0.995)
 */
export async function bootstrap(book: Book, settings: BootstrapSettings = {}): Promise<ByOrigin<Distribution>> {
  const { meanClaim, replicates, seed, signal, onProgress, runner = (sharedRunner ??= createNodeRunner()) } = settings;
  const options = optionsFor("CT.SUMMARY", settings.options);
  requireHonoured("bootstrap", { only: { method: ["continuous", "residual", "timeseries"] } }, options);
  const ranges = { EZ: toRange(meanClaim), M: toRange(replicates), seed: toRange(seed) };
  const call = new Call("bootstrap", ranges, options, { runner, signal, onProgress }, book);
  const study = studyOf(call, methodNamed(options) as BootstrapName);
  const { columns } = await simulate(call, study, "origins");
  const settled: Distribution = { ...fitLaw("gamma", 0, 0), mean: 0, deviation: 0 };
  const rows = originRows(book, study.fit);
  const figures = rows.map(({ target }) => (target === undefined ? settled : columns[target])).map(checkingLevels);
  return byOrigin(
    rows.map(({ label }) => label),
    figures,
  );
}

function checkingLevels(distribution: Distribution): Distribution {
  const checked = (level: number): number => {
    if (level > 0 && level < 1) return level;
    throw new InputError(`level: ${level} will not do. Give a probability between 0 and 1, such as 0.995.`);
  };
  return {
    ...distribution,
    quantile: (level) => distribution.quantile(checked(level)),
    quantileError: (level) => distribution.quantileError?.(checked(level)),
    tailMean: (level) => distribution.tailMean(checked(level)),
  };
}

function byOrigin<Figures>(labels: Label[], figures: Figures[]): ByOrigin<Figures> {
  const origins = figures.slice(0, -1).map((each, i) => ({ origin: labels[i], ...each }));
  return { origins, total: figures[figures.length - 1] };
}
