import { type Book, createBook } from "../model/book.js";
import { InputError } from "../model/findings.js";
import { Grid } from "./cells/grid.js";
import type { InputRange } from "./range.js";
import type { ReadingOptions } from "./reading-options.js";
import { chooseAlone } from "./triangles/choose.js";
import type { Frame } from "./triangles/frame.js";
import { checkIncurred, difference } from "./triangles/movements.js";
import { readTriangles } from "./triangles/read-triangles.js";
import { triangleFrames } from "./triangles/triangle-frames.js";

/**
 * Reads one cumulative triangle as a book with exposure 1. Amounts are new in the first period and where they rise
 * from 0; every other movement is on known claims.
 *
 * @throws InputError
 */
export function readIncurred(range: InputRange | undefined, options: ReadingOptions = {}): Book {
  const frame = chooseAlone(triangleFrames(new Grid("incurred", range, options), "incurred"), isReadable);
  const { amounts, ...book } = readTriangles([frame], undefined, true);
  const [incurred] = amounts;
  return createBook({
    ...book,
    newClaims: incurred.map((row) => row.map((closing, j) => (row[j - 1] ? 0 : closing))),
    decrease: incurred.map((row) => row.map((closing, j) => (row[j - 1] ? difference(row[j - 1], closing) : 0))),
    findings: [...book.findings, ...checkIncurred(incurred, book.locate)],
  });
}

function isReadable(frame: Frame): boolean {
  try {
    readTriangles([frame], undefined, true);
    return true;
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}
