import type { Section } from "../section.js";
import { riskTablePart } from "./reserve.js";

export const claims: Section = {
  id: "claims",
  kinds: ["listing"],
  job: "reserve",
  title: "From individual claims",
  explanation:
    "The bootstrap with claim counts and sizes taken from the listing, where the other results infer them " +
    "from the triangles. The two may differ widely.",
  parts: [
    riskTablePart("Quantiles of the total", "CT.CLAIMS"),
    riskTablePart("Claims beside triangles", "CT.CLAIMS", { show: "compare" }),
  ],
};
