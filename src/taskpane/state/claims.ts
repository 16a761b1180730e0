import { evaluateFormula } from "../../formulas/evaluate.js";
import type { Block } from "../../report/blocks.js";
import { joinOptions } from "../../report/option-routing.js";
import type { Part, Section } from "../../report/section.js";
import type { Source } from "../../report/source.js";
import { tableBlock } from "../../report/tabulate.js";
import type { Table } from "../../tables/table.js";
import type { Claims } from "./reading.js";

/** CT.CLAIMS on the listing, with the source's exposure and settings. */
export function claimsTable({ listing, priority, limit, law }: Claims, source: Source, show: string): Promise<Table> {
  const { exposure, replicates, seed, levels } = source.input;
  const options = joinOptions(source.routed.common, law, show);
  const args = [listing, exposure, priority, limit, replicates, seed, levels && [levels], options];
  return evaluateFormula("CT.CLAIMS", args, source.context);
}

export function claimsSection(claims: Claims): Section {
  const part =
    (title: string, show: string): Part =>
    async (source): Promise<Block[]> => [
      tableBlock(title, await claimsTable(claims, source, show), await source.decimals()),
    ];
  return {
    id: "claims",
    title: "From individual claims",
    explanation:
      "The bootstrap with claim counts and sizes taken from the listing, where the other results infer them " +
      "from the triangles. The two may differ widely.",
    parts: [part("Quantiles of the total", ""), part("Claims beside triangles", "show=compare")],
  };
}
