// The price of each layer of a tower, from a claim listing.
import { layerTriangles } from "../../analysis/pricing/layer.js";
import { experience, type Tower } from "../../analysis/pricing/price.js";
import { readTower } from "../../input/read-tower.js";
import { layerCells } from "../../input/saved-layers.js";
import { GROUND_UP } from "../../model/data/claims.js";
import { layerName, type TreatyLayer } from "../../model/data/treaty.js";
import { ifValid } from "../../model/findings/findings.js";
import { counted } from "../../model/lists.js";
import type { Options } from "../../options/options.js";
import { EXAMPLE_LAYERS } from "../../report/examples/listing.js";
import type { InputTable } from "../../report/input.js";
import type { Job } from "../../report/job.js";
import { cachedHistories, listingOptions } from "../../report/listing-cache.js";
import { splitTriangles } from "../../report/record/input-tables.js";
import { PRICE } from "../new-origin/job.js";
import { exposureTables, latestTotal, readOneBook } from "../shared/book.js";
import { BY_LAYER, pricesOf, SECTIONS, type TowerData } from "./exhibits.js";

function layerTables({ histories, index }: Tower, layer: TreatyLayer, options: Options): InputTable[] {
  const claims = ifValid(() => layerTriangles(histories, layer, options, index));
  // The price says why such a layer has no triangles.
  if (!claims) return [];
  return splitTriangles(claims, ` in ${layerName(layer)}${claims.asIf === undefined ? "" : `, as if ${claims.asIf}`}`);
}

export const TOWER: Job<TowerData> = {
  choice: PRICE,
  title: "Price of the next origin",
  noun: "the price of a claim listing",
  forms: {
    listing: {
      inputs: ["layers", "index"],
      options: ["nextExposure", "threshold", "trend", "exposureTrend", "trendTo"],
      hasNoMeanClaim: true,
      hasOwnMethod: true,
    },
  },
  read(request) {
    const { options } = request;
    const reading = { ...listingOptions(options), nextExposure: options.nextExposure };
    const tower = readTower(request.ranges, reading, cachedHistories);
    const data = readOneBook({ ...request, layer: GROUND_UP });
    return {
      ...data,
      tower,
      description: `A claim listing, with a tower of ${counted(tower.layers.length, "layer")}`,
      layerNames: tower.layers.map(layerName),
      scale: () => Math.max(latestTotal(data.book) / 1000, ...tower.layers.map(({ priority }) => priority)),
      tables: () => [...tower.layers.flatMap((layer) => layerTables(tower, layer, options)), ...exposureTables(data)],
      // This refuses a layer that the listing cannot support. A layer's warnings are shown with its price.
      findings: () => experience(tower, options) && tower.histories.findings,
    };
  },
  sections: SECTIONS,
  example: () => ({ ranges: { layers: { cells: layerCells(EXAMPLE_LAYERS) } } }),
  check: (context) => pricesOf(context.view(BY_LAYER)),
};
