// Prices each layer of a tower for the next origin.
import type { Label } from "../../model/data/book.js";
import { type ClaimHistories, type Layer, type ListingBook, listingBook } from "../../model/data/claims.js";
import type { Series } from "../../model/data/series.js";
import type { AggregateTerms, TreatyLayer } from "../../model/data/treaty.js";
import type { FindingCode } from "../../model/findings/finding-codes.js";
import { asInputError, brief, type Finding, finding, refusal } from "../../model/findings/findings.js";
import { mention, msg } from "../../model/findings/phrase.js";
import { counted, sum } from "../../model/lists.js";
import { burningCost } from "../../model/prediction/prediction.js";
import type { Options } from "../../options/options.js";
import type { Distribution } from "../../simulation/distribution.js";
import { type PreparedBootstrap, simulate } from "../distribution/bootstrap.js";
import { prepareClaims } from "../distribution/claims.js";
import { notesOn } from "../distribution/facts.js";
import type { Simulator } from "../distribution/simulator.js";
import { moneyOf } from "../fitting/as-if.js";
import { fitMeans } from "../fitting/fitting.js";
import { ultimates } from "../reserve/reserve.js";
import { withinLimit } from "./layer-variance.js";
import { layerTriangles, withoutUnsafeOrigins } from "./layer.js";

export interface Tower {
  histories: ClaimHistories;
  /** For each of the listing's origins. */
  exposure: readonly number[];
  layers: readonly TreatyLayer[];
  nextExposure: number;
  index?: Series;
}

/** An ultimate loss, as what is known, its development, and the claims still to be reported. */
export interface LossSplit {
  knownClaims: number;
  ibner: number;
  trueIbnr: number;
}

interface LayerTerms extends Layer, AggregateTerms {
  /** Infinity if unlimited. */
  reinstatements: number;
  reinstatementRate: number;
}

/** A layer's past losses and burning cost, in closed form. */
export interface LayerExperience extends LayerTerms {
  /** In words: which origin's money the amounts are in. */
  money: string;
  /** The claims that have reached the layer, in the origins that are not excluded. */
  claims: number;
  /** For the priced exposure, before aggregate terms. Absent if the past gives the layer no cost. */
  burningCost?: LossSplit & { total: number; rate: number };
  /** Each origin's as-if ultimate per unit of its exposure. */
  origins: (LossSplit & { origin: Label; isExcluded: boolean })[];
  /** Warnings, and the reason for any figure that is absent. */
  findings: Finding[];
}

/** A layer's loss distribution and pure premium for the next origin. */
export interface Quote {
  /** The year's loss after aggregate terms. Its mean is the expected loss. */
  loss: Distribution;
  chanceOfLoss: number;
  /** Absent with no aggregate limit. */
  chanceOfExhaustion?: number;
  /** The premium that, with those for reinstatements, is expected to meet the loss. */
  purePremium: number;
  rateOnExposure: number;
  /** Absent with no limit. */
  rateOnLine?: number;
}

/** A layer's past losses and burning cost, with its quote if it can be priced. */
export interface LayerPrice extends LayerExperience {
  quote?: Quote;
}

/** With fewer claims than this, the burning cost has an error of about 50%. */
const FEW_CLAIMS = 5;
/** Errors in one layer's data. The other layers are still priced. */
const OF_ONE_LAYER: readonly FindingCode[] = ["too-few-cells", "not-simulable", "no-claim-size", "overflow"];
/** These are about a reserve, or about variances that a listing's claims replace. */
const IRRELEVANT_WARNINGS: readonly FindingCode[] = [
  "tiny-exposure",
  "no-new-variance",
  "unseen-new",
  "claims-above-limit",
  "small-opening",
];

function termsOf(layer: TreatyLayer, options: Options): LayerTerms {
  const { priority, limit, reinstatements = Infinity, reinstatementRate = 0 } = layer;
  const aggregateDeductible = layer.aggregateDeductible ?? options.aggregateDeductible ?? 0;
  const statedLimit = layer.aggregateLimit ?? options.aggregateLimit ?? Infinity;
  const aggregateLimit = Math.min(statedLimit, (reinstatements + 1) * limit);
  return { priority, limit, reinstatements, reinstatementRate, aggregateDeductible, aggregateLimit };
}

/** An exposure this many times the largest so far is in another unit. */
const MOST_GROWTH = 200;

function requireExposureUnit({ exposure, nextExposure }: Tower): void {
  const largest = Math.max(...exposure);
  if (largest === 0 || nextExposure <= MOST_GROWTH * largest) return;
  const problem = `${brief(nextExposure)} is over ${MOST_GROWTH} times the largest past exposure, ${brief(largest)}.`;
  throw refusal("bad-argument", msg`${mention("nextExposure")}: ${problem} Give both in the same unit.`);
}

export function layerBook(
  tower: Tower,
  layer: TreatyLayer,
  options: Options,
  extraTrend?: number,
): [ListingBook, Options] {
  requireExposureUnit(tower);
  const claims = layerTriangles(tower.histories, layer, options, tower.index, extraTrend);
  // Claim counts give N its variance, so a layer with few cells needs none of its own.
  const { lastVariance = "zero" } = options;
  const own = { ...options, lastVariance, nextExposure: tower.nextExposure };
  return withoutUnsafeOrigins(listingBook(claims, tower.exposure), own);
}

function experienceOf(book: ListingBook, options: Options, layer: TreatyLayer): LayerExperience {
  const fit = fitMeans(book, options);
  const { exposure, judgement } = fit.spec;
  const past = ultimates(book, { ...options, nextExposure: undefined, lastVariance: "zero" }).origins;
  const used = [...past.keys()].filter((i) => !judgement.excludedOrigins.includes(i));
  const usedSum = (part: "latest" | "ibner" | "trueIbnr" | "ultimate"): number => sum(used, (i) => past[i][part]);
  const origins = past.map(({ origin, latest, ibner, trueIbnr }, i) => {
    const perUnit = (amount: number): number => (exposure[i] > 0 ? amount / exposure[i] : 0);
    const split = { knownClaims: perUnit(latest), ibner: perUnit(ibner), trueIbnr: perUnit(trueIbnr) };
    return { origin, isExcluded: !used.includes(i), ...split };
  });
  const claims = sum(used, (i) => book.reached[i]);
  const warnings = notesOn(book, fit).filter(
    ({ severity, code }) => severity === "warning" && !IRRELEVANT_WARNINGS.includes(code),
  );
  const experience = { ...termsOf(layer, options), money: moneyOf(book), claims, origins };

  const rate = burningCost(fit);
  if (claims === 0 || !(rate > 0 && usedSum("ultimate") > 0)) {
    const cause =
      claims === 0 ? "No claim has reached this layer" : "The claims that reached this layer have all left it";
    const problem = `${cause}, so experience cannot price it. Its cost is not 0: use an exposure rating.`;
    return { ...experience, findings: [finding("unpriced-layer", "layers", problem)] };
  }
  if (claims < FEW_CLAIMS)
    warnings.unshift(finding("few-claims", "layers", `The price rests on only ${counted(claims, "claim")}.`));
  // Without judgement these shares give the origins' own sums, per unit of exposure.
  const total = rate * options.nextExposure!;
  const share = (part: Parameters<typeof usedSum>[0]): number => (total * usedSum(part)) / usedSum("ultimate");
  const split = { knownClaims: share("latest"), ibner: share("ibner"), trueIbnr: share("trueIbnr") };
  return { ...experience, burningCost: { total, rate, ...split }, findings: warnings };
}

/** E[min(Y, cap)]. */
function limitedMean({ mean, probabilityUpTo, tailMean }: Distribution, cap: number): number {
  const level = cap === Infinity ? 1 : probabilityUpTo(cap);
  if (level === 1) return mean;
  return level === 0 ? cap : mean - (1 - level) * (tailMean(level) - cap);
}

function quoteOf(loss: Distribution, terms: LayerTerms, nextExposure: number): Quote {
  const { limit, aggregateLimit, reinstatementRate } = terms;
  // The last limit of cover is never reinstated.
  const reinstated = reinstatementRate > 0 ? limitedMean(loss, Math.max(aggregateLimit - limit, 0)) / limit : 0;
  const purePremium = loss.mean / (1 + reinstatementRate * reinstated);
  return {
    loss,
    chanceOfLoss: 1 - loss.probabilityUpTo(0),
    ...(aggregateLimit < Infinity && { chanceOfExhaustion: 1 - loss.probabilityUpTo(aggregateLimit * (1 - 1e-12)) }),
    purePremium,
    rateOnExposure: purePremium / nextExposure,
    ...(limit < Infinity && { rateOnLine: purePremium / limit }),
  };
}

function prepareLayer(book: ListingBook, options: Options): PreparedBootstrap {
  const prepared = prepareClaims(book, options, "amounts");
  const { mean, variance } = prepared.size;
  const bounded = withinLimit(book, prepared.amountFit, mean + variance / mean, options);
  return bounded ? prepareClaims(book, bounded, "amounts") : prepared;
}

/** Each layer's experience, without simulation. */
export function experience(tower: Tower, options: Options): LayerExperience[] {
  return tower.layers.map((layer) => experienceOf(...layerBook(tower, layer, options), layer));
}

export async function price(
  tower: Tower,
  options: Options,
  simulator: Simulator,
  extraTrend?: number,
): Promise<LayerPrice[]> {
  const books = tower.layers.map((layer) => layerBook(tower, layer, options, extraTrend));
  const pasts = books.map((each, k) => experienceOf(...each, tower.layers[k]));
  return Promise.all(
    books.map(async ([book, own], k): Promise<LayerPrice> => {
      const past = pasts[k];
      if (!past.burningCost) return past;
      try {
        const { aggregateDeductible, aggregateLimit } = past;
        const prepared = prepareLayer(book, { ...own, aggregateDeductible, aggregateLimit });
        const { total } = await simulate(prepared, simulator, "total alone");
        return { ...past, quote: quoteOf(total, past, tower.nextExposure) };
      } catch (error) {
        const { findings } = asInputError(error);
        if (!OF_ONE_LAYER.includes(findings[0].code)) throw error;
        return { ...past, findings: [...findings, ...past.findings] };
      }
    }),
  );
}

/** Yearly rates, added to the trend or on top of the index. */
const TREND_SHIFTS = [-0.02, -0.01, 0, 0.01, 0.02];

/** The prices of all layers at one rate of trend. */
export interface TrendScenario {
  /** With an index, the yearly rate on top of it. */
  trend: number;
  isChosen: boolean;
  /** Empty if the listing's threshold rules this trend out, which `refusal` then says. */
  layers: LayerPrice[];
  refusal?: string;
  /** The finding whose message is `refusal`. */
  finding?: Finding;
}

/** The tower at trends about the chosen one, all from one seed. */
export function trendScenarios(tower: Tower, options: Options, simulator: Simulator): Promise<TrendScenario[]> {
  return Promise.all(
    TREND_SHIFTS.map(async (shift): Promise<TrendScenario> => {
      const scenario = { trend: Number(((options.trend ?? 0) + shift).toFixed(12)), isChosen: shift === 0 };
      try {
        return { ...scenario, layers: await price(tower, options, simulator, shift) };
      } catch (error) {
        const [fault] = asInputError(error).findings;
        if (shift === 0 || fault.code !== "below-threshold") throw error;
        return { ...scenario, layers: [], refusal: fault.message, finding: fault };
      }
    }),
  );
}
