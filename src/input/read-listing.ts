import type { Label } from "../model/data/book.js";
import { brief } from "../model/findings/findings.js";
import { mention, msg, offer } from "../model/findings/phrase.js";
import { readAxis } from "../model/labels/axis.js";
import { counted, indices, listed } from "../model/lists.js";
import type { ReadingOptions } from "../options/reading.js";
import { AmountReader } from "./cells/amount-reader.js";
import { Grid } from "./cells/grid.js";
import type { InputRange } from "./range.js";
import { exposureFrames } from "./triangles/exposure-frames.js";

/**
 * The exposure of each origin of a listing or a single triangle: by label if the range has labels, else oldest first.
 */
export function readExposureFor(
  origins: readonly Label[],
  range: InputRange | undefined,
  options: ReadingOptions = {},
  owner: "listing" | "triangle" = "listing",
): number[] {
  const grid = new Grid("exposure", range, options);
  const frames = exposureFrames(grid);
  const used = (empty: boolean[]): number[] => indices(empty.indexOf(false), empty.lastIndexOf(false) + 1);
  const agrees = ({ origins: { empty } }: (typeof frames)[number]): boolean =>
    empty.length === origins.length || (empty.length > origins.length && used(empty).length === origins.length);
  const frame = frames.find(agrees) ?? frames[0];
  if (frame.fault) throw frame.fault;
  const { axis, empty, labelAt } = frame.origins;
  const theirs = `the ${owner}'s origins, ${listed(origins)}`;
  const fix =
    owner === "listing"
      ? msg`Give each of them an exposure; ${offer("firstOrigin", undefined, "options")} and ${mention("lastOrigin")} add origins that have no claims.`
      : "Give an exposure for just those, or none at all.";

  let members = empty.length === origins.length ? indices(0, empty.length) : used(empty);
  if (axis) {
    const { keys } = readAxis([...origins]);
    axis.keys.forEach((key, k) => {
      if (axis.keys.indexOf(key) < k)
        throw grid.faultAt("duplicate-label", labelAt!(k), `origin ${axis.labels[k]} occurs twice. Give it one row.`);
      if (!keys.includes(key) && !empty[k])
        throw grid.faultAt("ranges-differ", labelAt!(k), msg`origin ${axis.labels[k]} is not among ${theirs}. ${fix}`);
    });
    members = keys.map((key) => axis.keys.indexOf(key));
    if (members.includes(-1))
      throw grid.fault(
        "ranges-differ",
        msg`origin ${origins[members.indexOf(-1)]} is missing from it, and is one of ${theirs}. ${fix}`,
      );
  } else if (!agrees(frame)) {
    throw grid.fault("ranges-differ", msg`it has ${counted(empty.length, "amount")} for ${theirs}. ${fix}`);
  }
  const reader = new AmountReader();
  const exposure = members.map((k, i) => reader.read(grid, frame.position(k, 0), () => `origin ${origins[i]}`));
  reader.finish();
  const i = exposure.findIndex((amount) => amount < 0);
  if (i < 0) return exposure;
  throw grid.faultAt(
    "bad-amount",
    frame.position(members[i], 0),
    `${brief(exposure[i])} is negative. Give 0 or more.`,
    `origin ${origins[i]}`,
  );
}
