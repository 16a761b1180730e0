import { isNumber, itemOf, rowsOf } from "../../charts/columns.js";
import { InputError } from "../../model/findings.js";
import { type Cell, levelHeader, type Table } from "../../tables/table.js";
import type { Block, FiguresBlock } from "../blocks.js";
import { formatCell } from "../format.js";
import type { Part, Section } from "../section.js";
import { type FormulaName, KEY_LEVEL, type Source } from "../source.js";
import { keepColumns, tableBlock } from "../tabulate.js";

/** A part that shows one formula's table as it is. */
export function tablePart(title: string, name: FormulaName, options?: string): Part {
  return async (source) => [tableBlock(title, await source.table(name, options), await source.decimals())];
}

export async function amountFormat(source: Source): Promise<(cell: Cell) => string> {
  const decimals = await source.decimals();
  return (cell) => formatCell(cell, "amount", decimals);
}

/** A quantile as a key figure, from a table of the one level. */
export async function quantileFigure(source: Source, quantiles: Table): Promise<FiguresBlock["figures"][number]> {
  const amount = await amountFormat(source);
  const [{ Level: level, Quantile: quantile, "Standard error": error = "" }] = rowsOf(quantiles, "Level", "Quantile");
  const detail = isNumber(error) ? `± ${amount(error)} Monte Carlo error` : error ? `Unreliable: ${error}` : undefined;
  return { label: `${levelHeader(+level)} quantile`, value: amount(quantile), detail };
}

/** Names the main simulation, so that no figure of it is taken for another method's or another horizon's. */
export async function runName(source: Source): Promise<string> {
  const { horizon = "ultimate", interval } = source.options;
  const info = await source.run("CT.INFO");
  const outcome = horizon === "ultimate" ? "" : itemOf(info, "Outcome");
  const parts = [itemOf(info, "Method"), String(outcome).toLowerCase(), interval === "studentised" ? interval : ""];
  return parts.filter(Boolean).join(", ");
}

export const headline: Section = {
  id: "headline",
  title: "Reserve",
  explanation:
    "The reserve is ultimate less incurred, so it leaves out case reserves. " +
    "True IBNR is for claims still to be reported, IBNER for the development of known claims.",
  parts: [
    async (source): Promise<Block[]> => {
      const amount = await amountFormat(source);
      // The split needs no variance, and this rule lets the smallest books have it.
      const total = rowsOf(await source.table("SCHNIEPER.SUMMARY", "lastVariance=zero"), "True IBNR", "IBNER").at(-1)!;
      const figures = ["Reserve", "True IBNR", "IBNER"].map((label) => ({
        label,
        value: amount(total[label]),
        detail: label === "Reserve" && source.judgement.length > 0 ? "with judgement" : undefined,
      }));
      return [{ kind: "figures", figures }];
    },
    async (source): Promise<Block[]> => {
      const amount = await amountFormat(source);
      const { Mean: mean, Deviation: deviation } = rowsOf(await source.run("CT.SUMMARY"), "Mean", "Deviation").at(-1)!;
      const reserve = await source.reserve();
      const share = reserve > 0 ? `${formatCell(+deviation / reserve, "percent", 0)} of the reserve` : undefined;
      const figures = [
        { label: "Mean", value: amount(mean), detail: await runName(source) },
        { label: "Deviation", value: amount(deviation), detail: share },
        await quantileFigure(source, await source.run("CT.BOOTSTRAP", { levels: KEY_LEVEL })),
      ];
      return [{ kind: "figures", figures }];
    },
  ],
};

export const origins: Section = {
  id: "origins",
  title: "By origin",
  explanation:
    "The prediction error is the root of the MSEP. Errors and quantiles of origins do not add up to the total's.",
  parts: [
    async (source): Promise<Block[]> => {
      const title = `Closed form (last variance: ${source.options.lastVariance ?? "mack"})`;
      return tablePart(title, "SCHNIEPER.SUMMARY")(source);
    },
    async (source): Promise<Block[]> => {
      const summary = await source.run("CT.SUMMARY");
      const lastTail = summary[0].at(-1);
      const table = keepColumns(summary, (header) => !header.startsWith("TVaR") || header === lastTail);
      const rule = itemOf(await source.run("CT.INFO"), "Last variance");
      return [tableBlock(`${await runName(source)} (last variance: ${rule})`, table, await source.decimals())];
    },
  ],
};

export const checks: Section = {
  id: "checks",
  title: "Data and assumptions",
  explanation: "How the input was read, what is doubtful in it, and tests of the model's assumptions.",
  parts: [async (source): Promise<Block[]> => [tableBlock("Checks", await source.table("SCHNIEPER.CHECK"), 0)]],
};

export const facts: Section = {
  id: "facts",
  title: "The run",
  explanation: "The same input, settings and engine number give the same figures, in Excel or on the command line.",
  parts: [
    async (source): Promise<Block[]> => {
      const judgement = source.judgement.map((text) => ["Judgement", text]);
      const options = source.input.options?.trim() ? [["Options", source.input.options.trim()]] : [];
      try {
        const info = await source.run("CT.INFO");
        const rows = info.filter(([item, value]) => item !== "Note" && value !== "");
        return [tableBlock("Facts", [...rows, ...options], await source.decimals())];
      } catch (error) {
        // The reserve may stand without a simulation, and must not stand without its judgement.
        if (!(error instanceof InputError) || options.length === 0) throw error;
        const table = tableBlock("Facts", [["Item", "Value"], ...judgement, ...options], 0);
        return [table, { kind: "problem", text: error.message }];
      }
    },
    async (source): Promise<Block[]> => (await source.notes()).map((text) => ({ kind: "note", text })),
  ],
};
