// The flags of a year end, and its figures as JSON.
import { describeJudgement } from "../analysis/fitting/judgement.js";
import { finite } from "../formulas/evaluate.js";
import type { Item } from "../formulas/table.js";
import { runOffTable } from "../formulas/tables/year-end.js";
import { portfolioTable } from "../formulas/tables/portfolio.js";
import type { InputRange } from "../input/range.js";
import { isListing } from "../model/data/claims.js";
import { asInputError, refusal } from "../model/findings/findings.js";
import { parsePlainNumber } from "../options/kinds.js";
import type { ReportRanges } from "../report/source.js";
import { examplePaid, examplePaidListing } from "../report/example-paid.js";
import type { UserJob } from "../report/jobs.js";
import type { Page } from "../report/page.js";
import { problemsOf } from "../report/section.js";
import { hasExposure } from "../report/sections/other-methods.js";
import { portfolioFacts, portfolioOf, segmentNotes } from "../report/sections/portfolio.js";
import {
  flowsOf,
  provisionOf,
  provisionParts,
  runNotes,
  yearEndFacts,
  yearEndNotes,
} from "../report/sections/year-end.js";
import type { ReportInput, Source } from "../report/source.js";
import { VERSION } from "../report/version.js";
import type { GivenData } from "./data.js";
import { type Files, looksLikeFile } from "./files.js";
import { objectsOf, warningsJson } from "./json.js";
import { listRange, valueRange } from "./values.js";

export interface YearEndFlags {
  paid?: string;
  discount?: string;
  priorOptions?: string;
  correlation?: string;
  priorRate?: string;
}

type Flag = keyof YearEndFlags;

const OF_BOOKS = ["paid", "discount", "priorOptions"] as const;
const OF_YEAR_END = [...OF_BOOKS, "correlation"] as const;

export const asksForYearEnd = (flags: YearEndFlags): boolean => OF_YEAR_END.some((name) => flags[name] !== undefined);

function refuse(flags: YearEndFlags, names: readonly Flag[], why: string): void {
  const name = names.find((each) => flags[each] !== undefined);
  if (name) throw refusal("bad-argument", `--${name.replace(/[A-Z]/, (letter) => `-${letter.toLowerCase()}`)} ${why}`);
}

/** What these flags give. The examples bring their own payments. */
export async function yearEndRanges(
  { kind, ranges }: GivenData,
  job: UserJob,
  flags: YearEndFlags,
  files: Files,
  isExample: boolean,
): Promise<ReportRanges> {
  if (job !== "close") refuse(flags, OF_YEAR_END, "is for --job close. Drop it.");
  if (job !== "reserve") refuse(flags, ["priorRate"], "is for the benchmarks of --job reserve. Drop it.");
  if (kind === "listing")
    refuse(flags, ["paid"], 'is for triangles: a listing has its payments in a column "paid". Drop it.');
  const figures = async (name: Flag, typed: (text: string) => InputRange): Promise<InputRange | undefined> => {
    const text = flags[name];
    if (text === undefined) return undefined;
    return parsePlainNumber(text) === undefined && looksLikeFile(text)
      ? files.range(text, name.toLowerCase())
      : typed(text);
  };
  if (job !== "close") return { priorRate: await figures("priorRate", listRange) };
  const example = kind === "listing" ? { ...examplePaidListing(), exposure: ranges.exposure } : { paid: examplePaid() };
  return {
    ...(isExample && example),
    ...(flags.paid !== undefined && { paid: await files.range(flags.paid, "paid") }),
    // No list, since 2,5% would pass for a curve.
    discount: await figures("discount", valueRange),
    priorOptions: await figures("priorOptions", (text) => ({ cells: [[/^\s*none\s*$/i.test(text) ? "" : text]] })),
    correlation: await figures("correlation", valueRange),
  };
}

/** A flag that the data turn out to have no use for: its user expects other figures than would be printed. */
export function refuseUnused(flags: YearEndFlags, input: ReportInput): void {
  if (input.portfolio) refuse(flags, OF_BOOKS, 'is for one segment. Choose it, with --options "segment=NAME".');
  else refuse(flags, ["correlation"], "is for one long table with several segments, none of them chosen. Drop it.");
  if (!input.yearEnd?.closing) refuse(flags, ["discount"], "needs payments: --paid FILE, or a listing's column.");
  if (!hasExposure(input)) refuse(flags, ["priorRate"], "is a rate on the exposure. Give that with --exposure FILE.");
}

const objectOf = (items: Item[]): object => Object.fromEntries(items.map(([item, , value]) => [item, value]));

/** What the data do not allow is null, and `errors` says why. */
export async function yearEndJson(source: Source, { sections }: Page): Promise<string> {
  const errors = new Set(sections.flatMap(({ blocks }) => problemsOf(blocks)));
  const attempt = <Value>(result: Promise<Value>): Promise<Value | null> =>
    result.catch((error: unknown) => {
      errors.add(asInputError(error).message);
      return null;
    });
  const ofPortfolio = async (): Promise<object> => ({
    portfolio: await attempt(portfolioOf(source).then((all) => objectsOf(finite(portfolioTable(all, source.levels))))),
    facts: await attempt(portfolioFacts(source).then(objectOf)),
    notes: (await attempt(segmentNotes(source))) ?? [],
  });
  const ofBook = async (): Promise<object> => {
    const ifPaid = <Value>(get: () => Promise<Value>): Promise<Value | null> | null =>
      source.closing ? attempt(get()) : null;
    const parts = await ifPaid(() => provisionParts(source));
    return {
      provision: parts && objectOf(parts.items),
      assumptions: parts && objectOf(parts.assumptions),
      cashFlows: await ifPaid(() => flowsOf(source).then(objectsOf)),
      outstanding: await ifPaid(() => flowsOf(source, "origins").then(objectsOf)),
      runOff: await ifPaid(async () => objectsOf(finite(runOffTable(await provisionOf(source))))),
      rollForward: await attempt(source.table("SCHNIEPER.ROLLFORWARD").then(objectsOf)),
      facts: await attempt(yearEndFacts(source).then(objectOf)),
      notes: [...yearEndNotes(source), ...((await attempt(runNotes(source))) ?? [])],
    };
  };
  const { book, input, options } = source;
  const report = {
    version: VERSION,
    kind: book.kind,
    job: "close",
    layer: isListing(book) ? book.layer : undefined,
    options: input.optionsText ?? "",
    ...(await (input.portfolio ? ofPortfolio() : ofBook())),
    judgement: describeJudgement(options, undefined, book.kind),
    warnings: warningsJson(sections),
    errors: [...errors],
  };
  return `${JSON.stringify(report, null, 2)}\n`;
}
