import type { Block } from "../blocks.js";
import type { Section } from "../section.js";
import { tablePart } from "./reserve.js";

export const claims: Section = {
  id: "claims",
  kinds: ["listing"],
  title: "From individual claims",
  explanation:
    "The bootstrap with claim counts and sizes taken from the listing, where the other results infer them " +
    "from the triangles. The two may differ widely.",
  parts: [
    tablePart("Quantiles of the total", "CT.CLAIMS"),
    tablePart("Claims beside triangles", "CT.CLAIMS", { show: "compare" }),
    async (source): Promise<Block[]> =>
      (await source.claimsNotes()).map(({ message }) => ({ kind: "note", text: message })),
  ],
};
