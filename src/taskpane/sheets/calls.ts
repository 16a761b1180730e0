// A recipe as a table, and as the text of the formula that gives that table.
import { FORMULAS } from "../../formulas/catalogue.js";
import type { Argument } from "../../formulas/context.js";
import { evaluateFormula } from "../../formulas/evaluate.js";
import { DEFAULT_REPLICATES, DEFAULT_SEED } from "../../input/run-arguments.js";
import type { Settings } from "../../office/settings.js";
import { joinOptions } from "../../report/option-routing.js";
import { KEY_LEVEL, type Source } from "../../report/source.js";
import type { Table } from "../../tables/table.js";
import { claimsTable } from "../state/claims.js";
import { filterOptions, pairsIn } from "../state/draft.js";
import type { Job } from "../state/reading.js";
import { callText, numbers, quoted } from "./formula-text.js";
import { type Recipe, RECIPES } from "./recipes.js";

/** Where a formula finds its arguments. */
export interface Spelling {
  /** By the name of the parameter. */
  args: Record<string, string | undefined>;
  /** The user's common options, and those that the recipe adds. */
  options(added: string): string | undefined;
  /** These options and the last-variance rule, without the user's others. */
  withRule(options: string): string;
  /** The result of another recipe. */
  result(recipe: Recipe): string;
}

export function isOffered({ needs }: Recipe, { listing, options }: Settings): boolean {
  if (needs === "nextExposure") return pairsIn(options).some(({ name }) => name === "nextexposure");
  return needs === undefined || listing === true;
}

function addedOptions({ follows, options = "" }: Recipe, { routed }: Source): string {
  const method = filterOptions(routed.run, "only", ["method"]);
  const followed = { run: routed.run, method, pricing: joinOptions(method, routed.pricing) };
  return joinOptions(follows ? followed[follows] : "", options);
}

/** The chain ladder reads a triangle that is tidy already, so nothing about its shape is left to a guess. */
function chainLadderOptions({ book: { ages, step, periods } }: Source): string {
  const square = ages.length === periods.length && ages.every((age, i) => age === ages.length - i);
  const shape = square && step === 1 ? "" : `ages=${ages.join(",")}; step=${step}`;
  return joinOptions("labels=both", shape);
}

function withRule(options: string, { options: { lastVariance } }: Source): string {
  return joinOptions(options, lastVariance ? `lastVariance=${lastVariance}` : "");
}

export async function tableOf(recipe: Recipe, { claims }: Job, source: Source): Promise<Table> {
  const { name, options = "" } = recipe;
  if (name === "CT.CLAIMS") return claimsTable(claims!, source, options);
  if (name === "SCHNIEPER.FROMCLAIMS") {
    return source.input[recipe === RECIPES.listedNew ? "newClaims" : "decrease"].cells as Table;
  }
  if (name === "SCHNIEPER.CHAINLADDER") {
    const incurred = await source.table(RECIPES.incurred.name, RECIPES.incurred.options);
    return evaluateFormula(name, [incurred, withRule(chainLadderOptions(source), source)], source.context);
  }
  const others: Record<string, Argument> = recipe.keyLevel ? { levels: KEY_LEVEL } : {};
  if (recipe.without) others[recipe.without] = undefined;
  return source.table(name, addedOptions(recipe, source), others);
}

/** The formula, without its equals sign. */
export function formulaOf(recipe: Recipe, { claims, links }: Job, source: Source, spelling: Spelling): string {
  const { name, options = "" } = recipe;
  const args: Spelling["args"] = { ...spelling.args };
  for (const [slot, link] of Object.entries(links)) args[slot] = link.target?.reference;
  if (name === "SCHNIEPER.FROMCLAIMS") args.options = literal(joinOptions(claims!.reading, options));
  else if (name === "CT.CLAIMS") args.options = spelling.options(joinOptions(claims!.law, options));
  else if (name === "SCHNIEPER.CHAINLADDER") {
    args.incurred = spelling.result(RECIPES.incurred);
    args.options = spelling.withRule(chainLadderOptions(source));
  } else {
    if (claims) args.new = spelling.result(RECIPES.listedNew);
    if (claims) args.decrease = spelling.result(RECIPES.listedDecrease);
    args.options = spelling.options(addedOptions(recipe, source));
  }
  if (recipe.keyLevel) args.levels = String(KEY_LEVEL);
  if (recipe.without) args[recipe.without] = undefined;
  return callText(
    name,
    FORMULAS[name].parameters.map((parameter: string) => args[parameter]),
  );
}

const literal = (text: string): string | undefined => (text ? quoted(text) : undefined);

/**
 * A formula that needs no cell but the data.
 *
 * @param followsPane leave out E[Z], M and the seed, so that the workbook's settings decide
 */
export function standaloneFormula(recipe: Recipe, job: Job, source: Source, followsPane: boolean): string {
  const { meanClaim, replicates, seed, levels, priority, limit } = job.settings;
  const run = {
    EZ: meanClaim?.toString() ?? quoted("auto"),
    M: String(replicates ?? DEFAULT_REPLICATES),
    seed: String(seed ?? DEFAULT_SEED),
  };
  const spelling: Spelling = {
    args: {
      ...(followsPane ? {} : run),
      levels: levels && numbers(levels),
      priority: priority?.toString(),
      limit: limit?.toString(),
    },
    options: (added) => literal(joinOptions(source.routed.common, added)),
    withRule: (options) => quoted(withRule(options, source)),
    result: (inner) => formulaOf(inner, job, source, spelling),
  };
  return `=${spelling.result(recipe)}`;
}
