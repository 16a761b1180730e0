import type { Book } from "../model/book.js";
import { InputError } from "../model/findings.js";
import { createTriangle } from "../model/single.js";
import { Grid } from "./cells/grid.js";
import type { InputRange } from "./range.js";
import type { ReadingOptions } from "../options/reading.js";
import { chooseAlone } from "./triangles/choose.js";
import type { Frame } from "./triangles/frame.js";
import { checkIncurred } from "./triangles/movements.js";
import { readTriangles } from "./triangles/read-triangles.js";
import { triangleFrames } from "./triangles/triangle-frames.js";

/**
 * Reads one cumulative triangle as a book with exposure 1.
 *
 * @throws InputError
 */
export function readIncurred(range: InputRange | undefined, options: ReadingOptions = {}): Book {
  const frame = chooseAlone(triangleFrames(new Grid("incurred", range, options), "incurred"), isReadable);
  const { amounts, ...book } = readTriangles([frame], undefined, true);
  const [incurred] = amounts;
  return createTriangle({ ...book, incurred, findings: [...book.findings, ...checkIncurred(incurred, book.locate)] });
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
