import { describeJudgement } from "../analysis/judgement.js";
import { burningCostRate, msep } from "../analysis/reserve.js";
import type { FormulaName } from "../formulas/catalogue.js";
import { factItems } from "../formulas/tables/distribution.js";
import { isListing } from "../model/claims.js";
import { asInputError } from "../model/findings.js";
import type { Options } from "../options/options.js";
import type { Page } from "../report/page.js";
import { problemsOf } from "../report/section.js";
import type { Source } from "../report/source.js";
import { VERSION } from "./version.js";

/** The short report as the formulas' unrounded results, a row as an object. What the data do not allow is null. */
export async function reportJson(source: Source, { sections }: Page): Promise<string> {
  const errors = new Set(sections.flatMap(({ blocks }) => problemsOf(blocks)));
  const attempt = <Value>(result: Promise<Value>): Promise<Value | null> =>
    result.catch((error: unknown) => {
      errors.add(asInputError(error).message);
      return null;
    });
  const rowsOf = async (name: FormulaName, added?: Options): Promise<object[] | null> => {
    const table = await attempt(source.table(name, added));
    return table && table.rows.map((row) => Object.fromEntries(table.columns.map(({ header }, k) => [header, row[k]])));
  };
  const { method, interval, nextExposure } = source.options;
  const hasCoverage = sections.some(({ section }) => section.id === "coverage");
  const facts = async (): Promise<object> =>
    Object.fromEntries(
      factItems(await source.facts())
        .filter(([item]) => source.shows(item))
        .map(([item, , value = ""]) => [item, value]),
    );
  const { book } = source;
  const isSingle = book.kind === "single";
  const report = {
    version: VERSION,
    kind: book.kind,
    // JSON writes an infinite limit as null.
    layer: isListing(book) ? book.layer : undefined,
    options: source.input.optionsText ?? "",
    reserve: source.reserve,
    msep: await attempt(source.analyse(msep)),
    rate: isSingle ? undefined : await attempt(source.analyse(burningCostRate)),
    summary: await rowsOf(isSingle ? "SCHNIEPER.CHAINLADDER" : "SCHNIEPER.SUMMARY"),
    factors: isSingle ? await rowsOf("SCHNIEPER.CHAINLADDER", { show: "factors" }) : undefined,
    simulation: await rowsOf("CT.SUMMARY", source.ofMainRun),
    quantiles: await rowsOf("CT.BOOTSTRAP", source.ofMainRun),
    claims: isListing(book) ? await rowsOf("CT.CLAIMS") : undefined,
    claimsCompared: isListing(book) ? await rowsOf("CT.CLAIMS", { show: "compare" }) : undefined,
    nextOrigin: nextExposure && (await rowsOf("CT.BOOTSTRAP", { method, nextExposure })),
    coverage: hasCoverage ? await rowsOf("CT.COVERAGE", { method, interval }) : undefined,
    facts: await attempt(facts()),
    judgement: describeJudgement(source.options),
    notes: [...(await source.notes()), ...(await source.claimsNotes())].map(({ message }) => message),
    errors: [...errors],
  };
  return `${JSON.stringify(report, null, 2)}\n`;
}
