import { bookWarnings } from "../../analysis/checks/warnings.js";
import { notesOn, type RunFacts } from "../../analysis/distribution/facts.js";
import { fitMeans } from "../../analysis/fitting/fitting.js";
import type { YearEndData } from "../../analysis/year-end/cash-flows.js";
import { type Provision, provision } from "../../analysis/year-end/provision.js";
import { rollForward } from "../../analysis/year-end/roll-forward.js";
import type { WaterfallBar } from "../../charts/year-end.js";
import { type Item, itemsTable } from "../../formulas/table.js";
import { assumptionItems, provisionItems, runOffTable } from "../../formulas/tables/year-end.js";
import { type Finding, ignoreInputError, levelText } from "../../model/findings/findings.js";
import { valueOf, writeOptions } from "../../options/options.js";
import type { View } from "../../report/context.js";
import { MADE_UP_LABEL } from "../../report/examples/paid.js";
import type { Exhibit, Section } from "../../report/exhibit.js";
import { formatCell } from "../../report/format.js";
import { atDefaults } from "../../report/formula-use.js";
import type { ReportInput } from "../../report/input.js";
import { itemsObject } from "../../report/json.js";
import { fitOptions, layerOf, type OneBook } from "../shared/book.js";
import { DIAGNOSTICS } from "../shared/diagnostics.js";
import { factsExhibit, factsSection, isGiven, isRunNote, runItems } from "../shared/facts.js";
import { RUN_WARNINGS, runFacts } from "../shared/runs.js";
import { axisStart, waterfallBars } from "./waterfall.js";

const LEFT_OUT =
  "These figures leave out expenses, premium provisions, reinsurance recoveries, and the risk in timing and in interest rates.";

const hasPaid = ({ data }: ReportInput): boolean => !!data.paid;
/** A provision is at ultimate and over one year, whatever the user's horizon. It is not studentised. */
const PLAIN = atDefaults("horizon", "interval");

/** Computed once for all the exhibits that show it. */
function provisionOf(view: View<OneBook>): Promise<Provision> {
  return view.context.shared(provision, () =>
    view.of(PROVISION).analyse((_, ...rest) => provision(view.data as YearEndData, ...rest)),
  );
}

const itemsOf = async (view: View<OneBook>): Promise<Item[]> =>
  provisionItems(await provisionOf(view), view.levels, view.options);
const assumptionsOf = async (view: View<OneBook>): Promise<Item[]> =>
  assumptionItems(await provisionOf(view), view.data as YearEndData, view.options).filter(isGiven);

const PROVISION: Exhibit<OneBook> = {
  title: "Provision",
  formula: "CT.PROVISION",
  fixed: PLAIN,
  when: hasPaid,
  blocks: async (view) => [
    view.block(view.titled("From paid to the provision"), { ...itemsTable(await itemsOf(view)), shape: "table" }),
    view.block("Assumptions", itemsTable(await assumptionsOf(view))),
  ],
  json: {
    provision: (view) => itemsOf(view).then(itemsObject),
    assumptions: (view) => assumptionsOf(view).then(itemsObject),
  },
  sheet: { remark: LEFT_OUT, hasNotes: true },
};

const PROVISION_FIGURES: Exhibit<OneBook> = {
  title: "The provision",
  async figures(view) {
    const { bestEstimate, outstanding, riskAdjustment, capital, riskMargin, confidenceLevel } = await provisionOf(view);
    const { options } = view.of(PROVISION);
    const rates = view.data.discount ?? [];
    const rate = rates.length > 1 ? " on the curve" : rates.length === 1 ? ` at ${levelText(rates[0].value ?? 0)}` : "";
    const risk = (detail: string): string => `${detail}, ${view.context.hasModelError ? "with" : "no"} model error`;
    const figures = [
      view.figure("Best estimate", bestEstimate, `${view.amount(outstanding)} before discounting${rate}`),
      ...(view.context.input.request.levels ?? [0.75]).map((level) =>
        view.figure(`Risk adjustment ${levelText(level)}`, riskAdjustment(level), risk("IFRS 17")),
      ),
      view.figure("Capital", capital, risk("99.5% over one year")),
      view.figure("Risk margin", riskMargin, risk(`at ${levelText(valueOf(options, "costOfCapital"))} a year`)),
    ];
    if (options.booked !== undefined) {
      const value = formatCell(confidenceLevel(options.booked), "share", 0);
      figures.push({ label: "Confidence level", value, detail: risk(`of the ${view.amount(options.booked)} booked`) });
    }
    return figures;
  },
};

const OF_PAYMENTS = { fixed: PLAIN, when: hasPaid };

const RUN_OFF: Exhibit<OneBook> = {
  ...OF_PAYMENTS,
  title: "Capital by year",
  formula: ["CT.PROVISION", "runoff"],
  table: (view) => provisionOf(view).then(runOffTable),
  json: "runOff",
};

/** The formula's table comes first, since the formula checks last year's options. */
async function barsOf(view: View<OneBook>): Promise<WaterfallBar[]> {
  const movements = view.of(ROLL_FORWARD);
  await movements.table();
  const { total } = await movements.analyse((book, options) => rollForward(book, options, view.data.priorOptions));
  return waterfallBars(total);
}

export const ROLL_FORWARD: Exhibit<OneBook> = {
  title: "Roll-forward",
  formula: "SCHNIEPER.ROLLFORWARD",
  async charts(view, { waterfallChart }) {
    const bars = await barsOf(view);
    const start = axisStart(bars);
    const cut = start > 0 ? ` (the axis starts at ${view.amount(start)})` : "";
    return [waterfallChart(bars, start, `From the prior ultimate to today's${cut}`)];
  },
  caption: "Movement by origin",
  waterfall: barsOf,
  json: "rollForward",
  sheet: { remark: "Of the undiscounted ultimate, over the latest origin period." },
};

const ULTIMATES: Exhibit<OneBook> = {
  title: "The prior ultimate and today's",
  figures: async (view) =>
    (await barsOf(view)).flatMap(({ label, amount, isWhole }) => (isWhole ? view.figure(label, amount) : [])),
};

/** What a reader must know before using the figures, or what to add to get them. */
export function remarksOn({ request, data, options }: ReportInput): string[] {
  const missing = request.kind === "listing" ? "a column “paid” to the listing" : "the cumulative paid triangle";
  if (!data.paid) return [`Add ${missing} to get the provision, its cash flows and the risk margin.`];
  const remarks = [
    request.ranges.paid?.cells[0][0] === MADE_UP_LABEL &&
      "The payments are made up, as the first cell of their triangle says.",
    !data.discount && "No discount rate is given, so nothing is discounted.",
    options.interval === "studentised" && "The provision's quantiles are not studentised.",
  ];
  return remarks.flatMap((remark) => remark || []);
}

const REMARKS: Exhibit<OneBook> = { title: "Remarks", notes: ({ context }) => remarksOn(context.input) };

const warningsOn = (facts: (view: View<OneBook>) => Promise<RunFacts>): Exhibit<OneBook> => ({
  title: "All warnings",
  fixed: PLAIN,
  warnings: (view) => bookWarnings(view.data.book, fitOptions(view.options), [(): Promise<RunFacts> => facts(view)]),
});

const PROVISION_WARNINGS: Exhibit<OneBook> = {
  ...warningsOn(async (view) => (await provisionOf(view)).facts),
  formula: ["CT.PROVISION", "warnings"],
};
const WARNINGS: Exhibit<OneBook> = { ...warningsOn(runFacts), formula: RUN_WARNINGS };

const FACTS = factsExhibit<OneBook>(async (view) => {
  const { paid, priorOptions } = view.data;
  const run = paid ? runItems(view, (await provisionOf(view)).facts) : [];
  return [
    ...run.filter((item) => item[0] !== "Outcome" && isGiven(item)),
    ["Last year's judgement", "text", priorOptions ? writeOptions(priorOptions) || "None" : "As today"],
  ];
});

/** The notes on the provision's run or, without one, on the data. */
async function runNotes(view: View<OneBook>): Promise<Finding[]> {
  const findings = view.data.paid
    ? (await provisionOf(view)).facts.findings
    : await view.of(ROLL_FORWARD).analyse((book, options) => notesOn(book, fitMeans(book, options)));
  return findings.filter(isRunNote);
}

const NOTES: Exhibit<OneBook> = {
  title: "Notes",
  notes: runNotes,
  json: {
    layer: layerOf,
    async notes(view) {
      const notes = (await runNotes(view).catch(ignoreInputError)) ?? [];
      return [...remarksOn(view.context.input), ...notes.map(({ message }) => message)];
    },
  },
};

export const SECTIONS: Section<OneBook>[] = [
  {
    id: "headline",
    title: "Provision",
    explanation: `The best estimate is the present value of case reserves and IBNR. ${LEFT_OUT}`,
    exhibits: [PROVISION_FIGURES, REMARKS, PROVISION_WARNINGS].map((each) => ({ ...each, when: hasPaid })),
  },
  {
    id: "headline",
    title: "Ultimate",
    explanation: "The prior ultimate is worked out again from today's data, without the latest origin period.",
    exhibits: [ULTIMATES, REMARKS, WARNINGS].map((each) => ({ ...each, when: (input) => !hasPaid(input) })),
  },
  {
    id: "provision",
    title: "Items and assumptions",
    explanation: "A risk adjustment is that quantile of the discounted outstanding, less the best estimate.",
    exhibits: [PROVISION],
    isOpen: true,
  },
  {
    id: "cashFlows",
    title: "Cash flows",
    explanation: "The outstanding as expected payments, each at the middle of its development period.",
    exhibits: [
      {
        ...OF_PAYMENTS,
        title: "Payments by year",
        formula: "SCHNIEPER.CASHFLOWS",
        json: "cashFlows",
        sheet: { spareRows: 20 },
      },
      {
        ...OF_PAYMENTS,
        title: "Outstanding by origin",
        formula: ["SCHNIEPER.CASHFLOWS", "origins"],
        json: "outstanding",
      },
    ],
  },
  {
    id: "runOff",
    title: "The capital's run-off",
    explanation: "Capital runs off as the deviation of each year's change. Its costs add up to the risk margin.",
    exhibits: [RUN_OFF],
  },
  {
    id: "rollForward",
    title: "Roll-forward",
    explanation:
      "Why the undiscounted ultimate moved over the latest origin period: new and known claims against what was " +
      "expected, the parameters that they give, the change in judgement, and the new origin.",
    exhibits: [ROLL_FORWARD],
    isOpen: true,
  },
  factsSection(FACTS, NOTES),
  ...DIAGNOSTICS,
];
