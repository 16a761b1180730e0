import { moneyOf } from "../analysis/fitting/as-if.js";
import { tailCurve } from "../analysis/fitting/fitting.js";
import { describeJudgement } from "../analysis/fitting/judgement.js";
import { modelErrorOf } from "../analysis/fitting/model-error.js";
import { burningCostRate, msep } from "../analysis/reserve/reserve.js";
import { KEY_LEVEL } from "../analysis/distribution/simulator.js";
import type { FormulaName } from "../formulas/catalogue.js";
import { finite } from "../formulas/evaluate.js";
import type { ResultTable } from "../formulas/table.js";
import { tailTable } from "../formulas/tables/year-end.js";
import { errorOf, factItems } from "../formulas/tables/distribution.js";
import { experienceTable, priceTable, trendTable } from "../formulas/tables/price.js";
import { isListing } from "../model/data/claims.js";
import { asInputError } from "../model/findings/findings.js";
import type { Options } from "../options/options.js";
import { bothTotals, errorSources, trackRecord } from "../report/model-error.js";
import type { Page } from "../report/page.js";
import { problemsOf } from "../report/section.js";
import { benchmarksOf, hasExposure, hasFittedTail } from "../report/sections/other-methods.js";
import { experienceOf, layerNotes, pricesOf, scenariosOf, towerFactItems } from "../report/sections/tower.js";
import type { Source } from "../report/source.js";
import type { Distribution } from "../simulation/distribution.js";
import { VERSION } from "../report/version.js";

export function objectsOf({ columns, rows }: ResultTable): object[] {
  return rows.map((row) => Object.fromEntries(columns.map(({ header }, k) => [header, row[k]])));
}

/** A place counts rows and columns from 0, within the range as it was given. */
export function warningsJson(sections: Page["sections"]): object[] {
  const warnings = sections.flatMap(({ blocks }) =>
    blocks.flatMap((each) => (each.kind === "warnings" ? each.warnings : [])),
  );
  return warnings.map(({ code, message, place }) => ({ code, message, place }));
}
const nothing = (error: unknown): null => asInputError(error) && null;

async function headlineOf(source: Source): Promise<object> {
  const { plain, withModelError } = await bothTotals(source);
  const figures = (total: Distribution): object => ({
    quantile: total.quantile(KEY_LEVEL),
    standardError: total.quantileError && errorOf(total, KEY_LEVEL),
  });
  return {
    level: KEY_LEVEL,
    plain: figures(plain),
    withModelError: figures(withModelError),
    constants: modelErrorOf(source.shownModelError),
    trackRecord: trackRecord(source),
  };
}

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
    return table && objectsOf(table);
  };
  const { method, interval, nextExposure } = source.options;
  const hasCoverage = sections.some(({ section }) => section.id === "coverage");
  const facts = async (): Promise<object> =>
    Object.fromEntries(
      factItems(await source.facts())
        .filter(([item]) => source.shows(item))
        .map(([item, , value = ""]) => [item, value]),
    );
  const { book, modelError } = source;
  const isSingle = book.kind === "single";
  const report = {
    version: VERSION,
    kind: book.kind,
    // JSON writes an infinite limit as null.
    layer: isListing(book) ? book.layer : undefined,
    options: source.input.optionsText ?? "",
    reserve: source.reserve,
    msep: await attempt(source.analyse(msep, modelError)),
    rate: isSingle ? undefined : await attempt(source.analyse(burningCostRate)),
    summary: await rowsOf(isSingle ? "SCHNIEPER.CHAINLADDER" : "SCHNIEPER.SUMMARY", modelError),
    headline: await attempt(headlineOf(source)),
    errorSources: await attempt(
      errorSources(source).then(({ lastVariance, table }) => ({ lastVariance, rows: objectsOf(table) })),
    ),
    factors: isSingle ? await rowsOf("SCHNIEPER.CHAINLADDER", { show: "factors" }) : undefined,
    simulation: await rowsOf("CT.SUMMARY", source.ofMainRun),
    quantiles: await rowsOf("CT.BOOTSTRAP", source.ofMainRun),
    claims: isListing(book) ? await rowsOf("CT.CLAIMS", modelError) : undefined,
    claimsCompared: isListing(book) ? await rowsOf("CT.CLAIMS", { show: "compare", ...modelError }) : undefined,
    // Where a benchmark cannot be had, the reserve stands all the same.
    benchmarks: hasExposure(source.input) ? await benchmarksOf(source).then(objectsOf, nothing) : undefined,
    tail: hasFittedTail(source.input) ? objectsOf(tailTable(await source.analyse(tailCurve))) : undefined,
    nextOrigin: nextExposure && (await rowsOf("CT.BOOTSTRAP", { method, nextExposure, ...modelError })),
    coverage: hasCoverage ? await rowsOf("CT.COVERAGE", { method, interval }) : undefined,
    facts: await attempt(facts()),
    judgement: describeJudgement(source.options, undefined, source.book.kind),
    warnings: warningsJson(sections),
    notes: [...(await source.notes()), ...(await source.claimsNotes())].map(({ message }) => message),
    errors: [...errors],
  };
  return `${JSON.stringify(report, null, 2)}\n`;
}

async function towerJson(source: Source): Promise<object> {
  const layers = await pricesOf(source);
  const facts = await towerFactItems(source);
  return {
    money: layers[0].money,
    tower: objectsOf(finite(priceTable(layers, source.levels))),
    origins: objectsOf(finite(experienceTable(await experienceOf(source)))),
    trend: objectsOf(finite(trendTable(await scenariosOf(source)))),
    facts: Object.fromEntries(facts.map(([item, , value]) => [item, value])),
    notes: layerNotes(layers),
  };
}

async function newOriginJson(source: Source, isSimulable: boolean): Promise<object> {
  const { method, nextExposure } = source.options;
  const rowsOf = async (name: FormulaName): Promise<object[] | null | undefined> => {
    if (nextExposure === undefined) return undefined;
    return isSimulable
      ? objectsOf(await source.table(name, { method, ...source.pricing, ...source.modelError }))
      : null;
  };
  return {
    money: moneyOf(source.book),
    rate: await source.analyse(burningCostRate, source.ofRate),
    nextOrigin: await rowsOf("CT.BOOTSTRAP"),
    nextOriginSummary: await rowsOf("CT.SUMMARY"),
  };
}

/** The same for a price, which has no reserve beside it. */
export async function priceJson(source: Source, { sections }: Page): Promise<string> {
  const errors = sections.flatMap(({ blocks }) => problemsOf(blocks));
  const report = {
    version: VERSION,
    kind: source.book.kind,
    job: "price",
    options: source.input.optionsText ?? "",
    ...(await (source.input.tower ? towerJson(source) : newOriginJson(source, errors.length === 0))),
    judgement: describeJudgement(source.options, undefined, source.book.kind),
    warnings: warningsJson(sections),
    errors: [...new Set(errors)],
  };
  return `${JSON.stringify(report, null, 2)}\n`;
}
