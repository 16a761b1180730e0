// A listing may be long, so it is read and cut again only when its options or its layer change.
import type { InputRange } from "../input/range.js";
import { readHistories } from "../input/read-histories.js";
import type { ClaimHistories, ClaimTriangles, Layer } from "../model/data/claims.js";
import { checkLayer, cutToLayer } from "../model/data/cut.js";
import { isReadingOption, type Options, optionsWhere } from "../options/options.js";

const readings = new WeakMap<InputRange, { key?: string; histories: ClaimHistories }>();
const cuts = new WeakMap<ClaimHistories, { key: string; claims: ClaimTriangles }>();

export function listingOptions(options: Options): Options {
  return optionsWhere(options, (option, name) => isReadingOption(name) && option.for !== "triangles");
}

export function cachedHistories(range: InputRange | undefined, options: Options = {}): ClaimHistories {
  const reading = listingOptions(options);
  const key = JSON.stringify(reading);
  const known = readings.get(range!);
  if (!known || (known.key ?? key) !== key) readings.set(range!, { key, histories: readHistories(range, reading) });
  return readings.get(range!)!.histories;
}

/** A range that gives these claims with any options. A saved page has a listing's claims, but not its cells. */
export function rangeOfHistories(histories: ClaimHistories): InputRange {
  const range = { cells: [] };
  readings.set(range, { histories });
  return range;
}

export function cachedCut(histories: ClaimHistories, layer: Layer): ClaimTriangles {
  checkLayer(layer);
  const key = JSON.stringify(layer);
  if (cuts.get(histories)?.key !== key) cuts.set(histories, { key, claims: cutToLayer(histories, layer) });
  return cuts.get(histories)!.claims;
}
