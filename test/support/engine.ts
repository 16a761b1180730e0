import assert from "node:assert/strict";
import { Worker } from "node:worker_threads";
import { type FormulaName, FORMULAS } from "../../src/formulas/catalogue.js";
import { evaluateFormula } from "../../src/formulas/evaluate.js";
import type { BookData } from "../../src/model/data/book.js";
import { EXAMPLE } from "../../src/model/data/example.js";
import { InputError } from "../../src/model/findings/findings.js";
import { workerThreads } from "../../src/runner/node.js";
import { Runner } from "../../src/runner/runner.js";
import type { Table } from "../../src/formulas/table.js";

/** A worker thread on the TypeScript source, which Node cannot load by itself. */
export function sourceWorker() {
  const [api, script] = [
    import.meta.resolve("tsx/esm/api"),
    new URL("../../src/runner/node-worker.ts", import.meta.url),
  ];
  const code = `import(${JSON.stringify(api)}).then(({ register }) => (register(), import(${JSON.stringify(script)})))`;
  return new Worker(code, { eval: true, execArgv: [] });
}

/** Such threads compile the source as they start, so the runner must wait for them and not work in slices. */
export const threadRunner = (workers: number, create = sourceWorker) =>
  new Runner(workerThreads(create), workers, { startSeconds: 100, silenceSeconds: 100 });

const runner = new Runner();

/** A book as three labelled ranges. */
export function rangesOf({ newClaims, decrease, exposure }: BookData) {
  const periods = Array.from(newClaims[0], (_, j) => j + 1);
  const triangle = (rows: BookData["decrease"]) => [
    ["Origin", ...periods],
    ...rows.map((row, i) => [i + 1, ...periods.map((_, j) => row[j] ?? null)]),
  ];
  const exposures = [["Origin", "Exposure"], ...exposure.map((value, i) => [i + 1, value])];
  return { new: triangle(newClaims), decrease: triangle(decrease), exposure: exposures };
}

/** Evaluates a formula with named arguments, on the paper's data unless others are given. */
export function formula(name: FormulaName, named = {}, context = {}) {
  const values = { ...rangesOf(EXAMPLE), ...named };
  return evaluateFormula(
    name,
    FORMULAS[name].parameters.map(({ name }) => values[name]),
    { runner, ...context },
  );
}

export const figure = async (name: FormulaName, named = {}) => (await formula(name, named))[0][0] as number;

export function column(table: Table, header: string) {
  assert.ok(table[0].includes(header), `no column ${header} in ${table[0]}`);
  return table.slice(1).map((row) => row[table[0].indexOf(header)]) as number[];
}

/** The cell under a header, in the row that starts with `row`. */
export const cell = (table: Table, row: string | number, header = "Value") =>
  column(table, header)[table.slice(1).findIndex(([label]) => label === row)];

export const rowsNamed = (table: Table, name: string) =>
  table.filter(([label]) => label === name).map((row) => `${row.at(-1)}`);

export async function assertRefused(name: FormulaName, named: object, message: RegExp) {
  await assert.rejects(formula(name, named), (error: Error) => {
    assert.ok(error instanceof InputError, error.stack);
    assert.match(error.message, message);
    return true;
  });
}

/** The paper's book with some cells replaced: [origin, period, value], counted from 1. */
export function exampleWith(changes: { newClaims?: number[][]; decrease?: number[][] }) {
  const book = structuredClone(EXAMPLE) as { newClaims: number[][]; decrease: number[][]; exposure: number[] };
  for (const [part, cells] of Object.entries(changes))
    for (const [i, j, value] of cells) book[part][i - 1][j - 1] = value;
  return rangesOf(book);
}
