import assert from "node:assert/strict";
import { evaluateFormula } from "../../src/formulas/evaluate.js";
import { readOptions } from "../../src/input/options.js";
import { readBook } from "../../src/input/read-book.js";
import { readHistories } from "../../src/input/read-histories.js";
import { cutToLayer } from "../../src/model/data/cut.js";
import { EXAMPLE } from "../../src/model/data/example.js";
import { InputError } from "../../src/model/findings/findings.js";
import { createNodeRunner } from "../../src/runner/node.js";

export const PAPER = EXAMPLE;
export const PAPER_RESERVE = 283.937733;
export const BLANKS = [0, null, ""];
/** FUZZ=100 runs a hundred times as many cases, and FUZZ_SEED other ones. */
export const runs = (count) => ({
  numRuns: count * Number(process.env.FUZZ ?? 1),
  seed: Number(process.env.FUZZ_SEED ?? 1),
});

export const readListing = (range, layer, options = {}) => cutToLayer(readHistories(range, options), layer);

export const count = (length, from = 1, by = 1) => Array.from({ length }, (_, k) => from + k * by);
export const sum = (values) => values.reduce((total, value) => total + value, 0);
export const widest = (rows) => Math.max(...rows.map((row) => row.length));
/** A rectangle, with null for a blank. */
export const pad = (rows, width = widest(rows)) => rows.map((row) => count(width, 0).map((j) => row[j] ?? null));
export const transpose = (rows) => pad(rows)[0].map((_, j) => rows.map((row) => row[j] ?? null));
export const withBlank = (cells, blank) => pad(cells).map((row) => row.map((cell) => cell ?? blank));
export const withHeader = (cells, periods) => [periods, ...cells];
export const withOrigins = (cells, origins) => cells.map((row, i) => [origins[i], ...row]);
export const labelled = (cells, origins, periods = count(widest(cells)), corner = "Origin") =>
  withHeader(withOrigins(cells, origins), [corner, ...periods]);
export const running = (rows) => rows.map((row) => row.map((_, j) => sum(row.slice(0, j + 1))));
export const incurredOf = ({ newClaims, decrease }) =>
  running(newClaims.map((row, i) => row.map((amount, j) => amount - decrease[i][j])));

/** A book's three ranges without labels. */
export const bare = ({ newClaims, decrease, exposure }) => [pad(newClaims), pad(decrease), exposure.map((e) => [e])];

export function withLabels(book, origins = count(book.exposure.length, 2015), periods = undefined) {
  const [n, d, e] = bare(book);
  return [labelled(n, origins, periods), labelled(d, origins, periods), labelled(e, origins, ["Exposure"])];
}

export const optionsOf = (text = "") => readOptions({ cells: [[text]] });

export function read(ranges, options = "", blank = null) {
  const [n, d, e] = ranges.map((cells) => ({ cells: withBlank(cells, blank) }));
  return readBook(n, d, e, optionsOf(options));
}

export function assertNear(actual, expected, scale = Math.abs(expected)) {
  assert.ok(Math.abs(actual - expected) <= 1e-9 * scale, `${actual} is not ${expected}`);
}

export function assertSameBook(actual, expected) {
  assert.deepEqual(
    actual.ages,
    expected.newClaims.map((row) => row.length),
  );
  assert.deepEqual(actual.exposure, expected.exposure);
  const scale = Math.max(...expected.newClaims.flat().map(Math.abs));
  for (const part of ["newClaims", "decrease"]) {
    expected[part].forEach((row, i) => row.forEach((amount, j) => assertNear(actual[part][i][j], amount, scale)));
  }
}

export function assertRefused(action, ...patterns) {
  assert.throws(action, (error) => {
    if (!(error instanceof InputError)) throw error;
    for (const pattern of patterns) assert.match(error.message, pattern);
    return true;
  });
}

export const notesOf = ({ findings }) =>
  findings
    .filter(({ kind }) => kind === "note")
    .map(({ message }) => message)
    .join("\n");

const runner = createNodeRunner(0);
export const evaluate = (name, ...args) => evaluateFormula(name, args, { runner });

/**
 * Schnieper's reserve and its MSEP with no last variance, written from the formulas and sharing nothing with src.
 * The variance of the total's estimate follows one scalar recursion, where the engine has a matrix.
 */
export function reference({ newClaims, decrease, exposure }) {
  const incurred = incurredOf({ newClaims, decrease });
  const ratio = (pairs) => {
    const usable = pairs.filter(([, weight]) => weight > 0);
    const weights = sum(usable.map(([, weight]) => weight));
    const mean = weights > 0 ? sum(usable.map(([amount]) => amount)) / weights : 0;
    const squares = sum(usable.map(([amount, weight]) => (amount - mean * weight) ** 2 / weight));
    const variance = usable.length > 1 ? squares / (usable.length - 1) : 0;
    return { mean, variance, error: weights > 0 ? variance / weights : 0 };
  };
  const origins = count(exposure.length, 0);
  const projected = incurred.map((row) => row.at(-1));
  let [process, estimation] = [0, 0];
  for (let j = 1; j < widest(newClaims); j++) {
    const seen = origins.filter((i) => newClaims[i].length > j);
    const open = origins.filter((i) => newClaims[i].length <= j);
    const rate = ratio(seen.map((i) => [newClaims[i][j], exposure[i]]));
    const decay = ratio(seen.map((i) => [decrease[i][j], incurred[i][j - 1]]));
    const [c, e] = [sum(open.map((i) => projected[i])), sum(open.map((i) => exposure[i]))];
    process = process * (1 - decay.mean) ** 2 + decay.variance * c + rate.variance * e;
    estimation = estimation * ((1 - decay.mean) ** 2 + decay.error) + decay.error * c * c + rate.error * e * e;
    for (const i of open) projected[i] = projected[i] * (1 - decay.mean) + rate.mean * exposure[i];
  }
  return { reserve: sum(projected) - sum(incurred.map((row) => row.at(-1))), msep: process + estimation };
}

/** A book of any shape, in whole amounts that follow no pattern. */
export function madeBook(ages) {
  let state = 12345;
  const draw = (size) => (state = (state * 48271) % 2147483647) % size;
  const newClaims = ages.map((age) => count(age).map(() => 50 + draw(400)));
  const decrease = ages.map((age) => count(age, 0).map((j) => (j === 0 ? 0 : draw(80) - 40 || 7)));
  return { newClaims, decrease, exposure: ages.map(() => 3000 + draw(5000)) };
}

/** A copy of the ranges with one cell replaced. */
export function changed(ranges, which, row, column, cell) {
  const copy = structuredClone(ranges);
  copy[which][row][column] = cell;
  return copy;
}
/** With blanks as 0, null and "" alike. */
export const reads = (ranges, options, book = PAPER) =>
  BLANKS.forEach((blank) => assertSameBook(read(ranges, options, blank), book));
export const refuses = (ranges, options, ...patterns) =>
  BLANKS.forEach((blank) => assertRefused(() => read(ranges, options, blank), ...patterns));
export const AGES = "ages=7,6,5,4,3,2,1";
