// The reserves of the segments of one long table, and their diversified total.
import { bookWarnings } from "../../analysis/checks/warnings.js";
import type { RunFacts } from "../../analysis/distribution/facts.js";
import { ofSegment, type Portfolio, portfolio, type Segment } from "../../analysis/distribution/portfolio.js";
import { KEY_LEVEL } from "../../analysis/distribution/simulator.js";
import { describeJudgement } from "../../analysis/fitting/judgement.js";
import { reserve } from "../../analysis/reserve/reserve.js";
import { FORMULAS } from "../../formulas/catalogue.js";
import { portfolioTable } from "../../formulas/tables/portfolio.js";
import { splitOptions } from "../../input/options.js";
import type { InputRange } from "../../input/range.js";
import { holdsSeveralSegments, readSegments } from "../../input/read-segments.js";
import type { Book } from "../../model/data/book.js";
import { type Finding, finding, within } from "../../model/findings/findings.js";
import { counted, listed } from "../../model/lists.js";
import { JUDGEMENT_OPTIONS } from "../../options/judgement.js";
import { isReadingOption, type OptionName, type Options, valueOf, writeOptions } from "../../options/options.js";
import type { View } from "../../report/context.js";
import type { Exhibit } from "../../report/exhibit.js";
import type { JobData, ReportRequest } from "../../report/input.js";
import type { Job } from "../../report/job.js";
import { rangeAsGiven } from "../../report/record/input-tables.js";
import { fitOptions } from "../shared/book.js";
import { factsExhibit, factsSection, isRunNote, settingItems } from "../shared/facts.js";
import { quantileFigure } from "../shared/runs.js";
import { CLOSE, FOR_PRICES } from "../year-end/job.js";

interface PortfolioData extends JobData {
  segments: readonly Segment[];
}

const OF_RESERVES =
  "The reserves are ultimate less incurred, undiscounted. For a segment's own provision and roll-forward, choose that segment.";

/** Computed once for all the exhibits that show it. */
function portfolioOf(view: View<PortfolioData>): Promise<Portfolio> {
  const { segments, correlation } = view.data;
  return view.context.shared(portfolio, () =>
    view.analyse((_book, _options, simulator) => portfolio(segments, correlation, simulator)),
  );
}

const BY_SEGMENT: Exhibit<PortfolioData> = {
  title: "Portfolio",
  formula: "CT.PORTFOLIO",
  async figures(view) {
    const { total, segments, correlation } = await portfolioOf(view);
    const sum = segments.reduce((sum, { quantile }) => sum + quantile(KEY_LEVEL), 0);
    const isAtUltimate = valueOf(view.data.segments[0].options, "horizon") === "ultimate";
    const joining = typeof correlation === "number" ? `correlation ${correlation}` : "correlation matrix";
    return [
      view.figure("Mean", total.mean, isAtUltimate ? undefined : segments[0].facts().outcome),
      quantileFigure(view, total, "99.5% quantile", view.titled(joining)),
      view.figure("Diversification", sum - total.quantile(KEY_LEVEL), "off the sum of the 99.5% quantiles"),
    ];
  },
  caption: (view) => view.titled("By segment"),
  table: async (view) => portfolioTable(await portfolioOf(view), view.levels),
  json: "portfolio",
  sheet: { remark: OF_RESERVES },
};

const WARNINGS: Exhibit<PortfolioData> = {
  title: "All warnings",
  async warnings(view) {
    const { segments } = await portfolioOf(view);
    const each = view.data.segments.map(async ({ name, book, options }, k) => {
      const run = async (): Promise<RunFacts> => segments[k].facts();
      return (await bookWarnings(book, fitOptions(options), [run])).map((warning) => ofSegment(name, warning));
    });
    return (await Promise.all(each)).flat();
  },
};

const FACTS = factsExhibit<PortfolioData>(async (view) => {
  const { correlation, segments } = await portfolioOf(view);
  const runs = segments.map(({ facts }) => facts());
  const distinct = (fact: "method" | "outcome"): string => [...new Set(runs.map((run) => run[fact]))].join("; ");
  return [
    ["Method", "text", distinct("method")],
    ["Outcome", "text", distinct("outcome")],
    ["Correlation", "text", typeof correlation === "number" ? correlation : "matrix"],
    ...settingItems(view),
  ];
});

async function segmentNotes(view: View<PortfolioData>): Promise<Finding[]> {
  const { segments } = await portfolioOf(view);
  return segments.flatMap(({ name, facts }) => facts().findings.map((note) => within(name, note))).filter(isRunNote);
}

const NOTES: Exhibit<PortfolioData> = {
  title: "Notes",
  notes: segmentNotes,
  json: { notes: async (view) => (await segmentNotes(view)).map(({ message }) => message) },
};

function isApplied(name: OptionName, { kind }: Book): boolean {
  if (name === "EZ") return kind !== "single";
  return name in FORMULAS["CT.PORTFOLIO"].honours! || isReadingOption(name) || name === "exposureTrend";
}

/** Lines that all segments share, and then each segment's own, with its other options. */
function describeSegments(segments: readonly Segment[], common: Options): string[] {
  const commonPairs = splitOptions(writeOptions(common)).map(({ text }) => text);
  const lines = segments.map(({ book, options }) => [
    ...describeJudgement(options, undefined, book.kind),
    ...splitOptions(writeOptions(options)).flatMap(({ name, text }) =>
      name! in JUDGEMENT_OPTIONS || commonPairs.includes(text)
        ? []
        : `Option ${text}${isApplied(name!, book) ? "" : ", not applied"}`,
    ),
  ]);
  const shared = lines[0].filter((line) => lines.every((own) => own.includes(line)));
  const own = segments.flatMap(({ name }, k) =>
    lines[k].flatMap((line) => (shared.includes(line) ? [] : `Segment ${name}: ${line}`)),
  );
  return [...shared, ...own];
}

/** The one range that holds all of the claims. Undefined if N, D and the exposure are different tables. */
function longTable({ ranges }: ReportRequest): InputRange | undefined {
  if (ranges.incurred) return ranges.incurred;
  const isSame = (other?: InputRange): boolean =>
    other === ranges.new || JSON.stringify(other?.cells) === JSON.stringify(ranges.new?.cells);
  return isSame(ranges.decrease) && isSame(ranges.exposure) ? ranges.new : undefined;
}

const FORM = { inputs: ["correlation"], leavesOut: FOR_PRICES } as const;

export const PORTFOLIO: Job<PortfolioData> = {
  choice: CLOSE,
  title: "Reserves of a portfolio",
  noun: "a portfolio",
  forms: { split: FORM, single: { ...FORM, hasNoMeanClaim: true } },
  suits(request) {
    const table = request.options.segment === undefined && longTable(request);
    return !!table && holdsSeveralSegments(table, request.options);
  },
  read(request) {
    const table = longTable(request)!;
    const segments = readSegments([table], request.options);
    const [count, names] = [counted(segments.length, "segment"), listed(segments.map(({ name }) => name))];
    const advice = "Run gives their portfolio. To close one, choose it under Reading options.";
    return {
      segments,
      description: `A long table of ${count}`,
      extent: names,
      layerNames: [],
      judgement: describeSegments(segments, request.options),
      scale: () => Math.max(...segments.map(({ book, options }) => Math.abs(reserve(book, options)))),
      tables: () => [rangeAsGiven("Segments", table)],
      findings: () => [finding("segments-together", "segments", `The table holds ${count}: ${names}. ${advice}`)],
    };
  },
  sections: [
    { id: "headline", title: "Portfolio", explanation: OF_RESERVES, exhibits: [BY_SEGMENT, WARNINGS] },
    factsSection(FACTS, NOTES),
  ],
  check: (context) => portfolioOf(context.view(BY_SEGMENT)),
};
