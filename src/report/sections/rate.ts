import { moneyOf } from "../../analysis/fitting/as-if.js";
import { burningCostRate } from "../../analysis/reserve/reserve.js";
import { quantileTable } from "../../formulas/tables/distribution.js";
import { levelText } from "../../model/findings/findings.js";
import type { Block } from "../blocks.js";
import { amountDecimals, formatCell } from "../format.js";
import type { Section } from "../section.js";
import { tableBlock } from "../tabulate.js";
import { methodName } from "./distribution.js";

export const rate: Section = {
  id: "rate",
  kinds: ["split"],
  job: "price",
  title: "Pricing",
  explanation:
    "The burning-cost rate is a new origin's expected ultimate per unit of exposure, before aggregate terms. " +
    "Give that origin's exposure for the distribution of its loss.",
  parts: [
    async (source): Promise<Block[]> => {
      const { exposureTrend } = source.options;
      const value = formatCell(await source.analyse(burningCostRate, source.ofRate), "number", 0);
      const exposures = exposureTrend ? `; exposures revalued at ${levelText(exposureTrend)} a year` : "";
      const detail = `Claims: ${moneyOf(source.book).toLowerCase()}${exposures}`;
      return [{ kind: "figures", figures: [{ label: "Burning-cost rate", value, detail }] }];
    },
    async (source): Promise<Block[]> => {
      const { method, nextExposure, aggregateDeductible, aggregateLimit } = source.options;
      if (nextExposure === undefined && !aggregateDeductible && !aggregateLimit) return [];
      const { total } = await source.loss({ method, ...source.pricing, ...source.modelError });
      // A new origin may be of quite another size than the reserve.
      const decimals = amountDecimals(Math.max(...source.levels.map((level) => Math.abs(total.quantile(level)))));
      const amount = (value: number): string => formatCell(value, "amount", decimals);
      const terms = [
        aggregateDeductible && `an aggregate deductible of ${amount(aggregateDeductible)}`,
        aggregateLimit && `an aggregate limit of ${amount(aggregateLimit)}`,
      ].filter(Boolean);
      const after = terms.length > 0 ? `, after ${terms.join(" and ")}` : "";
      const money = moneyOf(source.book);
      const title = `Ultimate loss of a new origin with exposure ${nextExposure}${after} (${methodName(source)}; ${money.toLowerCase()})`;
      return [
        { kind: "figures", figures: [{ label: "Expected loss", value: amount(total.mean), detail: money + after }] },
        tableBlock(source.titled(title), quantileTable(total, source.levels), decimals),
      ];
    },
  ],
};
