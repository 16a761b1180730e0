// `npm run accuracy` makes the statistical checks that are too long for the tests; `-- coverage` runs one part.
import { bootstrap, createBook, createNodeRunner, evaluateFormula, EXAMPLE } from "../lib/index.js";
import { BOOKS, hasShared, sharedBook } from "../test/support/shared.js";
import { draws, mean, twoSampleTest, Z } from "../test/support/statistics.js";
import { rangesOf } from "./books.js";
import type { Measure } from "./measure.js";
import { report } from "./report.js";

const runner = createNodeRunner();
const PAPER = createBook(EXAMPLE);

function otherBooks() {
  if (!hasShared) console.log("  Skipped: the four books of the reference folder.");
  return hasShared ? BOOKS.slice(1).map((name) => [name, sharedBook(name)] as const) : [];
}

/** The default sampler against the exact one, on different seeds, for the total and each origin. */
async function samplers(): Promise<Measure[]> {
  const replicates = 1e6;
  const measures: Measure[] = [];
  for (const [name, book] of [["the paper's data", PAPER] as const, ...otherBooks()]) {
    const sorted = async (sampler: string, seed: number) => {
      const { origins, total } = await bootstrap(book, { replicates, seed, options: `sampler=${sampler}`, runner });
      const levelOf = (rank: number) => Math.min(Math.max(rank / (replicates - 1), 1e-15), 1 - 1e-15);
      const varying = [...origins, total].filter(({ deviation }) => deviation > 0);
      return varying.map(({ quantile }) => draws(replicates, (rank) => quantile(levelOf(rank))));
    };
    const [fast, exact] = [await sorted("auto", 1), await sorted("exact", 2)];
    const values = fast.map((column, k) => twoSampleTest(column, exact[k]));
    const detail = `${values.length} tests; the total's p = ${values.at(-1)?.toFixed(2)}`;
    // Bonferroni's bound: 1% over a book's tests.
    measures.push({
      what: `Least p-value on ${name}`,
      value: Math.min(...values),
      unit: "",
      atLeast: 0.01 / values.length,
      detail,
    });
  }
  return measures;
}

async function tails(): Promise<Measure[]> {
  const run = (sampler: string, seed: number) =>
    evaluateFormula(
      "CT.BOOTSTRAP",
      [...rangesOf(EXAMPLE), 1, 1e7, seed, [0.995, 0.999], `sampler=${sampler}; headers=no`],
      { runner },
    );
  const [fast, exact] = [await run("auto", 1), await run("exact", 2)] as number[][][];
  return fast.map(([level, quantile, error], k) => ({
    what: `Gap between the samplers' ${100 * level}% quantiles at M = 1e7`,
    value: Math.abs(quantile - exact[k][1]) / Math.hypot(error, exact[k][2]),
    unit: "standard errors",
    atMost: Z,
    detail: `${quantile.toFixed(2)} against ${exact[k][1].toFixed(2)}`,
  }));
}

async function errors(): Promise<Measure[]> {
  const levels = [0.5, 0.95, 0.995];
  const runs: number[][][] = [];
  for (let seed = 1; seed <= 200; seed++) {
    const args = [...rangesOf(EXAMPLE), 1, 50_000, seed, levels, "headers=no"];
    runs.push((await evaluateFormula("CT.BOOTSTRAP", args, { runner })) as number[][]);
  }
  return levels.map((level, k) => {
    const quantiles = runs.map((rows) => rows[k][1]);
    const spread = Math.sqrt((mean(quantiles.map((value) => (value - mean(quantiles)) ** 2)) * 200) / 199);
    const value = mean(runs.map((rows) => rows[k][2])) / spread;
    return {
      what: `Reported error of the ${100 * level}% quantile against its spread over 200 seeds`,
      value,
      unit: "×",
      atLeast: 0.85,
      atMost: 1.15,
    };
  });
}

/** With model error: the reported Monte Carlo errors against the spread over seeds, and the tails beside the plain ones. */
async function modelError(): Promise<Measure[]> {
  const [seeds, replicates, levels] = [200, 20_000, [0.005, 0.995]];
  const books = [["the paper's data", PAPER] as const, ...otherBooks().filter(([name]) => name === "splice-xs-2m")];
  // A deviation over n seeds is itself out by 1/√(2(n − 1)) of its size.
  const slack = Z / Math.sqrt(2 * (seeds - 1));
  const measures: Measure[] = [];
  for (const [name, book] of books) {
    const run = async (seed: number, options: string, count = replicates) =>
      (await bootstrap(book, { replicates: count, seed, options, runner })).total;
    const runs: number[][][] = [];
    for (let seed = 1; seed <= seeds; seed++) {
      const { deviation, deviationError, quantile, quantileError } = await run(seed, "modelError=yes");
      runs.push(
        [[deviation, deviationError], ...levels.map((level) => [quantile(level), quantileError?.(level)])].map((pair) =>
          pair.map(Number),
        ),
      );
    }
    const [plain, shocked] = [await run(1, "", 500_000), await run(1, "modelError=yes", 500_000)].map((total) =>
      [total.deviation, ...levels.map((level) => total.quantile(level))].map((value) => Number(value.toPrecision(4))),
    );
    ["deviation", ...levels.map((level) => `${100 * level}% quantile`)].forEach((figure, k) => {
      const values = runs.map((rows) => rows[k][0]);
      const spread = Math.sqrt((mean(values.map((value) => (value - mean(values)) ** 2)) * seeds) / (seeds - 1));
      measures.push({
        what: `Reported error of the ${figure} on ${name} against its spread over ${seeds} seeds`,
        value: mean(runs.map((rows) => rows[k][1])) / spread,
        unit: "×",
        atLeast: 1 - slack,
        atMost: 1 + slack,
        detail: `${plain[k]} plain, ${shocked[k]} with model error`,
      });
    });
  }
  return measures;
}

async function coverage(): Promise<Measure[]> {
  const measures: Measure[] = [];
  for (const [name, book] of [["the paper's data", PAPER] as const, ...otherBooks()]) {
    const [squares, replicates] = book === PAPER ? [8000, 1999] : [2000, 399];
    for (const interval of ["plain", "studentised"]) {
      const options = `squares=${squares}; interval=${interval}; headers=no; labels=none; ages=${book.ages}`;
      const rows = await evaluateFormula(
        "CT.COVERAGE",
        [...rangesOf(book), undefined, replicates, 1, [0.95, 0.995], options],
        { runner },
      );
      for (const [level, share, error] of rows as number[][]) {
        const bounds =
          interval === "plain" || book !== PAPER ? {} : level === 0.95 ? { atLeast: 4, atMost: 7 } : { atMost: 1.5 };
        const detail = `± ${(100 * error).toFixed(2)}, ${squares} squares`;
        measures.push({
          what: `Beyond the ${interval} ${100 * level}% quantile on ${name}`,
          value: 100 * share,
          unit: "%",
          ...bounds,
          detail,
        });
      }
    }
  }
  return measures;
}

await report({ samplers, tails, errors, modelError, coverage });
