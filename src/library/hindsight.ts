import { Simulator } from "../analysis/distribution/simulator.js";
import type { Hindsight, HindsightChoices } from "../analysis/hindsight/hindsight.js";
import type { Square } from "../analysis/hindsight/square.js";
import { parseOptions } from "../input/options.js";
import { type InputError, refusal } from "../model/findings/findings.js";
import { createNodeRunner } from "../runner/node.js";
import { type BootstrapSettings, runSettings } from "./arguments.js";
import { checkKeys, checkSpelling, RUN_KEYS } from "./keys.js";

/** The settings of `hindsight`. */
export interface HindsightSettings extends Omit<BootstrapSettings, "meanClaim">, HindsightChoices {}

/**
 * Returns each completed square's actual reserve against the chain ladder's bootstrap of its upper triangle, with and
 * without model error. For paid amounts, give `modelError=paid`. The default is 2,000 replicates.
 * @example
 * const amounts = [[10, 15, 17, 18], [20, 33, 36, 37], [30, 44, 50, 52], [40, 62, 69, 71]];
 * (await hindsight([{ amounts }])).books[0].outcome // 40 = (37 - 36) + (52 - 44) + (71 - 40)
 */
export async function hindsight(squares: readonly Square[], settings: HindsightSettings = {}): Promise<Hindsight> {
  checkKeys("settings", settings, [...RUN_KEYS, "fit", "newest", "portfolios"]);
  const { newest, fit, portfolios, signal, onProgress } = settings;
  const [own, options] = [ownSquares(squares), parseOptions(settings.options)];
  const analysis = await import("../analysis/hindsight/hindsight.js");
  const least = analysis.LEAST_HINDSIGHT_REPLICATES;
  const { replicates = analysis.HINDSIGHT_REPLICATES, seed } = runSettings(settings, least);
  // Use a runner of its own, since so many runs would fill the cache of the shared one.
  const runner = settings.runner ?? createNodeRunner();
  try {
    return await new Simulator({ replicates, seed }, { runner, signal, onProgress }).perform((simulator) =>
      analysis.hindsight(own, options, { newest, fit, portfolios }, simulator, () => simulator.pause()),
    );
  } finally {
    if (!settings.runner) await runner.close();
  }
}

function ownSquares(squares: readonly Square[]): Square[] {
  if (!Array.isArray(squares) || squares.length === 0)
    throw refusal("bad-argument", "squares: give a list of completed squares, each as { amounts }.");
  return Array.from(squares, (square: Square | undefined, k): Square => {
    const fault = (problem: string): InputError => refusal("bad-argument", `squares, square ${k + 1}: ${problem}`);
    if (!square || !Array.isArray(square.amounts) || square.amounts.length < 3)
      throw fault("give its amounts as three or more rows, one for each origin.");
    checkSpelling(`squares, square ${k + 1}`, square, ["amounts", "name", "premium", "group", "insurer"]);
    const { amounts, premium } = square;
    const numbers = (row: readonly number[], what: string, item: string): number[] => {
      if (!Array.isArray(row) || row.length !== amounts.length)
        throw fault(`${what} must have ${amounts.length} numbers, since there are ${amounts.length} origins.`);
      const bad = row.findIndex((value) => !Number.isFinite(value));
      if (bad >= 0) throw fault(`${what}, ${item} ${bad + 1}, is not a number. Give the amount.`);
      return [...row];
    };
    for (const part of ["group", "insurer"] as const) {
      const label = square[part];
      const isLabel = typeof label === "string" || Number.isFinite(label);
      if (squares[0][part] === undefined ? label !== undefined : !isLabel)
        throw fault(`give every square its ${part}, as text or a number, or give it to none.`);
    }
    return {
      ...square,
      amounts: Array.from(amounts, (row, i) => numbers(row, `origin ${i + 1}`, "period")),
      premium: premium && numbers(premium, "premium", "origin"),
    };
  });
}
