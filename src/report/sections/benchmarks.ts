import { rowsOf } from "../../charts/columns.js";
import { evaluateFormula } from "../../formulas/evaluate.js";
import { InputError } from "../../model/findings.js";
import type { Table } from "../../tables/table.js";
import type { Block } from "../blocks.js";
import { amountDecimals, formatCell } from "../format.js";
import type { Section } from "../section.js";
import type { Source } from "../source.js";
import { tableBlock } from "../tabulate.js";
import { methodName, methodOption } from "./distribution.js";

/** The chain ladder on the book's own incurred triangle, whose shape is stated so that nothing is guessed again. */
function chainLadderTable({ book, context, options }: Source): Promise<Table> {
  // The formula's own message would name a cell of a range that the user has never seen.
  book.incurred.forEach((row, i) => {
    const j = row.findIndex((amount, k) => amount !== 0 && row[k - 1] === 0);
    if (j < 0) return;
    throw new InputError(
      `Origin ${book.origins[i]} rises from 0 in period ${book.periods[j]}, which no chain-ladder factor can describe. ` +
        "Schnieper's model allows for such late claims.",
    );
  });
  const rows = book.incurred.map((row, i) => [book.origins[i], ...book.periods.map((_, j) => row[j] ?? null)]);
  const shape = `labels=both; ages=${book.ages.join(",")}; step=${book.step}`;
  const rule = options.lastVariance ? `; lastVariance=${options.lastVariance}` : "";
  return evaluateFormula("SCHNIEPER.CHAINLADDER", [[["Origin", ...book.periods], ...rows], shape + rule], context);
}

export const chainLadder: Section = {
  id: "chainLadder",
  title: "The chain ladder beside it",
  explanation:
    "The chain ladder on the incurred triangle, without exposure or judgement, with Mack's error and the " +
    "Merz–Wüthrich one-year error. Schnieper's reserve stands in the last column.",
  parts: [
    async (source): Promise<Block[]> => {
      const table = await chainLadderTable(source);
      const ours = rowsOf(await source.table("SCHNIEPER.SUMMARY", "lastVariance=zero"), "Origin", "Reserve");
      const reserves = new Map(ours.map((row) => [String(row.Origin), row.Reserve]));
      const beside = table.map((row, i) => [...row, i === 0 ? "Schnieper" : (reserves.get(String(row[0])) ?? "")]);
      return [tableBlock("Chain ladder", beside, await source.decimals())];
    },
  ],
};

export const rate: Section = {
  id: "rate",
  title: "Pricing",
  explanation:
    "The burning-cost rate is a new origin's expected ultimate per unit of exposure. " +
    "Option nextExposure adds the distribution of that origin's loss.",
  parts: [
    async (source): Promise<Block[]> => {
      const [[value]] = await source.table("SCHNIEPER.RATE");
      return [{ kind: "figures", figures: [{ label: "Burning-cost rate", value: formatCell(value, "general", 0) }] }];
    },
    async (source): Promise<Block[]> => {
      const { nextExposure } = source.options;
      if (nextExposure === undefined) return [];
      const table = await source.table("CT.BOOTSTRAP", `${methodOption(source)}; ${source.routed.pricing}`);
      // A new origin may be of quite another size than the reserve.
      const decimals = amountDecimals(Math.max(...rowsOf(table, "Quantile").map((row) => Math.abs(+row.Quantile))));
      return [
        tableBlock(
          `Ultimate loss of a new origin with exposure ${nextExposure} (${methodName(source)})`,
          table,
          decimals,
        ),
      ];
    },
  ],
};
