// A recipe as a table, and as the text of the formula that gives that table.
import { STEEP, stepsOf } from "../../input/triangles/resemblance.js";
import { incurredTriangle } from "../../analysis/reserve/chain-ladder.js";
import { DEFAULT_REPLICATES, DEFAULT_SEED, KEY_LEVEL } from "../../analysis/distribution/simulator.js";
import { FORMULAS } from "../../formulas/catalogue.js";
import type { ResultTable } from "../../formulas/table.js";
import { splitOptions } from "../../input/options.js";
import { isReadingOption, type OptionName, type Options, optionsWhere, writeOptions } from "../../options/options.js";
import { serves } from "../../report/jobs.js";
import { layerCells } from "../../report/layers.js";
import { jobOf } from "../../report/sections.js";
import type { ReportInput, Source } from "../../report/source.js";
import { closingOptions } from "../../report/year-end.js";
import type { Inputs } from "../inputs.js";
import type { Settings } from "../settings.js";
import { arrayText, callText, numbers, quoted } from "./formula-text.js";
import type { Recipe, Spelling } from "./recipe.js";
import { RECIPES } from "./recipes.js";
import { speltYearEnd } from "./year-end-inputs.js";

/** The reading options that an exposure may need. */
const OF_EXPOSURES: readonly OptionName[] = ["decimal", "columns", "segment"];

export function isOffered(recipe: Recipe, settings: Settings, input?: ReportInput): boolean {
  // A portfolio has no one book for any other formula.
  if (input?.portfolio || recipe === RECIPES.portfolio) return !!input?.portfolio && recipe === RECIPES.portfolio;
  if (recipe.when && !(input && recipe.when(input))) return false;
  const isGiven = !recipe.needs || splitOptions(settings.options).some(({ name }) => name === recipe.needs);
  return isGiven && serves(recipe, settings.kind ?? "split", jobOf(settings));
}

/** Says whether the figures have the model error that the user set. */
export function titleOf({ title, modelError }: Recipe, source: Source): string {
  if (modelError === "as set") return source.titled(title);
  return modelError === "never" ? source.titled(title, "without") : title;
}

function addedOptions({ follows, modelError, options }: Recipe, source: Source): Options {
  const { method } = source.options;
  const followed = {
    run: source.ofMainRun,
    method: { method },
    horizon: source.ofPlainRun,
    rate: source.ofRate,
    closing: { method, ...closingOptions(source.options) },
    pricing: { method, ...source.pricing },
    // CT.PRICE has an argument for it.
    tower: { ...source.pricing, nextExposure: undefined },
  };
  const shocks = { "as set": source.modelError, always: source.shownModelError, never: {} };
  return { ...(follows && followed[follows]), ...(modelError && shocks[modelError]), ...options };
}

/** The chain ladder reads a triangle that is tidy already, so nothing about its shape is left to a guess. */
function chainLadderOptions({ book: { ages, step, periods, incurred }, options: { excludeRises } }: Source): Options {
  const square = ages.length === periods.length && ages.every((age, i) => age === ages.length - i);
  const falls = stepsOf(incurred).some(({ ratio }) => ratio < STEEP);
  const confirmed = { cumulative: falls || undefined, trueZeros: incurred.some((row) => row.includes(0)) || undefined };
  return { labels: "both", excludeRises, ...confirmed, ...(square && step === 1 ? {} : { ages: [...ages], step }) };
}

export async function tableOf(recipe: Recipe, source: Source): Promise<ResultTable> {
  const { name, keyLevel } = recipe;
  if (recipe !== RECIPES.chainLadder) {
    return source.table(name, addedOptions(recipe, source), keyLevel ? { levels: [KEY_LEVEL] } : {});
  }
  const { lastVariance, excludeRises } = source.options;
  return source.table(
    name,
    {},
    { book: incurredTriangle(source.book), options: { lastVariance, excludeRises, ...source.modelError } },
  );
}

/** The formula, without its equals sign. */
export function formulaOf(
  recipe: Recipe,
  { report: { listing }, links }: Inputs,
  source: Source,
  spelling: Spelling,
): string {
  const { name, options } = recipe;
  const args: Spelling["args"] = { ...spelling.args };
  for (const [slot, link] of Object.entries(links)) args[slot] = link.target?.reference;
  if (name === "SCHNIEPER.FROMCLAIMS") args.options = literal({ ...listing!.reading, ...options });
  else if (name === "CT.CLAIMS" || name === "CT.PRICE") {
    const own = optionsWhere(listing!.reading, (option) => option.for === "listing");
    args.options = spelling.options({ ...own, law: listing!.law, ...addedOptions(recipe, source) });
  } else if (recipe === RECIPES.chainLadder) {
    args.incurred = spelling.result(RECIPES.incurred);
    args.options = spelling.withRule({ ...chainLadderOptions(source), ...source.modelError });
  } else if (recipe === RECIPES.benchmarks && !links.incurred) {
    args.incurred = spelling.result(RECIPES.incurred);
    // Options that say how N and D are laid out would misread their tidy triangle, so the rest are then spelt out.
    const kept = optionsWhere(source.common, (_, name) => !isReadingOption(name) || OF_EXPOSURES.includes(name));
    const shape = { ...chainLadderOptions(source), labels: undefined, excludeRises: undefined };
    const isPlain = writeOptions(kept) === writeOptions(source.common);
    args.options = isPlain
      ? spelling.options(shape)
      : spelling.withRule({ ...kept, ...shape, lastVariance: undefined });
  } else {
    if (listing) args.new = spelling.result(RECIPES.listedNew);
    if (listing) args.decrease = spelling.result(RECIPES.listedDecrease);
    if (listing && recipe.follows === "closing") args.paid = spelling.result(RECIPES.listedPaid);
    if (links.incurred && recipe.job === "close") Object.assign(args, { new: args.incurred, exposure: undefined });
    args.segments = args.new;
    args.options = spelling.options(addedOptions(recipe, source));
  }
  if (recipe.keyLevel) args.levels = String(KEY_LEVEL);
  if (recipe.without) args[recipe.without] = undefined;
  return callText(
    name,
    FORMULAS[name].parameters.map((parameter) => args[parameter.name]),
  );
}

/** The others go without, since a formula holds at most 8,192 characters. */
const PRINT_REASONS: readonly Recipe["name"][] = ["CT.INFO", "CT.PROVISION", "SCHNIEPER.CHECK"];

function literal(options: Options): string | undefined {
  const text = writeOptions(options);
  return text ? quoted(text) : undefined;
}

/**
 * A formula that needs no cell but the data.
 *
 * @param followsPane leave out E[Z], M and the seed, so that the workbook's settings decide
 */
export function standaloneFormula(recipe: Recipe, inputs: Inputs, source: Source, followsPane: boolean): string {
  const { meanClaim, replicates, seed, levels, priority, limit, layers } = inputs.settings;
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
      ...speltYearEnd(inputs),
      layers: layers && arrayText(layerCells(layers)),
      nextExposure: source.options.nextExposure?.toString(),
    },
    options: (added) =>
      literal({ ...source.common, ...added, ...(!PRINT_REASONS.includes(recipe.name) && { reason: undefined }) }),
    withRule: (options) => quoted(writeOptions({ ...options, lastVariance: source.options.lastVariance })),
    result: (inner) => formulaOf(inner, inputs, source, spelling),
  };
  return `=${spelling.result(recipe)}`;
}
