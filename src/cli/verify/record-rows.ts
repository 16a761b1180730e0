// What another release's page must say of its own record. It depends on the record alone, and not on today's report.
import { DEFAULT_LEVELS, DEFAULT_REPLICATES, DEFAULT_SEED } from "../../analysis/distribution/simulator.js";
import { withoutReasons } from "../../input/options.js";
import type { CarriedRecord } from "../../report/record/schema.js";
import { plain } from "./frame.js";
import { type Grid, numbersIn } from "./match-tables.js";

const rounded = (value: number): number => Number(value.toPrecision(12));

/** By a row's label: its text, or the numbers in its text. */
function expectedRows({ provenance, input }: CarriedRecord): Map<string, string | number[]> {
  const [, ranges, { priority, limit }] = input.reading;
  const { meanClaim, replicates = DEFAULT_REPLICATES, seed = DEFAULT_SEED, levels = DEFAULT_LEVELS } = input.settings;
  const about = (name: string): string => provenance.about[name] ?? "not stated";
  const value = (name: string, scale: number = 1): string | number[] => {
    const cell = ranges[name]?.cells[0]?.[0] ?? "";
    return typeof cell === "number" ? [Math.abs(cell * scale)] : String(cell) || "none";
  };
  return new Map(
    Object.entries({
      ...{ Title: about("title"), "Valuation date": about("valuationDate") },
      ...{ Currency: about("currency"), Unit: about("unit") },
      ...(ranges.layers === undefined && { Layer: input.claims ? [limit, priority].filter(Number.isFinite) : [] }),
      Settings: [meanClaim ?? [], replicates, seed, levels.map((level) => 100 * level)].flat(),
      ...{ "Discount rate": value("discount", 100), "Last year's judgement": value("priorOptions") },
      ...{ "Prior rate": value("priorRate"), Correlation: value("correlation") },
      Options: withoutReasons(input.settings.optionsText) || "none",
      Version: numbersIn(`${provenance.version} ${provenance.engine}`),
    }),
  );
}

/** Returns the rows that could not be checked, and a line for each that the record contradicts. */
export function checkRecordRows(rows: string[][], record: CarriedRecord): { others: string[][]; lines: string[] } {
  const expected = expectedRows(record);
  const wrong = rows.filter(([label, text = ""]) => {
    const due = expected.get(label);
    if (due === undefined || typeof due === "string") return due !== undefined && text !== plain(due);
    const numbers = numbersIn(text.replace("X̂/5", ""));
    return String(numbers.map(rounded)) !== String(due.map(rounded)) && !(label === "Layer" && numbers.length === 0);
  });
  return {
    others: rows.filter(([label]) => !expected.has(label)),
    lines: wrong.map(([label, text]) => `${label}: the page has "${text}", which is not what its record holds.`),
  };
}

/** The record's ranges, laid out as a page shows an input as it was given. */
export function givenGrids({ input }: CarriedRecord): Grid[] {
  const tables = Object.values(input.reading[1]).map(({ cells }) => {
    const rows = cells.map((row) =>
      row.map((cell) => plain(String(typeof cell === "number" ? Number(cell.toPrecision(15)) : (cell ?? "")))),
    );
    if (rows.length > 1 && typeof cells[0][0] !== "number" && cells[0][0] !== true) return rows;
    const width = rows.reduce((most, { length }) => Math.max(most, length), 0);
    return [Array.from({ length: width + 1 }, (_, k) => String(k)), ...rows.map((row, i) => [String(i + 1), ...row])];
  });
  return tables.map((text) => ({ section: "input", title: "As given", text }));
}
