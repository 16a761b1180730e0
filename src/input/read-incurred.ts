import type { Book } from "../model/data/book.js";
import { createTriangle } from "../model/data/single.js";
import { finding, ifValid } from "../model/findings/findings.js";
import { addOption, msg } from "../model/findings/phrase.js";
import type { ReadingOptions } from "../options/reading.js";
import { asIfOf } from "./as-if.js";
import { Grid } from "./cells/grid.js";
import type { InputRange } from "./range.js";
import { chooseAlone } from "./triangles/choose.js";
import { refuseHolesAlone } from "./triangles/holes.js";
import { checkIncurred, fromOpening, runningTotals } from "./triangles/movements.js";
import { eitherWay } from "./triangles/orientation.js";
import { readTriangles } from "./triangles/read-triangles.js";
import { checkNotIncrements, settlesAsTotals, warnIfCumulative } from "./triangles/resemblance.js";
import { checkMovementWords, checkTitleAlone } from "./triangles/title-words.js";
import { triangleFrames } from "./triangles/triangle-frames.js";

/** Reads one triangle, cumulative unless `cumulative=no`, as a book with exposure 1. */
export function readIncurred(
  range: InputRange | undefined,
  options: ReadingOptions = {},
  argument: "incurred" | "paid" = "incurred",
): Book {
  const { cumulative = true, trueZeros } = options;
  const isUnstated = options.cumulative === undefined;
  const triangles = eitherWay(options, (originsAcross) => {
    const frames = triangleFrames(new Grid(argument, range, options, originsAcross), argument);
    const frame = chooseAlone(
      frames,
      (each) => ifValid(() => readTriangles([each], undefined, cumulative)) !== undefined,
    );
    checkTitleAlone(frame);
    const read = readTriangles([frame], undefined, cumulative);
    if (isUnstated && !settlesAsTotals(read.amounts[0])) checkMovementWords(frame);
    return read;
  });
  const { amounts, unrecorded, locate } = triangles;
  const [given] = amounts;
  const findings = [...triangles.findings];
  if (isUnstated) findings.push(...checkNotIncrements(given, locate));
  if (!cumulative) {
    findings.push(
      finding("increments-read", "Amounts", "The triangle holds increments; their running totals are used."),
    );
    findings.push(...warnIfCumulative(given, locate));
  } else if (!trueZeros) refuseHolesAlone(triangles, isUnstated);

  const totals = cumulative ? given : runningTotals(given);
  const incurred = fromOpening(totals, unrecorded, (i, j) => totals[i][j]);
  findings.push(
    ...checkIncurred(
      incurred,
      locate,
      argument,
      isUnstated ? msg` For increments, ${addOption("cumulative", "no")}.` : "",
    ),
  );
  return createTriangle({ ...triangles, ...asIfOf(range), incurred, findings });
}
