import { cpus } from "node:os";
import type { Measure } from "./measure.js";

/** Runs the parts named on the command line, or all of them, and fails if a target is missed. */
export async function report(parts: Record<string, () => Promise<Measure[]>>): Promise<void> {
  const asked = process.argv.slice(2);
  const unknown = asked.filter((name) => !(name in parts));
  if (unknown.length > 0)
    throw new Error(`No part is named ${unknown}. The parts are ${Object.keys(parts).join(", ")}.`);
  console.log(`${cpus().length} × ${cpus()[0].model.trim()}, Node ${process.versions.node}`);
  for (const name of asked.length > 0 ? asked : Object.keys(parts)) {
    console.log(`\n${name}`);
    for (const { what, value, unit, atLeast, atMost, detail } of await parts[name]()) {
      const meets = value >= (atLeast ?? -Infinity) && value <= (atMost ?? Infinity);
      const brief = (figure: number) => Number(figure.toPrecision(3));
      const bounds = [
        atLeast !== undefined && `at least ${brief(atLeast)}`,
        atMost !== undefined && `at most ${brief(atMost)}`,
      ];
      const notes = [...bounds, detail].filter(Boolean).join("; ");
      console.log(
        `  ${meets ? "ok    " : "MISSED"} ${what}: ${`${brief(value)} ${unit}`.trim()}${notes && ` (${notes})`}`,
      );
      if (!meets) process.exitCode = 1;
    }
  }
}
