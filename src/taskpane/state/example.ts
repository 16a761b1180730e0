import type { Settings } from "../../excel/settings.js";
import type { InputRange } from "../../input/range.js";
import type { BySlot } from "../../input/slots.js";
import { EXAMPLE_LAYERS, EXAMPLE_PRICING, exampleListing } from "../../report/examples/listing.js";
import { examplePaid } from "../../report/examples/paid.js";
import { exampleSlots, exampleTriangle } from "../../report/examples/paper.js";
import { type Draft, draftOf } from "./draft.js";
import { jobOf } from "./fields.js";

/** The example for the chosen kind of data and job. It also has what the user needs to try the other jobs. */
export function exampleFor(settings: Settings): { ranges: BySlot<InputRange>; draft: Draft } {
  const { kind = "split" } = settings;
  const own = jobOf(settings).example?.(kind);
  if (kind !== "listing") {
    const ranges = { ...(kind === "single" ? exampleTriangle() : exampleSlots()), paid: examplePaid() };
    return { ranges, draft: draftOf({ kind, ...own?.settings }) };
  }
  // The layer to reserve is the lowest of the tower.
  const [{ priority, limit }] = EXAMPLE_LAYERS;
  const { listing, exposure } = { ...exampleListing(), ...own?.ranges };
  const terms = { priority, limit, layers: [...EXAMPLE_LAYERS], options: EXAMPLE_PRICING };
  return { ranges: { listing, exposure }, draft: draftOf({ kind, ...terms, ...own?.settings }) };
}
