import { execFile } from "node:child_process";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { syntheticBook } from "./books.js";
import type { Measure } from "./measure.js";

export default async function portfolio(): Promise<Measure[]> {
  const script = fileURLToPath(new URL("./portfolio-case.js", import.meta.url));
  const { stdout } = await promisify(execFile)(process.execPath, [script, JSON.stringify(syntheticBook(10))]);
  const { together, separate, megabytes, drawnAgain } = JSON.parse(stdout);
  const ratio = (what: string, key: "seconds" | "processor"): Measure => {
    const detail = `${together[key].toFixed(1)} s against ${separate[key].toFixed(1)} s`;
    return { what, value: together[key] / separate[key], unit: "×", atMost: 1.3, detail };
  };
  return [
    ratio("200 segments of 10 × 10: time against their separate runs", "seconds"),
    ratio("The same, in processor time", "processor"),
    { what: "Peak memory", value: megabytes, unit: "MB", atMost: 1000 },
    { what: "Segments drawn after a change to one of twenty", value: drawnAgain, unit: "", atLeast: 1, atMost: 1 },
  ];
}
