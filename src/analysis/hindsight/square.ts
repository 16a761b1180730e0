// One completed square: its upper triangle, the forecast from that triangle, and the actual outcome.
import type { Book, Label } from "../../model/data/book.js";
import { createTriangle } from "../../model/data/single.js";
import { refusal } from "../../model/findings/findings.js";
import { sum } from "../../model/lists.js";
import type { Expectation, ModelErrorConstants } from "../../model/prediction/model-error.js";
import { expectedUltimates, shockedShare } from "../../model/prediction/model-error.js";
import type { Options } from "../../options/options.js";
import { normal } from "../../random/normal.js";
import { RandomStream } from "../../random/stream.js";
import { prepare, runBootstrap } from "../distribution/bootstrap.js";
import type { Simulator } from "../distribution/simulator.js";
import { type Mark, markOf } from "./score.js";

type Rows = readonly (readonly number[])[];

/** A book whose development is complete. */
export interface Square {
  /** Cumulative: n origins, oldest first, each with all n periods. */
  amounts: Rows;
  name?: string;
  /** By origin. It serves only to leave out books that were not written in every year. */
  premium?: readonly number[];
  /** Figures are given for each group too. */
  group?: Label;
  /** An insurer's books stay together when constants are fitted to one half and measured on the other. */
  insurer?: Label;
}

/** The least sum of latest amounts in the main selection. */
export const LEAST_SIZE = 1000;

/** Why a book is outside the main selection. The first that applies is given. */
export const LEFT_OUT = ["A premium or amount of 0 or less", "No movement", "Size below 1,000"] as const;
export type LeftOut = (typeof LEFT_OUT)[number];

/** The cells that are known `ahead` diagonals after the newest origin's first. */
export function known(amounts: Rows, ahead: number = 0): number[][] {
  return amounts.map((row, i) => row.slice(0, amounts.length - i + ahead));
}

/** The newest origins, with as many periods. */
export function cropped(amounts: Rows, count: number = amounts.length): Rows {
  return amounts.slice(-count).map((row) => row.slice(0, count));
}

/** The sum of the latest diagonal. */
export function sizeOf(amounts: Rows): number {
  return sum(known(amounts), (row) => row.at(-1)!);
}

/** It looks at nothing below the diagonal, so it does not depend on the outcome. */
export function whyLeftOut({ amounts, premium = [] }: Square, used: Rows): LeftOut | undefined {
  if ([...premium, ...known(amounts).flat()].some((amount) => amount <= 0)) return LEFT_OUT[0];
  if (known(used).every((row) => row.every((amount) => amount === row[0]))) return LEFT_OUT[1];
  return sizeOf(used) < LEAST_SIZE ? LEFT_OUT[2] : undefined;
}

/** The chain ladder's total ultimate. What happened may be negative or rise from 0, which a book may not. */
export function estimateAfter(amounts: Rows, ahead: number): number {
  const rows = known(amounts, ahead);
  const ultimates = rows.map((row) => row.at(-1)!);
  for (let j = 1; j < rows.length; j++) {
    const seen = rows.filter((row) => row.length > j && row[j - 1] !== 0);
    const opening = sum(seen, (row) => row[j - 1]);
    const factor = opening === 0 ? 1 : sum(seen, (row) => row[j]) / opening;
    rows.forEach((row, i) => (ultimates[i] *= row.length > j ? 1 : factor));
  }
  return sum(ultimates);
}

export function upperTriangle(amounts: Rows): Book {
  const incurred = known(amounts);
  const cell = (i: number, j: number): string => `origin ${i + 1}, period ${j + 1}`;
  incurred.forEach((row, i) => {
    const j = row.findIndex((amount) => amount < 0);
    if (j >= 0) throw refusal("negative-incurred", `${cell(i, j)}: the amount is below 0. Check it.`);
  });
  return createTriangle({ incurred, locate: (_, i, j) => ({ text: cell(i, j ?? 0) }) });
}

/** A book's plain replicates, drawn once, on which any constants can be tried. */
export interface Forecast {
  /** The reserve as it turned out or, over a horizon, the change in the estimate. */
  outcome: number;
  plain: Mark;
  /** With the skew that the forecast was drawn for. */
  shocked(shares: Omit<ModelErrorConstants, "skew">): Mark;
}

/** No run has this many blocks, so the shocks are independent of the replicates. */
const SHOCK_BLOCK = 2 ** 30;

/** @throws InputError if the chain ladder cannot take the upper triangle. */
export async function forecast(
  amounts: Rows,
  options: Options,
  skew: number,
  seed: number,
  simulator: Simulator,
): Promise<Forecast> {
  const prepared = prepare(upperTriangle(amounts), options, "continuous", {});
  const { fit, loss } = prepared;
  const { drawn } = await runBootstrap(prepared, simulator, { seed, keep: "drawn" });
  const ahead = loss.name === "horizon" ? loss.ahead : undefined;
  const expected: Expectation[] = expectedUltimates(fit, ahead);
  const start = ahead === undefined ? sizeOf(amounts) : estimateAfter(amounts, 0);
  const outcome = estimateAfter(amounts, ahead ?? amounts.length) - start;
  const [total, rounding] = [drawn[expected.length], 1e-11 * Math.abs(start)];
  const random = new RandomStream(seed, SHOCK_BLOCK);
  const excess = total.map(() => Math.expm1(skew * (normal(random) - skew / 2)));
  return {
    outcome,
    plain: markOf(total.slice(), outcome, rounding),
    shocked(shares) {
      const values = total.slice();
      expected.forEach((ultimate, target) => {
        const share = shockedShare(ultimate, { ...shares, skew });
        const [row, base] = [drawn[target], ahead === undefined ? fit.targets.latest[target] : ultimate.mean];
        for (let r = 0; r < values.length; r++) values[r] += (row[r] + base) * share * excess[r];
      });
      return markOf(values, outcome, rounding);
    },
  };
}
