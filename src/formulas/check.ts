import { type Options, readOptions } from "../input/options.js";
import type { InputRange } from "../input/range.js";
import { readBook } from "../input/read-book.js";
import { describeJudgement } from "../input/read-judgement.js";
import type { Book } from "../model/book.js";
import { doubtsAbout } from "../model/doubts.js";
import { type Finding, InputError, note } from "../model/findings.js";
import { type AssumptionTests, testAssumptions } from "../simulation/assumptions.js";
import type { Table } from "../tables/table.js";
import { fitMeans } from "./fitting.js";
import { prepare } from "./study.js";

const ALARM_LEVEL = 0.05;

const TESTS: Record<keyof AssumptionTests, [subject: string, effect: string, advice: string]> = {
  calendarNew: [
    "Calendar years, N",
    "calendar-year effect in N",
    "Look for inflation or a change in reporting; excludeDiagonals leaves a year out.",
  ],
  calendarDecrease: [
    "Calendar years, D",
    "calendar-year effect in D",
    "Look for a change in case reserving; excludeDiagonals leaves a year out.",
  ],
  trend: [
    "Trend in N/E",
    "trend in N/E across origins",
    "Bring the exposure to one level of prices and claims inflation, or use latestDiagonals.",
  ],
  correlation: [
    "N with D",
    "correlation of N with D",
    "The model takes them as independent, so its error may be too small or too large.",
  ],
};

function testFindings(results: AssumptionTests): Finding[] {
  return Object.entries(TESTS).map(([name, [subject, effect, advice]]): Finding => {
    const p = results[name as keyof AssumptionTests];
    if (p === undefined) return { kind: "test", subject, message: "Not tested: too few cells vary." };
    const message =
      p <= ALARM_LEVEL
        ? `Fails at the 5% level (p = ${p.toPrecision(2)}): there is a sign of a ${effect}. ${advice}`
        : `Passes at the 5% level (p = ${p.toPrecision(2)}): no sign of a ${effect}.`;
    return { kind: "test", subject, message };
  });
}

function errorsOf(error: unknown): Finding[] {
  if (error instanceof InputError) return [...error.findings];
  throw error;
}

/** What stops the default simulation does not stop the reserve, so here it is a note. */
function obstacles(book: Book, options: Options): Finding[] {
  try {
    prepare(book, { ...options, interval: undefined, horizon: undefined }, "continuous", () => undefined);
    return [];
  } catch (error) {
    return errorsOf(error).map(({ message }) => note("simulation", message));
  }
}

function modelFindings(book: Book, options: Options): Finding[] {
  const fit = fitMeans(book, options);
  const rule = options.lastVariance ?? "mack for SCHNIEPER's closed forms, zero for simulations and the CT formulas";
  return [
    { kind: "read", subject: "Last variance", message: rule },
    ...describeJudgement(options).map((message): Finding => ({ kind: "read", subject: "Judgement", message })),
    ...doubtsAbout(book, fit),
    ...obstacles(book, options),
    ...testFindings(testAssumptions(fit)),
  ];
}

const ORDER = ["read", "error", "note", "test"];

/** How the ranges were read, every error and note, and the tests of the assumptions. Bad input is not thrown. */
export function checkBook(
  newClaims: InputRange | undefined,
  decrease: InputRange | undefined,
  exposure: InputRange | undefined,
  optionsRange: InputRange | undefined,
): Finding[] {
  const findings: Finding[] = [];
  try {
    const options = readOptions(optionsRange);
    if (!newClaims || !decrease || !exposure) {
      throw new InputError(`${newClaims ? (decrease ? "exposure" : "decrease") : "new"} is missing. Give its range.`);
    }
    const book = readBook(newClaims, decrease, exposure, options);
    findings.push(...book.findings);
    findings.push(...modelFindings(book, options));
  } catch (error) {
    findings.push(...errorsOf(error));
  }
  return findings.sort((a, b) => ORDER.indexOf(a.kind) - ORDER.indexOf(b.kind));
}

export function findingsTable(findings: Finding[]): Table {
  const rows = findings.map(({ kind, subject, message }) => [kind[0].toUpperCase() + kind.slice(1), subject, message]);
  return [["Kind", "Subject", "Message"], ...rows];
}
