import { execFile } from "node:child_process";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { createNodeRunner, evaluateFormula, EXAMPLE } from "../lib/index.js";
import { sharedExpected, sharedRanges } from "../test/support/shared.js";
import { buildBaseline } from "./baseline.js";
import { rangesOf, syntheticBook } from "./books.js";
import { type Measure, seconds } from "./measure.js";

const PAPER = rangesOf(EXAMPLE);
const micro = (perReplicate: number) => `${(1e6 * perReplicate).toPrecision(3)} µs`;

let seed = 0;

/** Seconds per replicate of CT.SUMMARY: results by origin, quantiles included. A new seed keeps it from the cache. */
async function time(runner, book, replicates: number, meanClaim?: number, options?: string) {
  const args = [...book, meanClaim, replicates, ++seed, undefined, options];
  return (await seconds(() => evaluateFormula("CT.SUMMARY", args, { runner }))) / replicates;
}

/** The quickest of a few rounds. The cases take turns, so that a change in the machine's load touches all alike. */
async function inTurns<Name extends string>(rounds: number, cases: Record<Name, () => number | Promise<number>>) {
  const best = {} as Record<Name, number>;
  for (let round = 0; round < rounds; round++) {
    for (const name in cases) best[name] = Math.min(best[name] ?? Infinity, await cases[name]());
  }
  return best;
}

async function inOwnProcess(replicates: number, workers: number, runs: number, options = "") {
  const script = fileURLToPath(new URL("./engine-case.js", import.meta.url));
  const { stdout } = await promisify(execFile)(process.execPath, [
    script,
    ...[replicates, workers, runs].map(String),
    options,
  ]);
  return JSON.parse(stdout) as { perReplicate: number; megabytes: number };
}

export default async function engine(): Promise<Measure[]> {
  const baseline = buildBaseline();
  if (!baseline) console.log("Skipped: ratios to the baseline, which needs the reference folder and g++.");
  const [one, two] = [createNodeRunner(1), createNodeRunner(2)];
  const [square40, square126] = [40, 126].map((size) => rangesOf(syntheticBook(size)));
  const sparseClaim = baseline && sharedExpected("splice-xs-2m").bootstrap.mean_claim;
  const t = await inTurns(3, {
    baseline: () => baseline?.("schnieper1991", 20_000, 1) ?? NaN,
    continuous: () => time(one, PAPER, 1e6, 1),
    residual: () => time(one, PAPER, 1e6, 1, "method=residual"),
    modelError: () => time(one, PAPER, 1e6, 1, "modelError=yes"),
    residualModelError: () => time(one, PAPER, 1e6, 1, "method=residual; modelError=yes"),
    timeSeries: () => time(one, PAPER, 1e6, 1, "method=timeseries"),
    manyClaims: () => time(one, PAPER, 1e6, 1e-4),
    horizon: () => time(one, PAPER, 300_000, 1, "horizon=1"),
    studentised: () => time(one, PAPER, 300_000, 1, "interval=studentised"),
    thousand: () => time(one, PAPER, 1000, 1),
    sparseBaseline: () => baseline?.("splice-xs-2m", 100_000, sparseClaim) ?? NaN,
    sparse: () => (baseline ? time(one, sharedRanges("splice-xs-2m"), 1e6, sparseClaim) : NaN),
    square40: () => time(one, square40, 30_000),
    square126: () => time(one, square126, 20_000),
  });
  // More rounds, and back to back: these need both cores undisturbed at once, which a virtual machine seldom grants.
  const parallel = await inTurns(7, {
    oneWorker: () => time(one, PAPER, 1e6, 1),
    twoWorkers: () => time(two, PAPER, 1e6, 1),
    twoProcesses: async () => {
      const both = await Promise.all([0, 1].map(() => inOwnProcess(500_000, 1, 1)));
      return Math.max(...both.map(({ perReplicate }) => perReplicate)) / 2;
    },
  });
  await time(one, PAPER, 1e6, 1);
  const cached = await seconds(() => evaluateFormula("CT.SUMMARY", [...PAPER, 1, 1e6, seed, 0.999], { runner: one }));
  await Promise.all([one.close(), two.close()]);
  // A tail opens the oldest origin too, which makes this the largest run allowed. The second run displaces the first.
  const largest = await inOwnProcess(1e7, 2, 2, "tail=1.05");

  const ratio = (what: string, a: number, b: number, bound: Partial<Measure>): Measure => {
    return { what, value: a / b, unit: "×", ...bound, detail: `${micro(a)} against ${micro(b)}` };
  };
  const { oneWorker, twoWorkers, twoProcesses } = parallel;
  const scaling = oneWorker / twoProcesses;
  const measures = [
    ratio("Continuous time, one thread: speed against the baseline", t.baseline, t.continuous, { atLeast: 10 }),
    ratio("Residual bootstrap: speed against the baseline", t.baseline, t.residual, { atLeast: 40 }),
    ratio("Time-series bootstrap: speed against the baseline", t.baseline, t.timeSeries, { atLeast: 25 }),
    ratio("Sparse book: speed against the baseline on it", t.sparseBaseline, t.sparse, { atLeast: 2 }),
    ratio("M = 1,000 with its set-up: speed against the baseline", t.baseline, t.thousand, { atLeast: 1 }),
    ratio(`Two workers: speed against one (two processes: ${scaling.toFixed(2)})`, oneWorker, twoWorkers, {
      atLeast: Math.min(1.7, 0.9 * scaling),
    }),
    ratio("10,000 times the claim count: time", t.manyClaims, t.continuous, { atMost: 1.5 }),
    ratio("40 × 40 against 7 × 7: time per cell", t.square40 / 40 ** 2, t.continuous / 7 ** 2, { atMost: 1.5 }),
    ratio("126 × 126 against 40 × 40: time per cell", t.square126 / 126 ** 2, t.square40 / 40 ** 2, { atMost: 2 }),
    ratio("M = 1e7 against 1e6: time per replicate", largest.perReplicate, twoWorkers, { atMost: 1.5 }),
    ratio("horizon=1: time against the plain run", t.horizon, t.continuous, { atMost: 4 }),
    ratio("interval=studentised, with its plain run: time", t.studentised, t.continuous, { atMost: 4 }),
    ratio("modelError=yes, continuous time: time against the plain run", t.modelError, t.continuous, { atMost: 1.5 }),
    ratio("modelError=yes, residual bootstrap: time against the plain run", t.residualModelError, t.residual, {
      atMost: 1.5,
    }),
    {
      what: "A second formula on a cached run of 1e6",
      value: (100 * cached) / (1e6 * t.continuous),
      unit: "%",
      atMost: 2,
    },
    { what: "Peak memory of the largest run, twice over", value: largest.megabytes, unit: "MB", atMost: 1000 },
  ];
  return measures.filter(({ value }) => !Number.isNaN(value));
}
