import { rowsOf } from "../charts/columns.js";
import { InputError } from "../model/findings.js";
import type { Page } from "../report/page.js";
import { problemsOf, type SectionId } from "../report/section.js";
import type { Source } from "../report/source.js";
import type { Cell, Table } from "../tables/table.js";
import { VERSION } from "./version.js";

/** The short report as the formulas' unrounded results, a row as an object. What the data do not allow is null. */
export async function reportJson(source: Source, { sections }: Page): Promise<string> {
  const errors = new Set(sections.flatMap(({ blocks }) => problemsOf(blocks)));
  const attempt = async <Value>(table: Promise<Table>, read: (table: Table) => Value): Promise<Value | null> => {
    try {
      return read(await table);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      errors.add(error.message);
      return null;
    }
  };
  const single = ([[cell]]: Table): Cell => cell;
  const rowsIn = (id: SectionId): object[] | null | undefined => {
    const blocks = sections.find(({ section }) => section.id === id)?.blocks;
    const table = blocks?.find((block) => block.kind === "table");
    return blocks && (table ? rowsOf(table.cells) : null);
  };
  const facts = (info: Table): object =>
    Object.fromEntries(info.slice(1).filter(([item]) => item !== "Judgement" && item !== "Note"));
  const report = {
    version: VERSION,
    options: source.input.options ?? "",
    reserve: await source.reserve(),
    msep: await attempt(source.table("SCHNIEPER.MSEP"), single),
    rate: await attempt(source.table("SCHNIEPER.RATE"), single),
    summary: await attempt(source.table("SCHNIEPER.SUMMARY"), rowsOf),
    simulation: await attempt(source.run("CT.SUMMARY"), rowsOf),
    quantiles: await attempt(source.run("CT.BOOTSTRAP"), rowsOf),
    nextOrigin: rowsIn("rate"),
    coverage: rowsIn("coverage"),
    facts: await attempt(source.run("CT.INFO"), facts),
    judgement: source.judgement,
    notes: await source.notes(),
    errors: [...errors],
  };
  return `${JSON.stringify(report, null, 2)}\n`;
}
