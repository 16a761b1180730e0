import { chainLadder as chainLadderOf } from "../../analysis/reserve/chain-ladder.js";
import { summarise } from "../../analysis/reserve/reserve.js";
import { chainLadderTable } from "../../formulas/tables/reserve.js";
import { SPLIT_KINDS } from "../../input/slots.js";
import type { Block } from "../blocks.js";
import type { Section } from "../section.js";
import { tableBlock } from "../tabulate.js";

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
