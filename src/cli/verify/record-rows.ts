// What another release's page must say of its own record. It depends on the record alone, and not on today's report.
import { DEFAULT_LEVELS, DEFAULT_REPLICATES, DEFAULT_SEED } from "../../analysis/distribution/simulator.js";
import type { InputName } from "../../input/inputs.js";
import { splitOptions } from "../../input/options.js";
import type { AboutName } from "../../report/about.js";
import type { SavedRecord } from "../../report/record/saved.js";
import { plain } from "./frame.js";
import { type Grid, numbersIn } from "./match-tables.js";

const rounded = (value: number): number => Number(value.toPrecision(12));

/** By a row's label: its text, or the numbers in its text. */
function expectedRows({ provenance, input }: SavedRecord): Map<string, string | number[]> {
  const [, ranges, { priority, limit }, { segment }] = input.reading;
  const { meanClaim, replicates = DEFAULT_REPLICATES, seed = DEFAULT_SEED, levels = DEFAULT_LEVELS } = input.settings;
  const about = (name: AboutName): string => provenance.about[name] ?? "not stated";
  const value = (name: InputName, scale: number = 1): string | number[] => {
    const cell = ranges[name]?.cells[0]?.[0] ?? "";
    return typeof cell === "number" ? [Math.abs(cell * scale)] : String(cell) || "none";
  };
  return new Map(
    Object.entries({
      ...{ Title: about("title"), "Valuation date": about("valuationDate") },
      ...{ Currency: about("currency"), Unit: about("unit") },
      ...(ranges.layers === undefined && { Layer: input.claims ? [limit, priority].filter(Number.isFinite) : [] }),
      // A chosen segment may have its own E[Z], which is in its table and not in the settings.
      ...((meanClaim || !segment) && {
        Settings: [meanClaim ?? [], replicates, seed, levels.map((level) => 100 * level)].flat(),
      }),
      ...{ "Discount rate": value("discount", 100), "Last year's judgement": value("priorOptions") },
      ...{ "Prior rate": value("priorRate"), Correlation: value("correlation") },
      Version: numbersIn(`${provenance.version} ${provenance.engine}`),
    }),
  );
}

const OPTION_ROWS = ["Options", "Not applied"];

/** Whether those rows list the record's options, and no others but those of a chosen segment. */
function listsOptions(rows: string[][], { input }: SavedRecord): boolean {
  const pairsIn = (text?: string): string[] =>
    splitOptions(text).flatMap(({ name, value, text }) => (value && name !== "reason" ? plain(text) : []));
  const given = pairsIn(input.settings.optionsText);
  const shown = rows.flatMap(([label, text]) => (OPTION_ROWS.includes(label) ? pairsIn(text) : []));
  return given.every((pair) => shown.includes(pair)) && (shown.length === given.length || !!input.reading[3].segment);
}

/** Returns the rows that could not be checked, and a line for each that the record contradicts. */
export function checkRecordRows(rows: string[][], record: SavedRecord): { others: string[][]; lines: string[] } {
  const expected = expectedRows(record);
  const wrong = rows.filter(([label, text = ""]) => {
    if (label === "Options") return !listsOptions(rows, record);
    const due = expected.get(label);
    if (due === undefined || typeof due === "string") return due !== undefined && text !== plain(due);
    const numbers = numbersIn(text.replace("X̂/5", ""));
    return String(numbers.map(rounded)) !== String(due.map(rounded)) && !(label === "Layer" && numbers.length === 0);
  });
  return {
    others: rows.filter(([label]) => !expected.has(label) && !OPTION_ROWS.includes(label)),
    lines: wrong.map(([label, text]) => `${label}: the page has "${text}", which is not what its record holds.`),
  };
}

/** The record's ranges, laid out as a page shows an input as it was given. */
export function givenGrids({ input }: SavedRecord): Grid[] {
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
