// Which job a report is for, and what that job takes besides the data.
import { FORMULAS } from "../formulas/catalogue.js";
import type { TowerRanges } from "../input/read-tower.js";
import type { DataKind } from "../model/data/book.js";
import { refusal } from "../model/findings/findings.js";
import { type Options, optionsWhere } from "../options/options.js";
import { requireHonoured } from "../options/scope.js";
import { EXAMPLE_LAYERS } from "../report/example-listing.js";
import type { UserJob } from "../report/jobs.js";
import { layerCells } from "../report/layers.js";
import { jobsFor } from "../report/sections.js";
import { pricingOptions } from "../report/source.js";
import type { DataFlags, GivenData } from "./data.js";
import type { Files } from "./files.js";

export interface JobFlags {
  job?: UserJob;
  layers?: string;
  index?: string;
}

/** Without --job, whatever only a price can use asks for one. Option nextExposure alone adds to a reserve's report. */
export function chosenJob(kind: DataKind, flags: JobFlags, options: Options): UserJob {
  const flag = (["layers", "index"] as const).find((name) => flags[name] !== undefined);
  const [option] = Object.keys(pricingOptions({ ...options, nextExposure: undefined }));
  const job = flags.job ?? (flag || option ? "price" : "reserve");
  if (flag && (kind !== "listing" || job !== "price")) {
    throw refusal("bad-argument", `--${flag} is for the price of a claim listing. Drop it.`);
  }
  if (jobsFor(kind).includes(job)) return job;
  if (!flags.job)
    throw refusal("option-not-honoured", `options: a chain ladder cannot price a new origin. Drop ${option}.`);
  throw refusal("bad-argument", `--job: data of the kind "${kind}" allow only ${jobsFor(kind).join(" or ")}.`);
}

/** As in the pane, a job that is named leaves out the options of a price, so one text of options can serve each job. */
export function optionsOfJob({ job }: JobFlags, options: Options): Options {
  const pricing = job === undefined || job === "price" ? {} : pricingOptions(options);
  return optionsWhere(options, (_, name) => !(name in pricing));
}

/** The tower is that of --layers, else the one layer of --priority and --limit, else the example's own. */
export async function towerRanges(
  { layer: { priority, limit } }: GivenData,
  flags: JobFlags & DataFlags,
  files: Files,
  options: Options,
  isExample: boolean,
): Promise<TowerRanges> {
  requireHonoured("CT.PRICE", FORMULAS["CT.PRICE"], options);
  const hasLayer = flags.priority !== undefined || flags.limit !== undefined;
  if (flags.meanClaim !== undefined)
    throw refusal("bad-argument", "--mean-claim: a tower takes its claim sizes from the listing. Drop it.");
  if (hasLayer && flags.layers !== undefined)
    throw refusal("bad-argument", "--layers gives each priority and limit. Drop --priority and --limit.");
  if (!hasLayer && !isExample && flags.layers === undefined)
    throw refusal("bad-argument", "A price needs its layers. Give --layers FILE, or --priority and --limit.");
  if (options.nextExposure === undefined)
    throw refusal(
      "bad-option",
      'A price needs the exposure of the origin that is priced. Give --options "nextExposure=…".',
    );
  // Only the columns that are needed, so that the options can give a single layer its aggregate terms.
  const cells = hasLayer ? layerCells([{ priority, limit }]).map((row) => row.slice(0, 2)) : layerCells(EXAMPLE_LAYERS);
  return {
    layers: flags.layers === undefined ? { cells } : await files.range(flags.layers, "layers"),
    index: flags.index === undefined ? undefined : await files.range(flags.index, "index"),
  };
}
