import { towerWarnings } from "../../analysis/checks/warnings.js";
import type { Simulator } from "../../analysis/distribution/simulator.js";
import {
  experience,
  type LayerExperience,
  price,
  type Tower,
  type TrendScenario,
  trendScenarios,
} from "../../analysis/pricing/price.js";
import { column, type Item, itemsTable, tabulate } from "../../formulas/table.js";
import { experienceTable, priceColumns, priceTable, trendTable } from "../../formulas/tables/price.js";
import { layerName } from "../../model/data/treaty.js";
import { levelText } from "../../model/findings/findings.js";
import type { Options } from "../../options/options.js";
import { figuresBlock, noteBlocks } from "../../report/blocks.js";
import type { View } from "../../report/context.js";
import type { Exhibit } from "../../report/exhibit.js";
import { formatCell } from "../../report/format.js";
import { rowObjects } from "../../report/json.js";
import { ENGINE } from "../../simulation/run-spec.js";
import type { OneBook } from "../shared/book.js";
import { factsExhibit } from "../shared/facts.js";

/** Its book is the listing from the ground up, in its own money. */
export interface TowerData extends OneBook {
  tower: Tower;
}

/** An analysis of the tower, done once for all the exhibits that show it. */
function ofTower<Result>(
  analysis: (tower: Tower, options: Options, simulator: Simulator) => Result | Promise<Result>,
): (view: View<TowerData>) => Promise<Result> {
  return (view) =>
    view.report.shared(analysis, () => view.of(BY_LAYER).analyse((_, ...rest) => analysis(view.data.tower, ...rest)));
}

export const pricesOf = ofTower(price);
const experienceOf = ofTower(experience);
const scenariosOf = ofTower(trendScenarios);

/** A title that says which year's money its figures are in. */
function inMoney(title: string, layers: readonly LayerExperience[]): string {
  const monies = new Set(layers.map(({ money }) => money[0].toLowerCase() + money.slice(1)));
  return `${title} (${[...monies].join("; ")})`;
}

/** Each warning once, with the layers that it is about unless it is about all of them. */
function layerNotes(layers: readonly LayerExperience[]): string[] {
  const messages = new Set(layers.flatMap(({ findings }) => findings.map(({ message }) => message)));
  return [...messages].map((text) => {
    const own = layers.filter(({ findings }) => findings.some(({ message }) => message === text));
    return own.length === layers.length ? text : `${own.map(layerName).join(", ")}: ${text}`;
  });
}

export const BY_LAYER: Exhibit<TowerData> = {
  title: "The tower",
  formula: "CT.PRICE",
  isPrice: true,
  // With a column for each layer, the table fits a narrow pane. Its words are in the title and the warnings.
  async blocks(view) {
    const layers = await pricesOf(view);
    const items = priceColumns(view.levels).flatMap(({ header, unit, cell }): Item[] =>
      unit === "text" ? [] : [[String(header), unit, ...layers.map(cell)]],
    );
    return [
      view.block(inMoney(view.titled("By layer"), layers), {
        ...itemsTable(items, layers.map(layerName)),
        shape: "table",
      }),
    ];
  },
  json: {
    money: async (view) => (await pricesOf(view))[0].money,
    tower: async (view) => rowObjects(priceTable(await pricesOf(view), view.levels)),
    notes: (view) => pricesOf(view).then(layerNotes),
  },
  sheet: {
    remark:
      "The burning cost is before aggregate terms, and the expected loss after them. The pure premium has no loading.",
  },
};

export const PREMIUMS: Exhibit<TowerData> = {
  title: "Pure premiums",
  async blocks(view) {
    const figures = (await pricesOf(view)).map(({ quote, money, ...layer }) => {
      const onLine = quote?.rateOnLine === undefined ? "" : `, ${formatCell(quote.rateOnLine, "share", 0)} on line`;
      return {
        label: layerName(layer),
        value: quote ? view.amount(quote.purePremium) : "Not priced",
        detail: quote && `${view.of(BY_LAYER).titled("Pure premium")}${onLine}. ${money}`,
      };
    });
    return [figuresBlock(...figures)];
  },
};

export const WARNINGS: Exhibit<TowerData> = {
  title: "All warnings",
  formula: ["CT.PRICE", "warnings"],
  isPrice: true,
  warnings: async (view) => towerWarnings(view.data.tower, view.options, await pricesOf(view)),
};

export const LOSS_RATES: Exhibit<TowerData> = {
  title: "Past loss rates",
  formula: ["CT.PRICE", "origins"],
  isPrice: true,
  fixed: { modelError: "no" },
  async charts(view, { lossRateChart }) {
    const priced = (await experienceOf(view)).filter(({ burningCost }) => burningCost);
    return priced.map((layer) => lossRateChart(layer, inMoney(layerName(layer), [layer])));
  },
  async blocks(view) {
    const layers = await experienceOf(view);
    // A threshold may drop the oldest origins, but it drops the same ones in every layer.
    const labels = [
      ...layers[0].origins.map(({ origin, isExcluded }) => (isExcluded ? `${origin} (excluded)` : origin)),
      "Burning cost",
    ];
    const rateOf = ({ origins, burningCost }: LayerExperience, i: number): number | undefined =>
      i < origins.length ? origins[i].knownClaims + origins[i].ibner + origins[i].trueIbnr : burningCost?.rate;
    const rates = layers.map((layer) => column(layerName(layer), "number", (i: number) => rateOf(layer, i)));
    const table = tabulate([...labels.keys()], [column("Origin", "text", (i) => labels[i]), ...rates]);
    return [view.block(inMoney("Loss rates", layers), { ...table, shape: "with total" })];
  },
  json: { origins: async (view) => rowObjects(experienceTable(await experienceOf(view))) },
  sheet: { remark: "Each origin's ultimate in the layer, per unit of its exposure." },
};

const trendName = ({ data }: View<TowerData>): string => (data.tower.index ? "Trend on top of the index" : "Trend");
const allLayers = (scenarios: TrendScenario[]): LayerExperience[] => scenarios.flatMap(({ layers }) => layers);

export const TRENDS: Exhibit<TowerData> = {
  title: "Sensitivity to the trend",
  formula: ["CT.PRICE", "trend"],
  isPrice: true,
  async charts(view, { trendChart }) {
    const scenarios = await scenariosOf(view);
    return [
      trendChart(
        scenarios,
        layerName,
        inMoney(view.titled("Change in pure premium"), allLayers(scenarios)),
        trendName(view),
      ),
    ];
  },
  async blocks(view) {
    const scenarios = await scenariosOf(view);
    const { layers } = scenarios.find(({ isChosen }) => isChosen)!;
    const table = tabulate<TrendScenario>(scenarios, [
      column(trendName(view), "text", ({ trend, isChosen }) => `${levelText(trend)}${isChosen ? " (chosen)" : ""}`),
      ...layers.map((layer, k) =>
        column<TrendScenario>(layerName(layer), "amount", (each) => each.layers[k]?.quote?.purePremium),
      ),
    ]);
    const refusals = scenarios.flatMap(({ trend, refusal }) =>
      refusal ? `No price at ${levelText(trend)}. ${refusal}` : [],
    );
    return [view.block(inMoney(view.titled("Pure premium"), allLayers(scenarios)), table), ...noteBlocks(refusals)];
  },
  json: { trend: async (view) => rowObjects(trendTable(await scenariosOf(view))) },
};

export const FACTS = factsExhibit<TowerData>(async (view) => {
  const prices = view.of(BY_LAYER);
  const { trend = 0, exposureTrend = 0, threshold = "not given", law = "empirical" } = prices.options;
  const { index, nextExposure } = view.data.tower;
  return [
    ["Money", "text", (await experienceOf(view))[0].money],
    ["Claims trend", "text", index ? "by the index" : levelText(trend)],
    ["Exposure trend", "text", levelText(exposureTrend)],
    ["Threshold", "amount", threshold],
    ["Exposure priced", "number", nextExposure],
    ["Method", "text", prices.titled(`From individual claims, ${law} sizes`)],
    ["M", "count", view.report.settings.replicates],
    ["Seed", "text", view.report.settings.seed],
    ["Engine", "text", ENGINE],
  ];
});
