// Compares the chain ladder's quantiles with actual outcomes, without model error and with it.
import type { Label } from "../../model/data/book.js";
import type { FindingCode } from "../../model/findings/finding-codes.js";
import { asInputError, notHonoured, refusal } from "../../model/findings/findings.js";
import { mention, msg } from "../../model/findings/phrase.js";
import { counted, sum } from "../../model/lists.js";
import type { ModelErrorConstants } from "../../model/prediction/model-error.js";
import { type OptionName, type Options, valueOf, writeOptions } from "../../options/options.js";
import type { Simulator } from "../distribution/simulator.js";
import { modelErrorOf } from "../fitting/model-error.js";
import { fitShares, halvesOf, sortedLabels } from "./fit.js";
import { portfoliosInHindsight, type PortfoliosTally } from "./portfolio.js";
import { type Mark, type Tally, tallyOf } from "./score.js";
import * as squares from "./square.js";

export const HINDSIGHT_REPLICATES = 2000;
/** With fewer replicates there is no 99.5% quantile to pass. */
export const LEAST_HINDSIGHT_REPLICATES = 200;
/** The fewest origins that give a variance. */
export const LEAST_ORIGINS = 3;
/** Every book's replicates are held at once, by origin, at eight bytes each. */
const MOST_VALUES_HELD = 1e8;
const SUPPORTED: OptionName[] = ["horizon", "modelError", "modelErrorConstants", "lastVariance", "excludeRises"];

export interface HindsightChoices {
  /** Use only this many of the newest origins, and as many periods. */
  newest?: number;
  /** Fit the two shares to the main selection. One pair serves every use, so it is fitted to whole squares at ultimate. */
  fit?: boolean;
  /** Also join each insurer's books of the main selection, and test the quantiles of their total. */
  portfolios?: boolean;
}

interface Runs<Figures> {
  plain: Figures;
  withModelError: Figures;
  /** With a fit and insurers: under the constants of the other half of the insurers. */
  heldOut?: Figures;
}

export interface BookOutcome extends Runs<Mark> {
  name: string;
  group?: Label;
  /** The sum of the latest diagonal. */
  size: number;
  /** The reserve as it turned out or, over a horizon, the change in the estimate. */
  outcome: number;
  leftOut?: squares.LeftOut;
}

export interface BooksTally extends Runs<Tally> {
  label: Label;
  books: number;
}

export interface Fitted {
  label: string;
  books: number;
  constants: ModelErrorConstants;
}

/** How the actual outcomes of completed squares compare with their predicted distributions. */
export interface Hindsight {
  /** The constants used for `withModelError`, and the options that set them in any formula. */
  constants: ModelErrorConstants;
  optionsText: string;
  /** The main selection. Undefined if it has no book. */
  selection?: BooksTally;
  byGroup: BooksTally[];
  bySize: BooksTally[];
  halves: BooksTally[];
  /** If asked for. */
  portfolios?: PortfoliosTally[];
  /** The fit to all insurers, and then to each half. */
  fits: Fitted[];
  /** The books outside the selection that can be run: all together, and then by reason. */
  leftOut: BooksTally[];
  notRun: { name: string; code: FindingCode; reason: string }[];
  books: BookOutcome[];
}

interface Trial extends Omit<BookOutcome, keyof Runs<Mark> | "outcome"> {
  half: number;
  square: squares.Square;
  forecast: squares.Forecast;
}

const HALVES = ["First half", "Second half"];
const SIZES: [label: string, from: number, to: number][] = [
  ["1,000 to 10,000", squares.LEAST_SIZE, 1e4],
  ["10,000 to 100,000", 1e4, 1e5],
  ["100,000 or more", 1e5, Infinity],
];

/** @param pause Called between the steps of a fit, so that it can be cancelled. */
export async function hindsight(
  given: readonly squares.Square[],
  options: Options,
  choices: HindsightChoices,
  simulator: Simulator,
  pause: () => Promise<void>,
): Promise<Hindsight> {
  requireWithinScope(given, options, choices, simulator.replicates);
  const { modelError = "yes" } = options;
  const stated = modelErrorOf({ ...options, modelError })!;
  const plain = { ...options, modelError: undefined, modelErrorConstants: undefined };
  const { trials, notRun } = await runAll(given, plain, choices, stated.skew, simulator);
  const fits: Fitted[] = [];
  if (choices.fit) {
    const isWhole = choices.newest === undefined && valueOf(options, "horizon") === "ultimate";
    const whole = isWhole
      ? { trials }
      : await runAll(given, { ...plain, horizon: undefined }, {}, stated.skew, simulator);
    fits.push(await fitTo("All insurers", whole.trials, stated.skew, pause));
    for (const [half, label] of given[0].insurer === undefined ? [] : HALVES.entries()) {
      const ofHalf = whole.trials.filter((trial) => trial.half === half);
      fits.push(await fitTo(label, ofHalf, stated.skew, pause));
    }
  }
  const [constants = stated, ...fitted] = fits.map((each) => each.constants);
  const books = trials.map(({ forecast, half, name, group, size, leftOut }): BookOutcome => {
    const { outcome, plain, shocked } = forecast;
    const heldOut = fitted.length > 0 ? shocked(fitted[1 - half]) : undefined;
    return { name, group, size, leftOut, outcome, plain, withModelError: shocked(constants), heldOut };
  });
  const main = books.filter(({ leftOut }) => !leftOut);
  const inHalf = (half: number): BookOutcome[] => books.filter(({ leftOut }, k) => !leftOut && trials[k].half === half);
  const modelErrorConstants = [constants.movement, constants.error, constants.skew];
  const runs = { plain, withModelError: { ...options, modelError, modelErrorConstants } };
  const scored = trials.filter(({ leftOut }) => !leftOut);
  return {
    ...(choices.portfolios && { portfolios: await portfoliosInHindsight(scored, runs, choices.newest, simulator) }),
    constants,
    optionsText: writeOptions({ modelError, modelErrorConstants }),
    selection: tallied("All", main)[0],
    byGroup: sortedLabels(main.map(({ group }) => group)).flatMap((label) =>
      tallied(label, main, ({ group }) => group === label),
    ),
    bySize: SIZES.flatMap(([label, from, to]) => tallied(label, main, ({ size }) => size >= from && size < to)),
    halves: fitted.flatMap((_, half) => tallied(HALVES[half], inHalf(half))),
    fits,
    leftOut: [
      ...tallied("All", books, ({ leftOut }) => leftOut !== undefined),
      ...squares.LEFT_OUT.flatMap((reason) => tallied(reason, books, ({ leftOut }) => leftOut === reason)),
    ],
    notRun,
    books,
  };
}

async function fitTo(label: string, trials: Trial[], skew: number, pause: () => Promise<void>): Promise<Fitted> {
  const forecasts = trials.filter(({ leftOut }) => !leftOut).map(({ forecast }) => forecast);
  if (forecasts.length > 0)
    return { label, books: forecasts.length, constants: await fitShares(forecasts, skew, pause) };
  const rule = "It takes books whose known amounts are above 0, move, and come to 1,000 on the latest diagonal";
  throw refusal(
    "too-few-cells",
    `fit, ${label.toLowerCase()}: no book is in the main selection. ${rule}. Add books, or use a smaller unit.`,
  );
}

function requireWithinScope(
  given: readonly squares.Square[],
  options: Options,
  { newest, portfolios }: HindsightChoices,
  replicates: number,
): void {
  if (portfolios && given[0].insurer === undefined)
    throw refusal("bad-argument", "portfolios: they are the books of one insurer. Say which insurer each book is of.");
  const stray = (Object.keys(options) as OptionName[]).find((name) => !SUPPORTED.includes(name));
  if (stray || options.modelError === "no") {
    const fix = `Drop it. It runs each book both without and with model error, and takes ${SUPPORTED.join(", ")}.`;
    throw notHonoured(msg`hindsight does not support ${stray ? mention(stray) : mention("modelError", "no")}. ${fix}`);
  }
  const least = given.reduce((fewest, { amounts }) => Math.min(fewest, amounts.length), Infinity);
  if (newest !== undefined && !(Number.isInteger(newest) && newest >= LEAST_ORIGINS && newest <= least)) {
    throw refusal("bad-argument", `newest: give a whole number of origins from ${LEAST_ORIGINS} to ${least}.`);
  }
  const rows = sum(given, ({ amounts }) => amounts.length + 2);
  if (rows * replicates > MOST_VALUES_HELD) {
    const most = counted(Math.floor(MOST_VALUES_HELD / rows), "replicate");
    throw refusal("past-limit", `M: there is room for ${most} of each of these books. Lower M.`);
  }
}

async function runAll(
  given: readonly squares.Square[],
  options: Options,
  { newest }: HindsightChoices,
  skew: number,
  simulator: Simulator,
): Promise<{ trials: Trial[]; notRun: Hindsight["notRun"] }> {
  const halves = halvesOf(given.map(({ insurer }) => insurer));
  const results = await Promise.all(
    given.map(async (square, k): Promise<Trial | Hindsight["notRun"][number]> => {
      const { name = `Square ${k + 1}`, group } = square;
      const amounts = squares.cropped(square.amounts, newest);
      if (squares.known(amounts).every((row) => row.every((amount) => amount === 0)))
        return { name, code: "no-data", reason: "Every known amount is 0." };
      // A seed for each book, so that their Monte Carlo errors are independent.
      const seed = 1 + ((simulator.seed - 1 + k) % (2 ** 32 - 1));
      try {
        const forecast = await squares.forecast(amounts, options, skew, seed, simulator);
        const [size, leftOut] = [squares.sizeOf(amounts), squares.whyLeftOut(square, amounts)];
        return { name, group, size, leftOut, half: halves[k], square, forecast };
      } catch (error) {
        const [{ code, message }] = asInputError(error).findings;
        return { name, code, reason: message };
      }
    }),
  );
  const [trials, notRun] = [results.filter((each) => "forecast" in each), results.filter((each) => "code" in each)];
  if (trials.length > 0) return { trials, notRun };
  throw refusal(notRun[0].code, `No book can be run. The first is ${notRun[0].name}: ${notRun[0].reason}`);
}

/** One tally, or none if no book passes the test. */
function tallied(label: Label, all: BookOutcome[], test: (book: BookOutcome) => boolean = () => true): BooksTally[] {
  const books = all.filter(test);
  if (books.length === 0) return [];
  const of = (run: keyof Runs<Mark>): Tally => tallyOf(books.map((book) => book[run]!));
  const heldOut = books[0].heldOut && of("heldOut");
  return [{ label, books: books.length, plain: of("plain"), withModelError: of("withModelError"), heldOut }];
}
