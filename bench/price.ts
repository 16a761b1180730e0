// A tower on a long listing, against its simulations and one reading done apart.
import { createNodeRunner, evaluateFormula } from "../lib/index.js";
import { type Measure, seconds } from "./measure.js";

const ROWS = 100_000;
const REPLICATES = 100_000;
const OPTIONS = "trend=5%";
const EXPOSURE = Array.from({ length: 10 }, () => 1000);
const LAYERS = Array.from({ length: 10 }, (_, k) => [1e6 * (k + 1), 1e6]);

/** Ten origins of Pareto claims, of which some come late and all develop. */
function listing(): (string | number)[][] {
  const rows: (string | number)[][] = [["claim", "origin", "period", "incurred"]];
  for (let claim = 1; rows.length <= ROWS; claim++) {
    const origin = claim % 10;
    const size = 20_000 * ((claim * 0.6180339887) % 1) ** (-1 / 1.1);
    for (let period = 1 + (claim % 3); period <= 10 - origin; period++)
      rows.push([`C${claim}`, 2016 + origin, period, Math.round(size * (0.9 + ((claim * period) % 21) / 100))]);
  }
  return rows;
}

export default async function measurePrice(): Promise<Measure[]> {
  const runner = createNodeRunner(1);
  const rows = listing();
  let seed = 0;
  /** A new seed keeps a run from the cache. */
  const price = async (layers: number[][]) => {
    const args = [
      rows,
      EXPOSURE,
      [["priority", "limit"], ...layers],
      1000,
      undefined,
      REPLICATES,
      ++seed,
      undefined,
      OPTIONS,
    ];
    const [header, ...priced] = await evaluateFormula("CT.PRICE", args, { runner });
    if (priced.some((row) => row[header.indexOf("Pure premium")] === "")) throw new Error("A layer was not priced.");
  };
  // The tower's own jobs, caught on their way to the runner, are the ten simulations.
  const run = runner.run.bind(runner);
  const jobs: Parameters<typeof run>[] = [];
  runner.run = (...given) => (jobs.push(given), run(...given));
  try {
    await price(LAYERS);
    runner.run = run;
    if (jobs.length !== LAYERS.length) throw new Error(`The tower ran ${jobs.length} simulations.`);
    const cases = {
      tower: () => price(LAYERS),
      simulations: async () => {
        for (const [job, size] of jobs) await run({ ...job, seed: ++seed }, size, { label: "Layer" });
      },
      reading: () => evaluateFormula("SCHNIEPER.FROMCLAIMS", [rows, ...LAYERS[0], OPTIONS], { runner }),
    };
    const best = { tower: Infinity, simulations: Infinity, reading: Infinity };
    for (let round = 0; round < 3; round++) {
      for (const [name, work] of Object.entries(cases)) best[name] = Math.min(best[name], await seconds(work));
    }
    const { tower, simulations, reading } = best;
    return [
      {
        what: "A tower of ten layers on 100,000 rows, over its ten simulations and one reading",
        value: tower / (simulations + reading),
        unit: "×",
        atMost: 1.2,
        detail: `${tower.toFixed(2)} s, against ${simulations.toFixed(2)} s and ${reading.toFixed(2)} s`,
      },
    ];
  } finally {
    await runner.close();
  }
}
