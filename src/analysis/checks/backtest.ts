// The backtest: fits the model without the latest diagonals, and compares what it expects with those diagonals.
import type { Book } from "../../model/data/book.js";
import { fitModel, specOf } from "../../model/estimation/fit.js";
import { requireVariances } from "../../model/estimation/requirements.js";
import { mapFaults, within } from "../../model/findings/findings.js";
import { mention } from "../../model/findings/phrase.js";
import { sum } from "../../model/lists.js";
import { projectRow } from "../../model/prediction/prediction.js";
import { type Options, valueOf } from "../../options/options.js";
import type { BootstrapName } from "../../simulation/methods.js";
import { type Replicates, shareUpTo } from "../../simulation/statistics.js";
import type { ByOrigin } from "../by-origin.js";
import type { PreparedBootstrap } from "../distribution/bootstrap.js";
import { methodFor, methodNamed, plainBootstrap, runBootstrap } from "../distribution/bootstrap.js";
import type { Simulator } from "../distribution/simulator.js";
import { trendedExposure } from "../fitting/as-if.js";
import { earlierBook, earlierJudgement } from "../fitting/earlier.js";
import { judgementOf, requireStep, withAnchors } from "../fitting/judgement.js";

/** An actual movement, its expected value, and its percentile in the predicted distribution. */
export interface ActualAndExpected {
  actual: number;
  expected: number;
  /** Of the actual amount in the bootstrap, from 0 to 1. Undefined if it differs from the only outcome that the fit allowed. */
  percentile: number | undefined;
}

/** Actual against expected for new claims N, decreases D and the change N − D. */
export type BacktestFigures = Record<"newClaims" | "decrease" | "change", ActualAndExpected>;

/** The most simulated values that are kept, over the three columns of every origin. It is enough for percentiles. */
const MOST_VALUES_KEPT = 2e7;

function earlierBootstrap(today: Book, options: Options, simulator: Simulator): PreparedBootstrap {
  const drop = valueOf(options, "drop");
  requireStep(today, "a backtest");
  const [exposure, fix] = [trendedExposure(today, options), drop > 1 ? "Lower it" : "Add origins"];
  const book = earlierBook({ ...today, exposure }, drop, "options", mention("drop", drop), fix);
  const withTail = earlierJudgement(judgementOf(today, options), drop, book.periods.length);
  const judgement = { ...withTail, tail: 1, tailError: 0 };
  const prepareEarlier = (): PreparedBootstrap => {
    const lastVariance = options.lastVariance ?? "zero";
    const fit = fitModel(specOf(book, { judgement: withAnchors(book, judgement), lastVariance }));
    if (options.lastVariance !== "zero") requireVariances(book, fit);
    const method = methodFor(book, fit, methodNamed(options) as BootstrapName, options, simulator);
    return plainBootstrap(book, fit, method, options);
  };
  const heading = `Without the latest ${drop === 1 ? "diagonal" : `${drop} diagonals`}`;
  return mapFaults(prepareEarlier, (fault) => within(heading, fault));
}

/** Only cells that the earlier book could predict take part: no later origin, and no period beyond its last. */
export async function backtest(book: Book, options: Options, simulator: Simulator): Promise<ByOrigin<BacktestFigures>> {
  const earlier = earlierBootstrap(book, options, simulator);
  const { origin, age } = earlier.fit.targets;
  const until = Array.from(origin, (i) => Math.min(book.ages[i], earlier.fit.periodCount));
  const replicates = Math.min(simulator.replicates, Math.floor(MOST_VALUES_KEPT / (3 * until.length + 3)));
  const outcome = { name: "movements", until } as const;
  const { columns } = await runBootstrap(earlier, simulator, { outcome, replicates }, "Backtest");

  const sums = Array.from(origin, (i, target) => {
    const expected = projectRow(earlier.fit, i);
    const rows = [book.newClaims[i], expected.new, book.decrease[i], expected.decrease];
    return rows.map((row) => sum(row.slice(age[target], until[target])));
  });
  const figuresOf = ([fresh, expectedFresh, fall, expectedFall]: number[], target: number): BacktestFigures => ({
    newClaims: compared(fresh, expectedFresh, columns[3 * target]),
    decrease: compared(fall, expectedFall, columns[3 * target + 1]),
    change: compared(fresh - fall, expectedFresh - expectedFall, columns[3 * target + 2]),
  });
  const totals = [0, 1, 2, 3].map((k) => sum(sums, (row) => row[k]));
  return {
    origins: sums.map((row, target) => ({ origin: book.origins[origin[target]], ...figuresOf(row, target) })),
    total: figuresOf(totals, origin.length),
  };
}

function compared(actual: number, expected: number, column: Replicates): ActualAndExpected {
  // Ties count half, so that an outcome which was certain lies at 50%.
  const tie = 1e-9 * Math.abs(actual) + Number.MIN_VALUE;
  // This happens in the last period under lastVariance=zero. A percentile of 0 or 1 would look like a failed model.
  if (column.deviation === 0 && Math.abs(actual - column.mean) > tie)
    return { actual, expected, percentile: undefined };
  return { actual, expected, percentile: (shareUpTo(column, actual - tie) + shareUpTo(column, actual + tie)) / 2 };
}
