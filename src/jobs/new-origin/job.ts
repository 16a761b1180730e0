// The price of a new origin, from triangles of N and D.
import { bookWarnings } from "../../analysis/checks/warnings.js";
import type { RunFacts } from "../../analysis/distribution/facts.js";
import { KEY_LEVEL } from "../../analysis/distribution/simulator.js";
import { moneyOf } from "../../analysis/fitting/as-if.js";
import { periodsAhead } from "../../analysis/fitting/fitting.js";
import { burningCostRate } from "../../analysis/reserve/reserve.js";
import { quantileTable } from "../../formulas/tables/distribution.js";
import { levelText, notHonoured } from "../../model/findings/findings.js";
import { mention, msg } from "../../model/findings/phrase.js";
import { figuresBlock } from "../../report/blocks.js";
import type { Exhibit, Section } from "../../report/exhibit.js";
import { amountDecimals, formatCell } from "../../report/format.js";
import { atDefaults } from "../../report/formula-use.js";
import type { ReportInput } from "../../report/input.js";
import type { Job, JobChoice } from "../../report/job.js";
import { tableBlock } from "../../report/tabulate.js";
import { type OneBook, readOneBook } from "../shared/book.js";
import { DIAGNOSTICS } from "../shared/diagnostics.js";
import { factsExhibit, factsSection, runItems } from "../shared/facts.js";
import { byKind, DEFAULT_RUN, lossOf, methodName, runFacts } from "../shared/runs.js";

export const PRICE: JobChoice = {
  name: "price",
  label: "Price",
  results: "the price of the next origin",
  sheetName: "Schnieper price",
};

const hasNextExposure = ({ options }: ReportInput): boolean => options.nextExposure !== undefined;
const OF_NEW_ORIGIN = { isPrice: true, when: hasNextExposure } as const;

const RATE: Exhibit<OneBook> = {
  title: "Burning-cost rate",
  formula: byKind("SCHNIEPER.RATE"),
  isPrice: true,
  // Aggregate terms apply to the new origin's loss. Without a new origin, they reach this formula and are refused.
  fixed: (input) => ({
    ...DEFAULT_RUN,
    ...atDefaults("nextExposure", "modelErrorConstants", "lastVariance", "order", "sampler", "EZ", "law"),
    ...(hasNextExposure(input) && atDefaults("aggregateDeductible", "aggregateLimit")),
    modelError: "no",
  }),
  async figures(view) {
    const { exposureTrend } = view.options;
    const value = formatCell(await view.analyse(burningCostRate), "number", 0);
    const exposures = exposureTrend ? `; exposures revalued at ${levelText(exposureTrend)} a year` : "";
    const detail = `Claims: ${moneyOf(view.data.book).toLowerCase()}${exposures}`;
    return [{ label: "Burning-cost rate", value, detail }];
  },
  json: { money: ({ data }) => moneyOf(data.book), rate: (view) => view.analyse(burningCostRate) },
  sheet: {
    remark:
      "A new origin's ultimate per unit of exposure, before aggregate terms. Claims are in the triangles' own money.",
  },
};

const LOSS: Exhibit<OneBook> = {
  ...OF_NEW_ORIGIN,
  title: "Loss of a new origin",
  formula: byKind("CT.BOOTSTRAP"),
  async blocks(view) {
    const { nextExposure, aggregateDeductible, aggregateLimit, interval } = view.options;
    const { total } = await lossOf(view);
    // A new origin may be of a very different size from the reserve.
    const decimals = amountDecimals(Math.max(...view.levels.map((level) => Math.abs(total.quantile(level)))));
    const amount = (value: number): string => formatCell(value, "amount", decimals);
    const terms = [
      aggregateDeductible && `an aggregate deductible of ${amount(aggregateDeductible)}`,
      aggregateLimit && `an aggregate limit of ${amount(aggregateLimit)}`,
    ].filter(Boolean);
    const after = terms.length > 0 ? `, after ${terms.join(" and ")}` : "";
    const money = moneyOf(view.data.book);
    const method = methodName(view) + (interval === "studentised" ? ", studentised" : "");
    const title = `Ultimate loss of a new origin with exposure ${nextExposure}${after} (${method}; ${money.toLowerCase()})`;
    return [
      figuresBlock([{ label: "Expected loss", value: amount(total.mean), detail: money + after }]),
      tableBlock(view.titled(title), quantileTable(total, view.levels), decimals),
    ];
  },
  json: "nextOrigin",
  sheet: { remark: "After aggregate terms." },
};

const SUMMARY: Exhibit<OneBook> = { ...OF_NEW_ORIGIN, title: "Expected loss of a new origin", formula: "CT.SUMMARY" };

const FACTS: Exhibit<OneBook> = {
  ...factsExhibit<OneBook>(async (view) => runItems(view, await runFacts(view))),
  ...OF_NEW_ORIGIN,
  formula: "CT.INFO",
};

const WARNINGS: Exhibit<OneBook>[] = [
  {
    ...OF_NEW_ORIGIN,
    title: "All warnings",
    formula: ["CT.INFO", "warnings"],
    warnings: (view) => bookWarnings(view.data.book, view.options, [(): Promise<RunFacts> => runFacts(view)]),
  },
  {
    title: "All warnings",
    formula: ["SCHNIEPER.CHECK", "warnings"],
    isPrice: true,
    when: (input) => !hasNextExposure(input),
    warnings: (view) => bookWarnings(view.data.book, view.options),
  },
];

const HEADING = {
  id: "rate",
  title: "Pricing",
  explanation:
    "The burning-cost rate is a new origin's expected ultimate per unit of exposure, before aggregate terms. " +
    "Give that origin's exposure for the distribution of its loss.",
};

/** Option nextExposure adds this section to a reserve's report. A horizon is then the reserve's alone. */
export const NEW_ORIGIN_BESIDE_RESERVE: Section<OneBook> = {
  ...HEADING,
  exhibits: [
    { ...RATE, when: hasNextExposure, json: undefined },
    { ...LOSS, fixed: { horizon: undefined } },
  ],
};

export const NEW_ORIGIN: Job<OneBook> = {
  choice: PRICE,
  title: "Price of the next origin",
  noun: "the price of a new origin",
  forms: {
    split: {
      inputs: [],
      options: ["nextExposure", "exposureTrend", "aggregateDeductible", "aggregateLimit", "trendTo"],
    },
  },
  read(request) {
    const name = (["trend", "threshold"] as const).find((each) => request.options[each]);
    if (name)
      throw notHonoured(msg`${mention(name)} acts on each claim of a listing, and a triangle has none. Drop it.`);
    const data = readOneBook(request);
    // This refuses a horizon, which a new origin does not have.
    if (request.options.nextExposure !== undefined) periodsAhead(data.book, request.options);
    return data;
  },
  sections: [
    {
      ...HEADING,
      exhibits: [
        ...[RATE, LOSS, ...WARNINGS],
        { ...SUMMARY, only: ["sheet", "insert"], levels: [KEY_LEVEL] },
        { ...SUMMARY, only: [], json: "nextOriginSummary" },
      ],
    },
    factsSection(FACTS),
    ...DIAGNOSTICS,
  ],
  async check(context) {
    await context.view(RATE).analyse(burningCostRate);
    const loss = context.view(LOSS);
    if (hasNextExposure(context.input) && loss.options.interval) await lossOf(loss);
  },
};
