import * as pricing from "../analysis/pricing/price.js";
import type { Simulator } from "../analysis/distribution/simulator.js";
import { parseOptions } from "../input/options.js";
import { type Argument, rangeOf } from "../input/range.js";
import { readTower } from "../input/read-tower.js";
import type { Options } from "../options/options.js";
import { type Records, tableOf } from "./data.js";
import { type BootstrapSettings, checkingLevels, scoped, simulatorFor } from "./arguments.js";

/** The ranges of CT.PRICE. The listing and the layers may be records: `{ priority: 1e6, limit: 4e6, reinstatements: 2 }`. */
export interface TowerData {
  listing: Argument | Records;
  exposure: Argument;
  layers: Argument | Records;
  nextExposure: number;
  index?: Argument;
}

/** Its options may be for reading too. */
type PriceSettings = Omit<BootstrapSettings, "meanClaim">;

async function pricingOf<Result>(
  { listing, exposure, layers, nextExposure, index }: TowerData,
  settings: PriceSettings,
  analysis: (tower: pricing.Tower, options: Options, simulator: Simulator) => Promise<Result>,
): Promise<Result> {
  const simulator = simulatorFor(settings);
  const options = scoped("CT.PRICE", parseOptions(settings.options));
  const ranges = {
    listing: tableOf(listing),
    exposure: rangeOf(exposure),
    layers: tableOf(layers),
    nextExposure: rangeOf(nextExposure),
    index: rangeOf(index),
  };
  return simulator.perform(() => analysis(readTower(ranges, options), options, simulator));
}

function checked(layer: pricing.LayerPrice): pricing.LayerPrice {
  return layer.quote ? { ...layer, quote: { ...layer.quote, loss: checkingLevels(layer.quote.loss) } } : layer;
}

/** Each layer's burning cost, loss and pure premium. */
export async function price(tower: TowerData, settings: PriceSettings = {}): Promise<pricing.LayerPrice[]> {
  return (await pricingOf(tower, settings, pricing.price)).map(checked);
}

/** The same at trends one and two points to either side. */
export async function trendScenarios(tower: TowerData, settings: PriceSettings = {}): Promise<pricing.TrendScenario[]> {
  const scenarios = await pricingOf(tower, settings, pricing.trendScenarios);
  return scenarios.map((scenario) => ({ ...scenario, layers: scenario.layers.map(checked) }));
}
