// The price of a listing's tower.
import { describeJudgement } from "../../analysis/fitting/judgement.js";
import {
  experience,
  type LayerExperience,
  type LayerPrice,
  price,
  type Tower,
  type TrendScenario,
  trendScenarios,
} from "../../analysis/pricing/price.js";
import { DEFAULT_SEED, type Simulator } from "../../analysis/distribution/simulator.js";
import { column, type Item, itemsTable, type ResultTable, tabulate } from "../../formulas/table.js";
import { judgementItems } from "../../formulas/tables/distribution.js";
import { priceTable } from "../../formulas/tables/price.js";
import { withoutReasons } from "../../input/options.js";
import { levelText } from "../../model/findings/findings.js";
import { layerName } from "../../model/data/treaty.js";
import type { Options } from "../../options/options.js";
import { ENGINE } from "../../simulation/run-spec.js";
import type { Block } from "../blocks.js";
import { describeData } from "../data.js";
import { formatCell } from "../format.js";
import type { Part, Section } from "../section.js";
import type { Source } from "../source.js";
import { tableBlock } from "../tabulate.js";
import { charts } from "./distribution.js";

const OF_TOWERS = { kinds: ["listing"], job: "price" } as const;

/** An analysis of the report's tower, done once for all the parts that show it. */
function ofTower<Result>(
  analysis: (tower: Tower, options: Options, simulator: Simulator) => Result | Promise<Result>,
): (source: Source) => Promise<Result> {
  const results = new WeakMap<Source, Promise<Result>>();
  return (source) => {
    const { tower, listing } = source.input;
    const added = { law: listing?.law, ...source.pricing, ...source.modelError };
    if (!results.has(source))
      results.set(
        source,
        source.analyse((_, ...rest) => analysis(tower!, ...rest), added),
      );
    return results.get(source)!;
  };
}

export const pricesOf = ofTower(price);
export const experienceOf = ofTower(experience);
export const scenariosOf = ofTower(trendScenarios);

/** A title that says which year's money its figures are in. */
function inMoney(title: string, layers: readonly LayerExperience[]): string {
  const monies = new Set(layers.map(({ money }) => money.replace(/^./, (letter) => letter.toLowerCase())));
  return `${title} (${[...monies].join("; ")})`;
}

/** Each warning once, with the layers that it is about unless it is about all of them. */
export function layerNotes(layers: readonly LayerExperience[]): string[] {
  const messages = new Set(layers.flatMap(({ findings }) => findings.map(({ message }) => message)));
  return [...messages].map((text) => {
    const own = layers.filter(({ findings }) => findings.some(({ message }) => message === text));
    return own.length === layers.length ? text : `${own.map(layerName).join(", ")}: ${text}`;
  });
}

export const towerHeadline: Section = {
  id: "headline",
  ...OF_TOWERS,
  title: "Price",
  explanation:
    "The pure premium, with the premiums expected for reinstatements, meets the expected loss after aggregate terms. " +
    "It has no loading for expenses or risk, and no discount.",
  parts: [
    async (source): Promise<Block[]> => {
      const layers = await pricesOf(source);
      const figures = layers.map(({ quote, money, ...layer }) => {
        const onLine = quote?.rateOnLine === undefined ? "" : `, ${formatCell(quote.rateOnLine, "share", 0)} on line`;
        return {
          label: layerName(layer),
          value: quote ? formatCell(quote.purePremium, "amount", source.decimals) : "Not priced",
          detail: quote && `${source.titled("Pure premium")}${onLine}. ${money}`,
        };
      });
      return [{ kind: "figures", figures }];
    },
  ],
};

/** CT.PRICE on its side, which a narrow pane and a page can both hold. The heading and the notes have its words. */
function byLayer(layers: LayerPrice[], levels: readonly number[]): ResultTable {
  const { columns, rows } = priceTable(layers, levels);
  const items = columns.flatMap(({ header, unit }, k): Item[] =>
    unit === "text" ? [] : [[String(header), unit, ...rows.map((row) => row[k])]],
  );
  return { ...itemsTable(items, layers.map(layerName)), shape: "table" };
}

export const tower: Section = {
  id: "tower",
  ...OF_TOWERS,
  title: "The tower",
  explanation:
    "The burning cost is before aggregate terms, and is the sum of known claims, IBNER and true IBNR. " +
    "The expected loss and its quantiles are after them, and include the error of estimation.",
  parts: [
    async (source): Promise<Block[]> => {
      const layers = await pricesOf(source);
      const title = inMoney(source.titled("By layer"), layers);
      return [tableBlock(title, byLayer(layers, source.levels), source.decimals)];
    },
  ],
};

const lossRates: Part = async (source) => {
  const layers = await experienceOf(source);
  // A threshold may drop the oldest origins, but does so for every layer alike.
  const { origins } = layers[0];
  const rateOf = ({ origins, burningCost }: LayerExperience, i: number): number | undefined =>
    i < origins.length ? origins[i].knownClaims + origins[i].ibner + origins[i].trueIbnr : burningCost?.rate;
  const labels = [
    ...origins.map(({ origin, isExcluded }) => (isExcluded ? `${origin} (excluded)` : origin)),
    "Burning cost",
  ];
  const table = tabulate(
    [...labels.keys()],
    [
      column("Origin", "text", (i) => labels[i]),
      ...layers.map((layer) => column(layerName(layer), "number", (i: number) => rateOf(layer, i))),
    ],
  );
  return [tableBlock(inMoney("Loss rates", layers), { ...table, shape: "with total" }, 0)];
};

export const pastRates: Section = {
  id: "experience",
  ...OF_TOWERS,
  title: "Past loss rates",
  explanation:
    "Each origin's ultimate in the layer, per unit of its exposure. Rates that drift speak against the trends; " +
    "the newest origins are mostly true IBNR, and so say least.",
  parts: [
    async (source): Promise<Block[]> => {
      const { lossRateChart } = await charts();
      const priced = (await experienceOf(source)).filter(({ burningCost }) => burningCost);
      return priced.map((layer) => ({
        kind: "chart",
        chart: lossRateChart(layer, inMoney(layerName(layer), [layer])),
      }));
    },
    lossRates,
  ],
  brief: [lossRates],
};

const trendName = ({ input }: Source): string => (input.tower!.index ? "Trend on top of the index" : "Trend");

function trendTitle(source: Source, title: string, scenarios: TrendScenario[]): string {
  return inMoney(
    source.titled(title),
    scenarios.flatMap(({ layers }) => layers),
  );
}

const trendPrices: Part = async (source) => {
  const scenarios = await scenariosOf(source);
  const { layers } = scenarios.find(({ isChosen }) => isChosen)!;
  const table = tabulate<TrendScenario>(scenarios, [
    column(trendName(source), "text", ({ trend, isChosen }) => `${levelText(trend)}${isChosen ? " (chosen)" : ""}`),
    ...layers.map((layer, k) =>
      column<TrendScenario>(layerName(layer), "amount", (each) => each.layers[k]?.quote?.purePremium),
    ),
  ]);
  const refusals = scenarios.flatMap(({ trend, refusal }): Block[] =>
    refusal ? [{ kind: "note", text: `No price at ${levelText(trend)}. ${refusal}` }] : [],
  );
  return [tableBlock(trendTitle(source, "Pure premium", scenarios), table, source.decimals), ...refusals];
};

export const trend: Section = {
  id: "trend",
  ...OF_TOWERS,
  title: "Sensitivity to the trend",
  explanation: "The tower again, from the same seed, with claims revalued by up to two points a year less and more.",
  parts: [
    async (source): Promise<Block[]> => {
      const scenarios = await scenariosOf(source);
      const title = trendTitle(source, "Change in pure premium", scenarios);
      return [{ kind: "chart", chart: (await charts()).trendChart(scenarios, layerName, title, trendName(source)) }];
    },
    trendPrices,
  ],
  brief: [trendPrices],
};

/** What it takes to give the same price again. */
export async function towerFactItems(source: Source): Promise<Item[]> {
  const { tower, seed = DEFAULT_SEED, listing } = source.input;
  const { trend = 0, exposureTrend = 0, threshold } = source.options;
  return [
    ["Data", "text", describeData(source.book, tower)],
    ["Money", "text", (await experienceOf(source))[0].money],
    ["Claims trend", "text", tower!.index ? "by the index" : levelText(trend)],
    ["Exposure trend", "text", levelText(exposureTrend)],
    ["Threshold", "amount", threshold ?? "not given"],
    ["Exposure priced", "number", tower!.nextExposure],
    ["Method", "text", source.titled(`From individual claims, ${listing?.law ?? "empirical"} sizes`)],
    ["M", "count", source.replicates],
    ["Seed", "text", seed],
    ["Engine", "text", ENGINE],
  ];
}

export const towerFacts: Section = {
  id: "facts",
  ...OF_TOWERS,
  title: "The run",
  explanation: "The same input, settings and engine number give the same figures, in Excel or on the command line.",
  parts: [
    async (source): Promise<Block[]> => {
      const items = [...(await towerFactItems(source)), ...judgementItems(describeJudgement(source.common))];
      const text = withoutReasons(source.input.optionsText);
      if (text) items.push(["Options", "text", text]);
      return [tableBlock("Facts", itemsTable(items), source.decimals)];
    },
  ],
};
