// The warnings of a report, which stand before its headline at every door.
import { claimsDistribution } from "../analysis/distribution/claims.js";
import { factsOf, type RunFacts } from "../analysis/distribution/facts.js";
import { bookWarnings, towerWarnings } from "../analysis/checks/warnings.js";
import { isListing } from "../model/data/claims.js";
import type { Finding } from "../model/findings/findings.js";
import type { Purpose } from "./jobs.js";
import type { Section } from "./section.js";
import { segmentWarnings } from "./sections/portfolio.js";
import { pricesOf } from "./sections/tower.js";
import { provisionOf } from "./sections/year-end.js";
import type { Source } from "./source.js";

/** What might make a job's figures wrong, worst first. */
export async function warningsOf(source: Source, job: Purpose): Promise<Finding[]> {
  const { book, common, pricing, modelError, input } = source;
  if (input.tower) return towerWarnings(input.tower, { ...common, ...pricing }, await pricesOf(source));
  if (input.portfolio) return segmentWarnings(source);
  if (source.closing)
    return bookWarnings(book, common, [async (): Promise<RunFacts> => (await provisionOf(source)).facts]);
  if (job === "price") {
    const added = { method: source.options.method, ...pricing, ...modelError };
    const run = async (): Promise<RunFacts> => factsOf(await source.loss(added), { ...common, ...added });
    if (pricing.nextExposure === undefined) return bookWarnings(book, { ...common, ...source.ofRate });
    return bookWarnings(book, { ...common, ...added }, [run]);
  }
  const runs = [(): Promise<RunFacts> => source.facts()];
  if (isListing(book) && job === "reserve") {
    runs.push(() =>
      source.analyse(
        async (_, options, simulator) => factsOf(await claimsDistribution(book, options, simulator, "total"), options),
        { law: input.listing?.law, ...modelError },
      ),
    );
  }
  return bookWarnings(book, common, runs);
}

const headlines = new WeakMap<Section, Section>();

/** A job's first section with its warnings. They are computed last, from the runs that its figures have made. */
export function withWarnings(section: Section): Section {
  const part: Section["parts"][number] = async (source) => [
    { kind: "warnings", warnings: await warningsOf(source, section.job) },
  ];
  const brief = section.brief && [...section.brief, part];
  if (!headlines.has(section)) headlines.set(section, { ...section, parts: [...section.parts, part], brief });
  return headlines.get(section)!;
}
