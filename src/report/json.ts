// A report for a program: its exhibits' unrounded figures, by their keys.
import { finite } from "../formulas/evaluate.js";
import type { Item, ResultTable } from "../formulas/table.js";
import { parseOptions } from "../input/options.js";
import { asInputError } from "../model/findings/findings.js";
import { optionsWhere, writeOptions } from "../options/options.js";
import { PRICING_OPTIONS } from "../options/pricing.js";
import { leftOutNotes } from "./applied-options.js";
import { problemsOf } from "./blocks.js";
import type { View } from "./context.js";
import { type Exhibit, tableOfExhibit } from "./exhibit.js";
import { exhibitsOf, type JobContext } from "./job.js";
import type { LoadedSection } from "./load.js";
import { VERSION } from "./version.js";

const isTable = (value: unknown): value is ResultTable => value instanceof Object && "columns" in value;

/** An object for each row, with the headers as its keys. */
export function rowObjects(table: ResultTable): object[] {
  const { columns, rows } = finite(table);
  return rows.map((row) => Object.fromEntries(columns.map(({ header }, k) => [header, row[k]])));
}

export const itemsObject = (items: readonly Item[]): object =>
  Object.fromEntries(items.map(([item, , value = ""]) => [item, value]));

/** @param printed The report as the terminal has it. Its warnings and problems are the JSON's. */
export async function reportJson(context: JobContext, exhibits: Exhibit[], printed: LoadedSection[]): Promise<object> {
  const report = context.input;
  const { job, request, data } = report;
  const blocks = printed.flatMap((each) => each.blocks);
  const errors = new Set(problemsOf(blocks));
  const figures: Record<string, unknown> = {};
  for (const exhibit of exhibits) {
    const { json } = exhibit;
    const keys = typeof json === "string" ? { [json]: (view: View) => tableOfExhibit(exhibit, view) } : json!;
    for (const [key, compute] of Object.entries(keys)) {
      try {
        const value = await compute(context.view(exhibit));
        figures[key] = isTable(value) ? rowObjects(value) : value;
      } catch (error) {
        const { message } = asInputError(error);
        figures[key] = null;
        if (exhibitsOf(printed.map(({ section }) => section)).includes(exhibit)) errors.add(message);
      }
    }
  }
  // The options as given, less those of a price that this job leaves out. The record has those that were applied.
  const typed = parseOptions(request.optionsText);
  const kept = optionsWhere(typed, (_, name) => name in report.options || !(name in PRICING_OPTIONS));
  const warnings = blocks.flatMap((block) => (block.kind === "warnings" ? block.warnings : []));
  return {
    version: VERSION,
    kind: request.kind,
    job: job.choice.name,
    options: writeOptions(kept) === writeOptions(typed) ? (request.optionsText ?? "") : writeOptions(kept),
    ...job.json,
    ...figures,
    judgement: data.judgement,
    warnings: warnings.map(({ code, message, place }) => ({ code, message, place })),
    notes: [...((figures.notes as string[] | null) ?? []), ...leftOutNotes(report)],
    errors: [...errors],
  };
}
