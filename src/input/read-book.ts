import { type Book, createBook } from "../model/data/book.js";
import { difference } from "../model/data/single.js";
import type { FindingCode } from "../model/findings/finding-codes.js";
import { type Finding, finding, refusal } from "../model/findings/findings.js";
import type { ReadingOptions } from "../options/reading.js";
import { asIfOf } from "./as-if.js";
import { Grid } from "./cells/grid.js";
import { checkDecimalMarks } from "./files/decimal-marks.js";
import type { InputRange } from "./range.js";
import { chooseFrames } from "./triangles/choose.js";
import { exposureFrames } from "./triangles/exposure-frames.js";
import { refuseIncurredHoles, refuseRunningHoles } from "./triangles/holes.js";
import {
  checkFirstDecreases,
  checkIncurred,
  checkOpenings,
  fromOpening,
  increments,
  runningTotals,
} from "./triangles/movements.js";
import { eitherWay } from "./triangles/orientation.js";
import { readTriangles } from "./triangles/read-triangles.js";
import { checkNotCumulative } from "./triangles/resemblance.js";
import { checkTitles } from "./triangles/title-words.js";
import { triangleFrames } from "./triangles/triangle-frames.js";

const isLabelled = (range: InputRange | undefined): boolean => String(range?.cells[0]?.[0]).startsWith("Origin");

/**
 * Reads the triangles N and D and the exposure, in any of the forms that docs/input.md describes.
 *
 * @throws InputError if the ranges are wrong, or could be read in more than one way.
 * @example readBook({ cells: [[5, 3], [6, null]] }, { cells: [[0, 1], [0, null]] }, { cells: [[100], [110]] })
 */
export function readBook(
  newRange: InputRange | undefined,
  decreaseRange: InputRange | undefined,
  exposureRange: InputRange | undefined,
  options: ReadingOptions = {},
): Book {
  const { second = "decrease", cumulative = false } = options;
  checkDecimalMarks([newRange, decreaseRange, exposureRange]);
  const { frames, triangles } = eitherWay(options, (originsAcross) => {
    const frames = chooseFrames(
      triangleFrames(new Grid("new", newRange, options, originsAcross), "new"),
      triangleFrames(new Grid("decrease", decreaseRange, options, originsAcross), second),
      exposureFrames(new Grid("exposure", exposureRange, options)),
    );
    return { frames, triangles: readTriangles(frames.slice(0, 2), frames[2], cumulative || second === "incurred") };
  });
  const { amounts, unrecorded, locate, ...book } = triangles;
  const findings: Finding[] = [...book.findings, ...checkTitles(frames[0], frames[1])];
  const read = (code: FindingCode, message: string): number => findings.push(finding(code, "Amounts", message));

  if (second !== "incurred") checkFirstDecreases(amounts[0], amounts[1], locate);
  if (second !== "incurred" && !cumulative) checkOpenings(amounts[0], amounts[1], unrecorded, locate);
  if (options.cumulative === undefined)
    findings.push(...checkNotCumulative(amounts[0], amounts[1], unrecorded, locate));
  const newClaims = cumulative ? increments(amounts[0]) : amounts[0];
  if (cumulative && !options.trueZeros) refuseRunningHoles(triangles, newClaims, second !== "incurred");
  let decrease = cumulative ? increments(amounts[1]) : amounts[1];
  if (cumulative) read("cumulative-read", "The triangles are cumulative; their increments are used.");
  if (second === "increase") {
    read("increases-read", "The second triangle holds increases; D is their opposite.");
    decrease = decrease.map((row) => row.map((rise) => 0 - rise));
  } else if (second === "incurred") {
    read(
      "incurred-read",
      "The second triangle holds incurred amounts; D is the opening amount, plus N, less the closing amount.",
    );
    if (!options.trueZeros) refuseIncurredHoles(triangles, newClaims);
    findings.push(...checkIncurred(amounts[1], locate));
    decrease = amounts[1].map((row, i) =>
      row.map((closing, j) => difference((row[j - 1] ?? 0) + newClaims[i][j], closing)),
    );
  }
  const [fresh, falls] = [newClaims, decrease].map(runningTotals);
  if (asIfOf(newRange).asIf !== asIfOf(decreaseRange).asIf && [newRange, decreaseRange].every(isLabelled)) {
    throw refusal("ranges-differ", "decrease: it is not in the same money as new. Give both the same trend or index.");
  }
  return createBook({
    ...book,
    ...asIfOf(newRange),
    newClaims: fromOpening(newClaims, unrecorded, (i, j) =>
      second === "incurred" ? amounts[1][i][j] : difference(fresh[i][j], falls[i][j]),
    ),
    decrease: fromOpening(decrease, unrecorded, () => 0),
    unrecorded,
    findings,
    locate,
  });
}
