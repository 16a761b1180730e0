import type { BookRanges } from "../input/files/find-book.js";
import type { InputRange } from "../input/range.js";
import { readBook } from "../input/read-book.js";
import type { BySlot } from "../input/slots.js";
import { EXAMPLE } from "../model/example.js";
import type { ReportInput } from "./source.js";

/** The paper's data, as labelled ranges. */
export function exampleRanges(): BookRanges {
  const periods = EXAMPLE.newClaims[0].map((_, j) => j + 1);
  const triangle = (rows: typeof EXAMPLE.newClaims): InputRange => ({
    cells: [["Origin", ...periods], ...rows.map((row, i) => [i + 1, ...periods.map((_, j) => row[j] ?? null)])],
  });
  return {
    newClaims: triangle(EXAMPLE.newClaims),
    decrease: triangle(EXAMPLE.decrease),
    exposure: { cells: [["Origin", "Exposure"], ...EXAMPLE.exposure.map((exposure, i) => [i + 1, exposure])] },
  };
}

export function exampleSlots(): BySlot<InputRange> {
  const { newClaims, decrease, exposure } = exampleRanges();
  return { new: newClaims, decrease, exposure };
}

export function exampleInput(): ReportInput {
  const { newClaims, decrease, exposure } = exampleRanges();
  return { book: readBook(newClaims, decrease, exposure), options: {} };
}
