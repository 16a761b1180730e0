// Runs on the paper's data in a process of their own, for its time and its peak memory.
import { bootstrap, createBook, createNodeRunner, EXAMPLE } from "../lib/index.js";
import { peakMegabytes } from "./peak-memory.js";

const [replicates, workers, runs] = process.argv.slice(2, 5).map(Number);
const settings = { meanClaim: 1, options: process.argv[5], runner: createNodeRunner(workers) };
const book = createBook(EXAMPLE);

await bootstrap(book, { ...settings, replicates: 50_000 });
const start = performance.now();
// The script must not hold one result while the next is drawn.
for (let seed = 1; seed <= runs; seed++) await bootstrap(book, { ...settings, replicates, seed }).then(() => {});
const perReplicate = (performance.now() - start) / 1000 / replicates / runs;
console.log(JSON.stringify({ perReplicate, megabytes: peakMegabytes() }));
