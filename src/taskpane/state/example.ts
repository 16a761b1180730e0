import type { DataKind } from "../../model/book.js";
import { EXAMPLE_LAYERS, EXAMPLE_PRICING } from "../../report/example-listing.js";
import { type Draft, draftOf } from "./draft.js";

/** The settings that an example brings: a listing's tower, and the lowest of its layers to reserve. */
export function exampleDraft(kind: DataKind | undefined): Draft {
  const [{ priority, limit }] = EXAMPLE_LAYERS;
  return kind === "listing" ? draftOf({ kind, priority, limit, layers: EXAMPLE_LAYERS, options: EXAMPLE_PRICING }) : {};
}
