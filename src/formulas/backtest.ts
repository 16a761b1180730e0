import { judgementOf, requireData } from "../input/read-judgement.js";
import { type Book, createBook } from "../model/book.js";
import { InputError } from "../model/findings.js";
import { fitModel, specOf } from "../model/fit.js";
import { diagonals, type Judgement, type Selection } from "../model/judgement.js";
import { projectRow } from "../model/prediction.js";
import { requireResiduals, requireSimulable, requireVariances } from "../model/requirements.js";
import { shareUpTo } from "../simulation/statistics.js";
import { type Cell, type Table, TOTAL } from "../tables/table.js";
import type { Call } from "./call.js";
import { type BootstrapName, continuousMethod, jobOf, methodNamed, type Study } from "./study.js";

/** Percentiles need no more, and there are three columns for each origin. */
const MOST_VALUES = 2e7;

/** The book as it stood `drop` valuations ago. */
function earlierBook(book: Book, drop: number): Book {
  const diagonalOf = diagonals(book.ages, book.step);
  const ages = book.ages.map((age, i) => Math.min(age, diagonalOf(i, 0) - drop));
  const count = ages.findIndex((age) => age <= 0) < 0 ? ages.length : ages.findIndex((age) => age <= 0);
  if (count < 2)
    throw new InputError(`options: drop=${drop} leaves too little to fit. ${drop > 1 ? "Lower it" : "Add origins"}.`);
  const cut = (rows: Book["newClaims"]): number[][] => rows.slice(0, count).map((row, i) => row.slice(0, ages[i]));
  const newClaims = cut(book.newClaims);
  const periods = book.periods.slice(0, Math.max(...newClaims.map((row) => row.length)));
  const [origins, exposure] = [book.origins.slice(0, count), book.exposure.slice(0, count)];
  return createBook({ ...book, newClaims, decrease: cut(book.decrease), exposure, origins, periods, findings: [] });
}

/** Exclusions name the same cells as today; a window of latest diagonals keeps its length. */
function earlierJudgement(judgement: Judgement, drop: number, periods: number): Judgement {
  const cut = ({ mean, variance }: Selection): Selection => ({
    mean: mean.slice(0, periods),
    variance: variance.slice(0, periods),
  });
  return {
    ...judgement,
    excludedDiagonals: judgement.excludedDiagonals
      .map((diagonal) => diagonal - drop)
      .filter((diagonal) => diagonal > 0),
    selected: { rate: cut(judgement.selected.rate), decay: cut(judgement.selected.decay) },
    tail: 1,
    tailError: 0,
  };
}

function earlierStudy(call: Call, drop: number): Study {
  const { options } = call;
  const name = methodNamed(options) as BootstrapName;
  const book = earlierBook(call.book, drop);
  const judgement = earlierJudgement(judgementOf(call.book, options), drop, book.periods.length);
  const fit = fitModel(specOf(book, { judgement, lastVariance: options.lastVariance ?? "zero" }));
  try {
    requireData(book, judgement);
    if (options.lastVariance !== "zero") requireVariances(book, fit);
    requireSimulable(book, fit, name);
    if (name === "residual") requireResiduals(fit);
    const method = name === "continuous" ? continuousMethod(fit, call.meanClaim, options) : { name };
    return { book, fit, method, loss: { name: "ultimate" } };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(`Without the latest ${drop === 1 ? "diagonal" : `${drop} diagonals`}: ${error.message}`);
  }
}

/** Only cells that the earlier book could predict take part: no later origin, and no period beyond its last. */
export async function backtest(call: Call): Promise<Table> {
  const { book } = call;
  const study = earlierStudy(call, call.options.drop ?? 1);
  const { origin, age } = study.fit.targets;
  const until = Array.from(origin, (i) => Math.min(book.ages[i], study.fit.periodCount));
  const replicates = Math.min(call.replicates, Math.floor(MOST_VALUES / (3 * until.length + 3)));
  const job = jobOf(call, study, { outcome: { name: "movements", until }, replicates });
  const { columns } = await call.run(study.fit, job, "Backtest");

  const figures = Array.from(origin, (i, target) => {
    const expected = projectRow(study.fit, i);
    const sum = (row: readonly number[]): number => row.slice(age[target], until[target]).reduce((a, b) => a + b, 0);
    return [sum(book.newClaims[i]), sum(expected.new), sum(book.decrease[i]), sum(expected.decrease)];
  });
  figures.push([0, 1, 2, 3].map((k) => figures.reduce((sum, row) => sum + row[k], 0)));

  const rows = figures.map(([fresh, expectedFresh, fall, expectedFall], target): Cell[] => {
    const compared = (k: number, actual: number, expected: number): Cell[] => {
      // Ties count half, so that an outcome which was certain lies at 50%.
      const tie = 1e-9 * Math.abs(actual) + Number.MIN_VALUE;
      const column = columns[3 * target + k];
      // Such as the last period under lastVariance=zero: a percentile of 0 or 1 would read as a failure of the model.
      if (column.deviation === 0 && Math.abs(actual - column.mean) > tie) return [actual, expected, "no variance"];
      return [actual, expected, (shareUpTo(column, actual - tie) + shareUpTo(column, actual + tie)) / 2];
    };
    return [
      target < origin.length ? book.origins[origin[target]] : TOTAL,
      ...compared(0, fresh, expectedFresh),
      ...compared(1, fall, expectedFall),
      ...compared(2, fresh - fall, expectedFresh - expectedFall),
    ];
  });
  const headers = ["N", "D"].flatMap((part) => [`Actual ${part}`, `Expected ${part}`, `Percentile ${part}`]);
  return [["Origin", ...headers, "Actual change", "Expected change", "Percentile"], ...rows];
}
