// The year end of a long table with several segments.
import type { RunFacts } from "../../analysis/distribution/facts.js";
import { ofSegment, type Portfolio, portfolio } from "../../analysis/distribution/portfolio.js";
import { DEFAULT_SEED, KEY_LEVEL } from "../../analysis/distribution/simulator.js";
import { bookWarnings } from "../../analysis/checks/warnings.js";
import { FORMULAS } from "../../formulas/catalogue.js";
import { type Item, itemsTable } from "../../formulas/table.js";
import { portfolioTable } from "../../formulas/tables/portfolio.js";
import type { Finding } from "../../model/findings/findings.js";
import { valueOf } from "../../options/options.js";
import { requireHonoured } from "../../options/scope.js";
import { ENGINE } from "../../simulation/run-spec.js";
import type { Block } from "../blocks.js";
import { describeInput } from "../data.js";
import type { Section } from "../section.js";
import { commonOptions, type Source } from "../source.js";
import { tableBlock } from "../tabulate.js";
import { amountFigure, quantileFigure } from "./reserve.js";
import { isRemark } from "./year-end.js";

const OF_PORTFOLIOS = { kinds: ["split", "single"], job: "close" } as const;

export const OF_RESERVES =
  "The reserves are ultimate less incurred, undiscounted. For a segment's own provision and roll-forward, choose that segment.";

const portfolios = new WeakMap<Source, Promise<Portfolio>>();

export function portfolioOf(source: Source): Promise<Portfolio> {
  const { segments, correlation } = source.input.portfolio!;
  if (!portfolios.has(source)) {
    const result = source.analyse((_, options, simulator) => {
      requireHonoured("CT.PORTFOLIO", FORMULAS["CT.PORTFOLIO"], options);
      return portfolio(segments, correlation, simulator);
    }, source.ofMainRun);
    portfolios.set(source, result);
  }
  return portfolios.get(source)!;
}

export async function segmentWarnings(source: Source): Promise<Finding[]> {
  const { segments } = await portfolioOf(source);
  const each = source.input.portfolio!.segments.map(async ({ name, book, options }, k) => {
    const warnings = await bookWarnings(book, commonOptions(options), [
      async (): Promise<RunFacts> => segments[k].facts(),
    ]);
    return warnings.map((warning) => ofSegment(name, warning));
  });
  return (await Promise.all(each)).flat();
}

export async function segmentNotes(source: Source): Promise<string[]> {
  const { segments } = await portfolioOf(source);
  return segments.flatMap(({ name, facts }) =>
    facts()
      .findings.filter(isRemark)
      .map(({ message }) => `${name}: ${message}`),
  );
}

export async function portfolioFacts(source: Source): Promise<Item[]> {
  const { correlation, segments } = await portfolioOf(source);
  const distinct = (texts: string[]): string => [...new Set(texts)].join("; ");
  const runs = segments.map(({ facts }) => facts());
  return [
    ["Data", "text", describeInput(source.input)],
    ["Method", "text", distinct(runs.map(({ method }) => method))],
    ["Outcome", "text", distinct(runs.map(({ outcome }) => outcome))],
    ["Correlation", "text", typeof correlation === "number" ? correlation : "matrix"],
    ["M", "count", source.replicates],
    ["Seed", "text", source.input.seed ?? DEFAULT_SEED],
    ["Engine", "text", ENGINE],
  ];
}

const headline: Section = {
  id: "headline",
  ...OF_PORTFOLIOS,
  title: "Portfolio",
  explanation: OF_RESERVES,
  parts: [
    async (source): Promise<Block[]> => {
      const joined = await portfolioOf(source);
      const { total, segments, correlation } = joined;
      const sum = segments.reduce((sum, { quantile }) => sum + quantile(KEY_LEVEL), 0);
      const isAtUltimate = valueOf(source.input.portfolio!.segments[0].options, "horizon") === "ultimate";
      const joining = typeof correlation === "number" ? `correlation ${correlation}` : "correlation matrix";
      const figures = [
        amountFigure(source, "Mean", total.mean, isAtUltimate ? undefined : segments[0].facts().outcome),
        quantileFigure(source, total, "99.5% quantile", source.titled(joining)),
        amountFigure(source, "Diversification", sum - total.quantile(KEY_LEVEL), "off the sum of the 99.5% quantiles"),
      ];
      const table = tableBlock(source.titled("By segment"), portfolioTable(joined, source.levels), source.decimals);
      return [{ kind: "figures", figures }, table];
    },
  ],
};

const facts: Section = {
  id: "facts",
  ...OF_PORTFOLIOS,
  title: "The run",
  explanation: "The same input, settings and engine number give the same figures, in Excel or on the command line.",
  parts: [
    async (source): Promise<Block[]> => {
      const items = await portfolioFacts(source);
      const text = source.input.optionsText?.trim();
      if (text) items.push(["Options", "text", text]);
      const notes = (await segmentNotes(source)).map((text): Block => ({ kind: "note", text }));
      return [tableBlock("Facts", itemsTable(items), 0), ...notes];
    },
  ],
};

export const PORTFOLIO_SECTIONS = [headline, facts];
