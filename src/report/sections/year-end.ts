// The figures that are booked, and why the ultimate moved.
import { describeJudgement } from "../../analysis/fitting/judgement.js";
import { type Provision, provision } from "../../analysis/year-end/provision.js";
import { FORMULAS } from "../../formulas/catalogue.js";
import { type Item, itemsTable, type ResultTable } from "../../formulas/table.js";
import { assumptionItems, provisionItems, runOffTable } from "../../formulas/tables/year-end.js";
import { factItems, judgementItems } from "../../formulas/tables/distribution.js";
import { withoutReasons } from "../../input/options.js";
import { DATA_KINDS } from "../../input/slots.js";
import { type Finding, levelText } from "../../model/findings/findings.js";
import { type Options, valueOf, writeOptions } from "../../options/options.js";
import { requireHonoured } from "../../options/scope.js";
import type { Block } from "../blocks.js";
import { describeData } from "../data.js";
import { MADE_UP } from "../example-paid.js";
import { formatCell } from "../format.js";
import type { Part, Section } from "../section.js";
import type { ReportInput, Source } from "../source.js";
import { tableBlock } from "../tabulate.js";
import { axisStart, stepsOf } from "../waterfall.js";
import { closingOptions } from "../year-end.js";
import { charts } from "./distribution.js";
import { amountFigure } from "./reserve.js";

const OF_YEAR_ENDS = { kinds: DATA_KINDS, job: "close" } as const;

export const LEFT_OUT =
  "These figures leave out expenses, premium provisions, reinsurance recoveries, and the risk in timing and in interest rates.";

export const hasPaid = ({ yearEnd }: ReportInput): boolean => !!yearEnd?.closing;

/** The provision is at ultimate and over one year, whatever the user's horizon. */
function provisionOptions({ options, modelError }: Source): Options {
  return { method: options.method, ...closingOptions(options), ...modelError };
}

const provisions = new WeakMap<Source, Promise<Provision>>();

/** Done once for all the parts that show it. */
export function provisionOf(source: Source): Promise<Provision> {
  if (!provisions.has(source)) {
    const result = source.analyse((_, options, simulator) => {
      requireHonoured("CT.PROVISION", FORMULAS["CT.PROVISION"], options);
      return provision(source.closing!, options, simulator);
    }, provisionOptions(source));
    provisions.set(source, result);
  }
  return provisions.get(source)!;
}

/** What a reader must know before taking the figures, or what to add to get them. */
export function yearEndNotes({ book, input, options, closing }: Source): string[] {
  const missing = book.kind === "listing" ? "a column “paid” to the listing" : "the cumulative paid triangle";
  if (!closing) return [`Add ${missing} to get the provision, its cash flows and the risk margin.`];
  return [
    ...(input.yearEnd!.isMadeUp ? [MADE_UP] : []),
    ...(closing.discount ? [] : ["No discount rate is given, so nothing is discounted."]),
    ...(options.interval === "studentised" ? ["The provision's quantiles are not studentised."] : []),
  ];
}

const asNotes = (texts: string[]): Block[] => texts.map((text) => ({ kind: "note", text }));

function rateName({ closing }: Source): string {
  const rates = closing!.discount ?? [];
  return rates.length > 1 ? " on the curve" : rates.length === 1 ? ` at ${levelText(rates[0].value ?? 0)}` : "";
}

const keyFigures: Part = async (source) => {
  const { bestEstimate, outstanding, riskAdjustment, capital, riskMargin, confidenceLevel } = await provisionOf(source);
  const { options, input, decimals } = source;
  const amount = (value: number): string => formatCell(value, "amount", decimals);
  const risk = (detail: string): string => `${detail}, ${source.hasModelError ? "with" : "no"} model error`;
  const figures = [
    amountFigure(source, "Best estimate", bestEstimate, `${amount(outstanding)} before discounting${rateName(source)}`),
    ...(input.levels ?? [0.75]).map((level) =>
      amountFigure(source, `Risk adjustment ${levelText(level)}`, riskAdjustment(level), risk("IFRS 17")),
    ),
    amountFigure(source, "Capital", capital, risk("99.5% over one year")),
    amountFigure(source, "Risk margin", riskMargin, risk(`at ${levelText(valueOf(options, "costOfCapital"))} a year`)),
  ];
  if (options.booked !== undefined) {
    const value = formatCell(confidenceLevel(options.booked), "share", 0);
    figures.push({ label: "Confidence level", value, detail: risk(`of the ${amount(options.booked)} booked`) });
  }
  return [{ kind: "figures", figures }];
};

const notes: Part = async (source) => asNotes(yearEndNotes(source));

const provisionHeadline: Section = {
  id: "headline",
  ...OF_YEAR_ENDS,
  when: hasPaid,
  title: "Provision",
  explanation: `The best estimate is the present value of case reserves and IBNR. ${LEFT_OUT}`,
  parts: [keyFigures, notes],
};

const movementHeadline: Section = {
  id: "headline",
  ...OF_YEAR_ENDS,
  when: (input) => !hasPaid(input),
  title: "Ultimate",
  explanation: "The prior ultimate is worked out again from today's data, without the latest origin period.",
  parts: [
    async (source): Promise<Block[]> => {
      const ends = stepsOf(await source.table("SCHNIEPER.ROLLFORWARD")).filter(({ isWhole }) => isWhole);
      return [{ kind: "figures", figures: ends.map(({ label, amount }) => amountFigure(source, label, amount)) }];
    },
    notes,
  ],
};

export async function provisionParts(source: Source): Promise<{ items: Item[]; assumptions: Item[] }> {
  const figures = await provisionOf(source);
  return {
    items: provisionItems(figures, source.levels, source.options),
    assumptions: assumptionItems(figures, source.closing!, source.options).filter((item) => item[2] !== undefined),
  };
}

const items: Section = {
  id: "provision",
  ...OF_YEAR_ENDS,
  when: hasPaid,
  title: "Items and assumptions",
  explanation: "A risk adjustment is that quantile of the discounted outstanding, less the best estimate.",
  parts: [
    async (source): Promise<Block[]> => {
      const { items, assumptions } = await provisionParts(source);
      return [
        tableBlock(
          source.titled("From paid to the provision"),
          { ...itemsTable(items), shape: "table" },
          source.decimals,
        ),
        tableBlock("Assumptions", itemsTable(assumptions), source.decimals),
      ];
    },
  ],
};

export function flowsOf(source: Source, show?: "origins"): Promise<ResultTable> {
  return source.table("SCHNIEPER.CASHFLOWS", { ...closingOptions(source.options), show });
}

const flows: Section = {
  id: "cashFlows",
  ...OF_YEAR_ENDS,
  when: hasPaid,
  title: "Cash flows",
  explanation: "The outstanding as expected payments, each at the middle of its development period.",
  parts: [
    async (source): Promise<Block[]> => [
      tableBlock("Payments by year", await flowsOf(source), source.decimals),
      tableBlock("Outstanding by origin", await flowsOf(source, "origins"), source.decimals),
    ],
  ],
};

const runOff: Section = {
  id: "runOff",
  ...OF_YEAR_ENDS,
  when: hasPaid,
  title: "The capital's run-off",
  explanation: "Capital runs off as the deviation of each year's change. Its costs add up to the risk margin.",
  parts: [
    async (source): Promise<Block[]> => [
      tableBlock(source.titled("Capital by year"), runOffTable(await provisionOf(source)), source.decimals),
    ],
  ],
};

const movements: Part = async (source) => [
  tableBlock("Movement by origin", await source.table("SCHNIEPER.ROLLFORWARD"), source.decimals),
];

const rollForward: Section = {
  id: "rollForward",
  ...OF_YEAR_ENDS,
  title: "Roll-forward",
  explanation:
    "Why the undiscounted ultimate moved over the latest origin period: new and known claims against what was " +
    "expected, the parameters that they give, the change in judgement, and the new origin.",
  parts: [
    async (source): Promise<Block[]> => {
      const steps = stepsOf(await source.table("SCHNIEPER.ROLLFORWARD"));
      const start = axisStart(steps);
      const cut = start > 0 ? ` (the axis starts at ${formatCell(start, "amount", source.decimals)})` : "";
      const chart = (await charts()).waterfallChart(steps, start, `From the prior ultimate to today's${cut}`);
      return [{ kind: "chart", chart }];
    },
    movements,
  ],
  brief: [movements],
};

export async function yearEndFacts(source: Source): Promise<Item[]> {
  const { priorOptions } = source.input.yearEnd!;
  const run = source.closing ? factItems((await provisionOf(source)).facts) : [];
  return [
    ["Data", "text", describeData(source.book)],
    ...run.filter(([name, , value]) => name !== "Outcome" && value !== undefined && source.shows(name)),
    ["Last year's judgement", "text", priorOptions ? writeOptions(priorOptions) || "None" : "As today"],
  ];
}

/** The warnings stand at the head, and no closed form is shown beside the simulation. */
export const isRemark = ({ severity, code }: Finding): boolean => severity === "note" && code !== "rule-gap";

/** The notes on the provision's run or, without one, on the data. */
export async function runNotes(source: Source): Promise<string[]> {
  const findings = source.closing ? (await provisionOf(source)).facts.findings : source.dataNotes();
  return findings.filter(isRemark).map(({ message }) => message);
}

const facts: Section = {
  id: "facts",
  ...OF_YEAR_ENDS,
  title: "The run",
  explanation: "The same input, settings and engine number give the same figures, in Excel or on the command line.",
  parts: [
    async (source): Promise<Block[]> => {
      const judgements = describeJudgement(source.options, undefined, source.book.kind);
      const rows = [...(await yearEndFacts(source)), ...judgementItems(judgements)];
      const text = withoutReasons(source.input.optionsText);
      if (text) rows.push(["Options", "text", text]);
      return [tableBlock("Facts", itemsTable(rows), source.decimals), ...asNotes(await runNotes(source))];
    },
  ],
};

export const YEAR_END_SECTIONS = [provisionHeadline, movementHeadline, items, flows, runOff, rollForward, facts];
