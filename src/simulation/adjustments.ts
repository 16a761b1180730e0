// Changes that are made to a block's replicates after they are drawn. They are the same for every method.
import type { AggregateTerms } from "../model/data/treaty.js";
import { normals } from "../random/normal.js";
import { RandomStream } from "../random/stream.js";
import { addRow, type BlockDrawer, emptyRows, positivePart, type Row } from "./rows.js";

/** An amount that a shock reaches: `column` + `base` is multiplied by 1 + `share` × (shock − 1). */
export interface Shocked {
  column: number;
  base: number;
  share: number;
  /** Other columns that take the change too, such as the total, each with its weight. */
  into: [column: number, weight: number][];
}

/** Plain data, since it is part of a RunSpec. */
export interface Shock {
  name: "shock";
  skew: number;
  amounts: Shocked[];
  /** For a method that draws amounts below 0. */
  needsFloor: boolean;
}

/** On every column, so for one origin and its total. */
export interface Terms extends AggregateTerms {
  name: "terms";
}

/** Multiplies each origin, as discounting does, and sums them anew. */
export interface Weights {
  name: "weights";
  weights: number[];
}

export type Adjustment = Shock | Terms | Weights;

/** Changes a block's rows in place. It draws after the block has, so it leaves the block's own draws as they are. */
export type Adjust = (random: RandomStream, rows: Row[]) => void;

export function adjuster(adjustments: readonly Adjustment[], blocks: BlockDrawer): Adjust {
  const steps = adjustments.map((adjustment) => {
    if (adjustment.name === "shock") return shock(adjustment, blocks);
    return adjustment.name === "terms" ? terms(adjustment) : weighted(adjustment);
  });
  return (random, rows) => steps.forEach((step) => step(random, rows));
}

function terms({ aggregateDeductible, aggregateLimit }: Terms): Adjust {
  return (_, rows) => {
    for (const row of rows) {
      for (let r = 0; r < row.length; r++)
        row[r] = Math.min(positivePart(row[r] - aggregateDeductible), aggregateLimit);
    }
  };
}

function weighted({ weights }: Weights): Adjust {
  return (_, rows) => {
    const total = rows[weights.length].fill(0);
    weights.forEach((weight, k) => {
      const row = rows[k];
      for (let r = 0; r < row.length; r++) total[r] += row[r] *= weight;
    });
  };
}

function shock({ skew, amounts, needsFloor }: Shock, blocks: BlockDrawer): Adjust {
  const [excess, change] = emptyRows(2, blocks.width);
  const scales = needsFloor ? floorScales(amounts, blocks) : undefined;
  return (random, rows) => {
    const noise = normals(random, excess.length);
    for (let r = 0; r < excess.length; r++) excess[r] = Math.expm1(skew * (noise[r] - skew / 2));
    amounts.forEach(({ column, base, share, into }, k) => {
      const row = rows[column];
      if (scales)
        for (let r = 0; r < row.length; r++)
          change[r] = scales[k] * positivePart(row[r] + base) * (1 + share * excess[r]) - (row[r] + base);
      else for (let r = 0; r < row.length; r++) change[r] = (row[r] + base) * share * excess[r];
      addRow(change, row);
      for (const [other, weight] of into) addWeighted(change, weight, rows[other]);
    });
  };
}

function addWeighted(row: Row, weight: number, to: Row): void {
  for (let r = 0; r < row.length; r++) to[r] += weight * row[r];
}

/** The trial is of about this many values. It sets a scale to a few parts in a thousand of the amount's deviation. */
const TRIAL_VALUES = 200_000;

/** A floor at 0 raises an amount's mean. These scales take it back, by a trial that is the same for every seed. */
function floorScales(amounts: Shocked[], blocks: BlockDrawer): number[] {
  const { columns, width } = blocks;
  const [rows, events] = [emptyRows(columns, width), new Uint8Array(width)];
  const [whole, floored] = emptyRows(2, amounts.length);
  for (let block = 0; block * width * Math.max(columns, columns ** 2 / 10) < TRIAL_VALUES; block++) {
    // No run has seed 0.
    blocks.draw(new RandomStream(0, block), rows, events);
    amounts.forEach(({ column, base }, k) => {
      for (const value of rows[column]) {
        whole[k] += value + base;
        floored[k] += positivePart(value + base);
      }
    });
  }
  return amounts.map((_, k) => (floored[k] > 0 ? positivePart(whole[k]) / floored[k] : 1));
}
