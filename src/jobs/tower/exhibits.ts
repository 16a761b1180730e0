import { towerWarnings } from "../../analysis/checks/warnings.js";
import type { Simulator } from "../../analysis/distribution/simulator.js";
import type { LayerExperience, Tower, TrendScenario } from "../../analysis/pricing/price.js";
import { experience, price, trendScenarios } from "../../analysis/pricing/price.js";
import { column, type Item, itemsTable, tabulate } from "../../formulas/table.js";
import { experienceTable, priceColumns, priceTable, trendTable } from "../../formulas/tables/price.js";
import { layerName } from "../../model/data/treaty.js";
import { type Finding, levelText, within } from "../../model/findings/findings.js";
import type { Options } from "../../options/options.js";
import type { View } from "../../report/context.js";
import type { Exhibit, Section } from "../../report/exhibit.js";
import { formatCell } from "../../report/format.js";
import type { OneBook } from "../shared/book.js";
import { factsExhibit, factsSection, settingItems } from "../shared/facts.js";

/** Its book is the listing from the ground up, in its own money. */
export interface TowerData extends OneBook {
  tower: Tower;
}

/** An analysis of the tower, done once for all the exhibits that show it. */
function ofTower<Result>(
  analysis: (tower: Tower, options: Options, simulator: Simulator) => Result | Promise<Result>,
): (view: View<TowerData>) => Promise<Result> {
  return (view) =>
    view.context.shared(analysis, () => view.of(BY_LAYER).analyse((_, ...rest) => analysis(view.data.tower, ...rest)));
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
  caption: async (view) => inMoney(view.titled("By layer"), await pricesOf(view)),
  // With a column for each layer, the table fits a narrow pane. Its words are in the title and the warnings.
  async table(view) {
    const layers = await pricesOf(view);
    const items = priceColumns(view.levels).flatMap(({ header, unit, cell }): Item[] =>
      unit === "text" ? [] : [[String(header), unit, ...layers.map(cell)]],
    );
    return { ...itemsTable(items, layers.map(layerName)), shape: "table" };
  },
  json: {
    money: async (view) => (await pricesOf(view))[0].money,
    tower: async (view) => priceTable(await pricesOf(view), view.levels),
    notes: (view) => pricesOf(view).then(layerNotes),
  },
  sheet: {
    remark:
      "The burning cost is before aggregate terms, and the expected loss after them. The pure premium has no loading.",
  },
};

const PREMIUMS: Exhibit<TowerData> = {
  title: "Pure premiums",
  figures: async (view) =>
    (await pricesOf(view)).map(({ quote, money, ...layer }) => {
      const onLine = quote?.rateOnLine === undefined ? "" : `, ${formatCell(quote.rateOnLine, "share", 0)} on line`;
      const detail = quote && `${view.of(BY_LAYER).titled("Pure premium")}${onLine}. ${money}`;
      return { label: layerName(layer), value: quote ? view.amount(quote.purePremium) : "Not priced", detail };
    }),
};

const WARNINGS: Exhibit<TowerData> = {
  title: "All warnings",
  formula: ["CT.PRICE", "warnings"],
  isPrice: true,
  warnings: async (view) => towerWarnings(view.data.tower, view.options, await pricesOf(view)),
};

const LOSS_RATES: Exhibit<TowerData> = {
  title: "Past loss rates",
  formula: ["CT.PRICE", "origins"],
  isPrice: true,
  fixed: { modelError: "no" },
  async charts(view, { lossRateChart }) {
    const priced = (await experienceOf(view)).filter(({ burningCost }) => burningCost);
    return priced.map((layer) => lossRateChart(layer, inMoney(layerName(layer), [layer])));
  },
  caption: async (view) => inMoney("Loss rates", await experienceOf(view)),
  async table(view) {
    const layers = await experienceOf(view);
    // A threshold may drop the oldest origins, but it drops the same ones in every layer.
    const origins = layers[0].origins.map(({ origin, isExcluded }) => (isExcluded ? `${origin} (excluded)` : origin));
    const labels = [...origins, "Burning cost"];
    const rateOf = ({ origins, burningCost }: LayerExperience, i: number): number | undefined =>
      i < origins.length ? origins[i].knownClaims + origins[i].ibner + origins[i].trueIbnr : burningCost?.rate;
    const rates = layers.map((layer) => column(layerName(layer), "number", (i: number) => rateOf(layer, i)));
    const table = tabulate([...labels.keys()], [column("Origin", "text", (i) => labels[i]), ...rates]);
    return { ...table, shape: "with total" };
  },
  json: { origins: (view) => experienceOf(view).then(experienceTable) },
  sheet: { remark: "Each origin's ultimate in the layer, per unit of its exposure." },
};

const trendName = ({ data }: View<TowerData>): string => (data.tower.index ? "Trend on top of the index" : "Trend");

async function trendTitle(view: View<TowerData>, title: string): Promise<string> {
  const layers = (await scenariosOf(view)).flatMap(({ layers }) => layers);
  return inMoney(view.titled(title), layers);
}

const TRENDS: Exhibit<TowerData> = {
  title: "Sensitivity to the trend",
  formula: ["CT.PRICE", "trend"],
  isPrice: true,
  charts: async (view, { trendChart }) => [
    trendChart(await scenariosOf(view), layerName, await trendTitle(view, "Change in pure premium"), trendName(view)),
  ],
  caption: (view) => trendTitle(view, "Pure premium"),
  async table(view) {
    const scenarios = await scenariosOf(view);
    const { layers } = scenarios.find(({ isChosen }) => isChosen)!;
    return tabulate<TrendScenario>(scenarios, [
      column(trendName(view), "text", ({ trend, isChosen }) => `${levelText(trend)}${isChosen ? " (chosen)" : ""}`),
      ...layers.map((layer, k) =>
        column<TrendScenario>(layerName(layer), "amount", (each) => each.layers[k]?.quote?.purePremium),
      ),
    ]);
  },
  notes: async (view) =>
    (await scenariosOf(view)).flatMap(({ trend, finding }): Finding[] =>
      finding ? [within(`No price at ${levelText(trend)}`, finding)] : [],
    ),
  json: { trend: (view) => scenariosOf(view).then(trendTable) },
};

const FACTS = factsExhibit<TowerData>(async (view) => {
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
    ...settingItems(view),
  ];
});

// The diagnostics are of one book, and each layer has its own, so a tower has none.
export const SECTIONS: Section<TowerData>[] = [
  {
    id: "headline",
    title: "Price",
    explanation:
      "The pure premium, with the premiums expected for reinstatements, meets the expected loss after aggregate terms. " +
      "It has no loading for expenses or risk, and no discount.",
    exhibits: [PREMIUMS, WARNINGS],
  },
  {
    id: "tower",
    title: "The tower",
    explanation:
      "The burning cost is before aggregate terms, and is the sum of known claims, IBNER and true IBNR. " +
      "The expected loss and its quantiles are after them, and include the error of estimation.",
    exhibits: [BY_LAYER],
    isOpen: true,
  },
  {
    id: "experience",
    title: "Past loss rates",
    explanation:
      "Each origin's ultimate in the layer, per unit of its exposure. Rates that drift speak against the trends; " +
      "the newest origins are mostly true IBNR, and so say least.",
    exhibits: [LOSS_RATES],
    isOpen: true,
  },
  {
    id: "trend",
    title: "Sensitivity to the trend",
    explanation: "The tower again, from the same seed, with claims revalued by up to two points a year less and more.",
    exhibits: [TRENDS],
  },
  factsSection(FACTS),
];
