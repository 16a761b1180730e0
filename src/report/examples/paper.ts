import type { BookRanges } from "../../input/files/find-book.js";
import type { InputRange } from "../../input/range.js";
import type { BySlot } from "../../input/slots.js";
import { EXAMPLE, exampleIncurred } from "../../model/data/example.js";

export function triangleRange(rows: typeof EXAMPLE.newClaims, corner: string = "Origin"): InputRange {
  const periods = rows[0].map((_, j) => j + 1);
  return { cells: [[corner, ...periods], ...rows.map((row, i) => [i + 1, ...periods.map((_, j) => row[j] ?? null)])] };
}

/** The paper's data, as labelled ranges. */
export function exampleRanges(): BookRanges {
  return {
    newClaims: triangleRange(EXAMPLE.newClaims),
    decrease: triangleRange(EXAMPLE.decrease),
    exposure: { cells: [["Origin", "Exposure"], ...EXAMPLE.exposure.map((exposure, i) => [i + 1, exposure])] },
  };
}

export function exampleSlots(): BySlot<InputRange> {
  const { newClaims, decrease, exposure } = exampleRanges();
  return { new: newClaims, decrease, exposure };
}

/** The paper's book as one triangle. */
export function exampleTriangle(): BySlot<InputRange> {
  return { incurred: triangleRange(exampleIncurred()), exposure: exampleRanges().exposure };
}
