// A portfolio of scaled copies of one book, in a process of its own for its peak memory.
import { createNodeRunner, evaluateFormula } from "../lib/index.js";
import { peakMegabytes } from "./peak-memory.js";

const REPLICATES = 100_000;
const { newClaims, decrease, exposure } = JSON.parse(process.argv[2]);
const HEADER = ["segment", "origin", "period", "new", "decrease", "exposure"];

const rowsOf = (k, scale = 1 + k / 100) =>
  newClaims.flatMap((row, i) =>
    row.map((amount, j) => [`S${k}`, i + 1, j + 1, scale * amount, scale * decrease[i][j], exposure[i]]),
  );
const segments = Array.from({ length: 200 }, (_, k) => rowsOf(k));

const joined = (rows, runner) =>
  evaluateFormula("CT.PORTFOLIO", [null, REPLICATES, 1, null, null, [HEADER, ...rows.flat()]], { runner });
const alone = (rows, runner) =>
  evaluateFormula("CT.BOOTSTRAP", [...Array(3).fill([HEADER, ...rows]), null, REPLICATES], { runner });

/** Each on warm workers with nothing in their cache. */
async function timed(work) {
  const runner = createNodeRunner();
  await alone(rowsOf(0, 0.5), runner);
  const [start, used] = [performance.now(), process.cpuUsage()];
  await work(runner);
  const { user, system } = process.cpuUsage(used);
  const seconds = (performance.now() - start) / 1000;
  await runner.close();
  return { seconds, processor: (user + system) / 1e6 };
}

const together = await timed((runner) => joined(segments, runner));
const megabytes = peakMegabytes();
const separate = await timed(async (runner) => {
  for (const rows of segments) await alone(rows, runner);
});

const runner = createNodeRunner();
const twenty = segments.slice(0, 20);
await joined(twenty, runner);
const labels = new Set();
runner.watch((runs) => runs.forEach(({ label }) => labels.add(label)));
await joined(twenty.with(7, rowsOf(7, 0.9)), runner);
console.log(JSON.stringify({ together, separate, megabytes, drawnAgain: labels.size }));
