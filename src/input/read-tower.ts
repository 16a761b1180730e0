import type { Tower } from "../analysis/pricing/price.js";
import { optionsFault, refusal } from "../model/findings/findings.js";
import { mention, msg } from "../model/findings/phrase.js";
import type { Options } from "../options/options.js";
import type { InputRange } from "./range.js";
import { readHistories } from "./read-histories.js";
import { readLayers } from "./read-layers.js";
import { readExposureFor } from "./read-listing.js";
import { readSeries } from "./read-series.js";
import { readAmount } from "./run-arguments.js";

export type TowerRanges = Partial<Record<"listing" | "exposure" | "layers" | "nextExposure" | "index", InputRange>>;

/** The small ranges come first, so that a mistake in one is found without waiting for a long listing. */
export function readTower(ranges: TowerRanges, options: Options, read = readHistories): Tower {
  if (!ranges.layers)
    throw refusal("bad-argument", "layers is missing. Give a range with the columns priority and limit.");
  const layers = readLayers(ranges.layers);
  const nextExposure = readAmount("nextExposure", ranges.nextExposure) ?? options.nextExposure;
  if (nextExposure === undefined)
    throw refusal(
      "bad-argument",
      msg`${mention("nextExposure")} is missing. Give the exposure of the origin that is priced.`,
    );
  if (nextExposure !== (options.nextExposure ?? nextExposure)) {
    const problem = msg`${mention("nextExposure")} is given twice, with different values. Drop it from the options.`;
    throw optionsFault("bad-option", problem);
  }
  const index = readSeries("index", ranges.index);
  const histories = read(ranges.listing, options);
  return {
    histories,
    exposure: readExposureFor(histories.origins, ranges.exposure, options),
    layers,
    nextExposure,
    index,
  };
}
