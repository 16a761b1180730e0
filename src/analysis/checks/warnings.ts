// Lists the warnings on a book or a tower, most serious first.
import type { Book } from "../../model/data/book.js";
import { layerName } from "../../model/data/treaty.js";
import { FINDING_CODES, type FindingCode, type FindingDeclaration } from "../../model/findings/finding-codes.js";
import type { Finding } from "../../model/findings/findings.js";
import { asInputError, partsOf, simulationWarning, within, withParts } from "../../model/findings/findings.js";
import { flatten } from "../../model/findings/phrase.js";
import type { Options } from "../../options/options.js";
import type { RunFacts } from "../distribution/facts.js";
import { fitMeans } from "../fitting/fitting.js";
import { layerBook, type LayerPrice, type Tower } from "../pricing/price.js";
import { check, testFindings } from "./check.js";

export const ALL_CLEAR = "Nothing doubtful was found in the data, the fit, or the tests that the data allow.";

/** Errors come first. Then any warning that is not listed, such as that the data may be misread; then these. */
const WORST_FIRST: readonly FindingCode[] = [
  // The expected amount is in doubt.
  "unpriced-layer",
  "claims-wiped-out",
  "rises-left-out",
  "tiny-exposure",
  "tiny-opening",
  "small-opening",
  "looks-truncated",
  "development-cut",
  "few-claims",
  "unseen-new",
  "unseen-decrease",
  "assumption-fails",
  // Its error and quantiles are in doubt.
  "no-simulation",
  "mean-gap",
  "rule-understates",
  "no-decrease-variance",
  "no-new-variance",
  "claims-above-limit",
  "deviation-gap",
  "selection-not-met",
  "fixed-claim-size",
];

function rankOf({ severity, code }: Finding): number {
  return severity === "error" ? -2 : WORST_FIRST.indexOf(code);
}

/** Adds the advice that is declared with the warning's code, if any. */
function withAdvice(warning: Finding): Finding {
  const { advice }: FindingDeclaration = FINDING_CODES[warning.code];
  return advice ? withParts(warning, { problem: flatten([partsOf(warning).problem, " ", advice]) }) : warning;
}

function worstFirst(findings: readonly Finding[]): Finding[] {
  const once = new Map(findings.filter(({ severity }) => severity !== "note").map((each) => [each.message, each]));
  return [...once.values()].sort((a, b) => rankOf(a) - rankOf(b));
}

/** The warnings on a book, and on these runs of it. A run that fails gives a warning too. */
export async function bookWarnings(
  book: Book,
  options: Options,
  runs: readonly (() => Promise<RunFacts>)[] = [],
): Promise<Finding[]> {
  const findings: Finding[] = [];
  for (const run of runs) {
    try {
      findings.push(...(await run()).findings);
    } catch (error) {
      findings.push(simulationWarning(asInputError(error).findings[0]));
    }
  }
  return worstFirst([...check(book, options, "failed"), ...findings]).map(withAdvice);
}

/** Each warning once, with the layers that it is about unless it is about all of them. */
export function towerWarnings(tower: Tower, options: Options, prices: readonly LayerPrice[]): Finding[] {
  const byLayer = prices.map(({ findings, burningCost }, k) => {
    const [book, own] = layerBook(tower, tower.layers[k], options);
    return [...findings, ...(burningCost ? testFindings(book, fitMeans(book, own), "failed") : [])];
  });
  return worstFirst(byLayer.flat()).map((warning) => {
    const own = prices.filter((_, k) => byLayer[k].some(({ message }) => message === warning.message));
    const advised = withAdvice(warning);
    return own.length === prices.length ? advised : within(own.map(layerName).join(", "), advised);
  });
}
