import { chainLadder as chainLadderOf } from "../../analysis/chain-ladder.js";
import { burningCostRate, summarise } from "../../analysis/reserve.js";
import { quantileTable } from "../../formulas/tables/distribution.js";
import { chainLadderTable } from "../../formulas/tables/reserve.js";
import { SPLIT_KINDS } from "../../input/slots.js";
import type { Block } from "../blocks.js";
import { amountDecimals, formatCell } from "../format.js";
import type { Section } from "../section.js";
import { tableBlock } from "../tabulate.js";
import { methodName } from "./distribution.js";

export const chainLadder: Section = {
  id: "chainLadder",
  kinds: SPLIT_KINDS,
  job: "reserve",
  title: "The chain ladder beside it",
  explanation:
    "The chain ladder on the incurred triangle, without exposure or judgement, with Mack's error and the " +
    "Merz–Wüthrich one-year error. Schnieper's reserve stands in the last column.",
  parts: [
    async (source): Promise<Block[]> => {
      const { lastVariance, excludeRises } = source.options;
      const table = chainLadderTable(chainLadderOf(source.book, { lastVariance, excludeRises, ...source.modelError }));
      const { origins, total } = await source.analyse(summarise, { lastVariance: "zero" });
      table.columns.push({ header: "Schnieper", unit: "amount" });
      [...origins, total].forEach(({ reserve }, i) => table.rows[i].push(reserve));
      return [tableBlock(source.titled("Chain ladder"), table, source.decimals)];
    },
  ],
};

export const rate: Section = {
  id: "rate",
  kinds: SPLIT_KINDS,
  job: "price",
  title: "Pricing",
  explanation:
    "The burning-cost rate is a new origin's expected ultimate per unit of exposure. " +
    "Option nextExposure adds the distribution of that origin's loss.",
  parts: [
    async (source): Promise<Block[]> => {
      const value = formatCell(await source.analyse(burningCostRate), "number", 0);
      return [{ kind: "figures", figures: [{ label: "Burning-cost rate", value }] }];
    },
    async (source): Promise<Block[]> => {
      const { method, nextExposure } = source.options;
      if (nextExposure === undefined) return [];
      const { total } = await source.loss({ method, nextExposure, ...source.modelError });
      // A new origin may be of quite another size than the reserve.
      const decimals = amountDecimals(Math.max(...source.levels.map((level) => Math.abs(total.quantile(level)))));
      const title = `Ultimate loss of a new origin with exposure ${nextExposure} (${methodName(source)})`;
      return [tableBlock(source.titled(title), quantileTable(total, source.levels), decimals)];
    },
  ],
};
