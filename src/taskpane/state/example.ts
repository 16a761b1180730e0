import type { Settings } from "../../excel/settings.js";
import { EXAMPLE_LAYERS, EXAMPLE_PRICING } from "../../report/example-listing.js";
import { EXAMPLE_DISCOUNT } from "../../report/example-paid.js";
import { type Draft, draftOf } from "./draft.js";

/** The settings that an example brings: a listing's tower, and the lowest of its layers to reserve; a year end's rate. */
export function exampleDraft({ kind, job }: Settings): Draft {
  const [{ priority, limit }] = EXAMPLE_LAYERS;
  const ofListing = kind === "listing" && { priority, limit, layers: EXAMPLE_LAYERS, options: EXAMPLE_PRICING };
  return draftOf({ kind, ...ofListing, discountRate: job === "close" ? EXAMPLE_DISCOUNT : undefined });
}
