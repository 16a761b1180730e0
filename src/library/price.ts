import type { Simulator } from "../analysis/distribution/simulator.js";
import * as pricing from "../analysis/pricing/price.js";
import { FORMULAS } from "../formulas/catalogue.js";
import { parseOptions } from "../input/options.js";
import { type Argument, rangeOf } from "../input/range.js";
import { readTower } from "../input/read-tower.js";
import type { Options } from "../options/options.js";
import { requireHonoured } from "../options/scope.js";
import { type BootstrapSettings, checkingLevels, simulatorFor } from "./arguments.js";
import { rangeOfTable, type Records } from "./data.js";
import { checkKeys, RUN_KEYS } from "./keys.js";

/** The ranges of CT.PRICE. The listing and the layers may be records: `{ priority: 1e6, limit: 4e6, reinstatements: 2 }`. */
export interface TowerData {
  listing: Argument | Records;
  exposure: Argument;
  layers: Argument | Records;
  nextExposure: number;
  index?: Argument;
}

/** The options may include reading options. */
type PriceSettings = Omit<BootstrapSettings, "meanClaim">;

async function runPricing<Result>(
  tower: TowerData,
  settings: PriceSettings,
  analysis: (tower: pricing.Tower, options: Options, simulator: Simulator) => Promise<Result>,
): Promise<Result> {
  const { listing, exposure, layers, nextExposure, index } = tower;
  checkKeys("settings", settings, RUN_KEYS, { listing, exposure, layers, index });
  const inUse = { replicates: settings.replicates, seed: settings.seed, options: settings.options };
  checkKeys("tower", tower, ["listing", "exposure", "layers", "nextExposure", "index"], inUse);
  const simulator = simulatorFor(settings);
  const options = parseOptions(settings.options);
  requireHonoured("CT.PRICE", FORMULAS["CT.PRICE"], options);
  const ranges = {
    listing: rangeOfTable(listing),
    exposure: rangeOf(exposure),
    layers: rangeOfTable(layers),
    nextExposure: rangeOf(nextExposure),
    index: rangeOf(index),
  };
  return simulator.perform(() => analysis(readTower(ranges, options), options, simulator));
}

function checkingQuote(layer: pricing.LayerPrice): pricing.LayerPrice {
  return layer.quote ? { ...layer, quote: { ...layer.quote, loss: checkingLevels(layer.quote.loss) } } : layer;
}

/**
 * Returns each layer's burning cost, loss distribution and pure premium for the next origin.
 * @example
 * const rows = [["claim", "origin", "Dev 1", "Dev 2"], ["A", 1, 5, 6], ["B", 1, 0, 5], ["C", 2, 5, 6], ["D", 3, 5]];
 * const tower = { listing: rows, exposure: [1, 1, 1], layers: [{ priority: 0, limit: 99 }], nextExposure: 1 };
 * (await price(tower, { replicates: 5000 }))[0].quote.purePremium // about 8.5 = 5 * 1.2 + 5 / 2
 */
export async function price(tower: TowerData, settings: PriceSettings = {}): Promise<pricing.LayerPrice[]> {
  return (await runPricing(tower, settings, pricing.price)).map(checkingQuote);
}

/**
 * Returns the figures of `price` at the chosen trend, and at one and two percentage points below and above it.
 * @example
 * const rows = [["claim", "origin", "Dev 1", "Dev 2"], ["A", 1, 5, 6], ["B", 1, 0, 5], ["C", 2, 5, 6], ["D", 3, 5]];
 * const tower = { listing: rows, exposure: [1, 1, 1], layers: [{ priority: 0, limit: 99 }], nextExposure: 1 };
 * (await trendScenarios(tower, { replicates: 100, options: "trend=3%" }))[0].trend // 0.01
 */
export async function trendScenarios(tower: TowerData, settings: PriceSettings = {}): Promise<pricing.TrendScenario[]> {
  const scenarios = await runPricing(tower, settings, pricing.trendScenarios);
  return scenarios.map((scenario) => ({ ...scenario, layers: scenario.layers.map(checkingQuote) }));
}
