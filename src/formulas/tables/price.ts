import type { LayerExperience, LayerPrice, TrendScenario } from "../../analysis/pricing/price.js";
import { type Cell, column, type ColumnOf, type ResultTable, tabulate } from "../table.js";
import { riskColumns } from "./distribution.js";

const orUnlimited = (amount: number): Cell => (amount === Infinity ? "unlimited" : amount);

const LAYER_COLUMNS: ColumnOf<Pick<LayerExperience, "priority" | "limit">>[] = [
  column("Priority", "amount", "priority"),
  column("Limit", "amount", ({ limit }) => orUnlimited(limit)),
];
const BURNING_COST = column<LayerPrice>("Burning cost", "amount", ({ burningCost }) => burningCost?.total);
const PURE_PREMIUM = column<LayerPrice>("Pure premium", "amount", ({ quote }) => quote?.purePremium);
const MONEY = column<{ money: string }>("Money", "text", "money");

export function priceTable(layers: LayerPrice[], levels: readonly number[]): ResultTable {
  return tabulate(layers, priceColumns(levels));
}

export function priceColumns(levels: readonly number[]): ColumnOf<LayerPrice>[] {
  return [
    ...LAYER_COLUMNS,
    BURNING_COST,
    column("Expected loss", "amount", ({ quote }) => quote?.loss.mean),
    ...riskColumns(({ quote }: LayerPrice) => quote?.loss, levels, levels),
    column("Chance of loss", "share", ({ quote }) => quote?.chanceOfLoss),
    column("Chance of exhaustion", "share", ({ quote }) => quote?.chanceOfExhaustion),
    PURE_PREMIUM,
    column("Rate on exposure", "number", ({ quote }) => quote?.rateOnExposure),
    column("Rate on line", "share", ({ quote }) => quote?.rateOnLine),
    column("Known claims", "amount", ({ burningCost }) => burningCost?.knownClaims),
    column("IBNER", "amount", ({ burningCost }) => burningCost?.ibner),
    column("True IBNR", "amount", ({ burningCost }) => burningCost?.trueIbnr),
    column("Claims", "count", "claims"),
    column("Aggregate deductible", "amount", "aggregateDeductible"),
    column("Aggregate limit", "amount", ({ aggregateLimit }) => orUnlimited(aggregateLimit)),
    column("Reinstatements", "count", ({ reinstatements }) => orUnlimited(reinstatements)),
    column("Reinstatement rate", "share", "reinstatementRate"),
    MONEY,
    column("Note", "text", ({ findings }) => findings.map(({ message }) => message).join(" ")),
  ];
}

/** Loss rates: amounts per unit of exposure. */
export function experienceTable(layers: LayerExperience[]): ResultTable {
  const rows = layers.flatMap((layer) => layer.origins.map((origin) => ({ ...layer, ...origin })));
  return tabulate<(typeof rows)[number]>(rows, [
    ...LAYER_COLUMNS,
    column("Origin", "text", "origin"),
    column("Known claims", "number", "knownClaims"),
    column("IBNER", "number", "ibner"),
    column("True IBNR", "number", "trueIbnr"),
    column("Loss rate", "number", ({ knownClaims, ibner, trueIbnr }) => knownClaims + ibner + trueIbnr),
    column("Burning-cost rate", "number", ({ burningCost }) => burningCost?.rate),
    MONEY,
    column("Note", "text", ({ isExcluded }) => (isExcluded ? "excluded" : "")),
  ]);
}

/** A row for each layer and trend. */
export function trendTable(scenarios: TrendScenario[]): ResultTable {
  const chosen = scenarios.find(({ isChosen }) => isChosen)!.layers;
  const rows = chosen.flatMap((layer, k) =>
    scenarios.map(({ trend, layers, refusal }) => ({
      ...(layers[k] ?? { ...layer, burningCost: undefined, quote: undefined }),
      trend,
      refusal,
    })),
  );
  return tabulate<(typeof rows)[number]>(rows, [
    ...LAYER_COLUMNS,
    column("Trend", "share", "trend"),
    BURNING_COST,
    PURE_PREMIUM,
    MONEY,
    column("Note", "text", "refusal"),
  ]);
}
