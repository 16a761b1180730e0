import { check } from "../../analysis/checks/check.js";
import { findingsTable } from "../../formulas/tables/reserve.js";
import { distributionsByOrigin } from "../../analysis/distribution/distribution.js";
import { describeJudgement } from "../../analysis/fitting/judgement.js";
import { summarise } from "../../analysis/reserve/reserve.js";
import { KEY_LEVEL } from "../../analysis/distribution/simulator.js";
import type { FormulaName } from "../../formulas/catalogue.js";
import { type Item, itemsTable } from "../../formulas/table.js";
import { distributionsTable, factItems, judgementItems, RAISE_M } from "../../formulas/tables/distribution.js";
import { withoutReasons } from "../../input/options.js";
import { DATA_KINDS, SPLIT_KINDS } from "../../input/slots.js";
import { asInputError } from "../../model/findings/findings.js";
import type { LastVariance } from "../../model/estimation/fit.js";
import { type Options, valueOf } from "../../options/options.js";
import type { Distribution } from "../../simulation/distribution.js";
import type { Block, FiguresBlock } from "../blocks.js";
import { describeData } from "../data.js";
import { formatCell } from "../format.js";
import { bothTotals, constantsName, errorSources, KEY_LABELS, trackRecord } from "../model-error.js";
import type { Part, Section } from "../section.js";
import type { Source } from "../source.js";
import { tableBlock } from "../tabulate.js";

type Figure = FiguresBlock["figures"][number];

/** A part that shows one formula's table as it is. */
export function tablePart(title: string, name: FormulaName, added?: Options): Part {
  return async (source) => [tableBlock(title, await source.table(name, added), source.decimals)];
}

/** The same, for a formula that honours the user's model error. */
export function riskTablePart(title: string, name: FormulaName, added?: Options): Part {
  return (source) => tablePart(source.titled(title), name, { ...source.modelError, ...added })(source);
}

export function amountFigure({ decimals }: Source, label: string, amount: number, detail?: string): Figure {
  return { label, value: formatCell(amount, "amount", decimals), detail };
}

export function quantileFigure(
  source: Source,
  { quantile, quantileError }: Distribution,
  label: string,
  remark?: string,
): Figure {
  const error = quantileError?.(KEY_LEVEL);
  const detail =
    error === undefined
      ? quantileError && `Unreliable: ${RAISE_M}`
      : `± ${formatCell(error, "amount", source.decimals)} Monte Carlo error`;
  return amountFigure(source, label, quantile(KEY_LEVEL), [detail, remark].filter(Boolean).join("; ") || undefined);
}

/** Names the main simulation, so that no figure of it is taken for another method's or another horizon's. */
export async function runName(source: Source): Promise<string> {
  const { method, outcome, interval } = await source.facts();
  const overHorizon = valueOf(source.options, "horizon") !== "ultimate";
  const words = [method, overHorizon && outcome.toLowerCase(), interval === "studentised" && interval];
  return source.titled(words.filter(Boolean).join(", "));
}

export const runFigures: Part = async (source) => {
  const { total } = await source.loss(source.ofMainRun, "origins");
  const { reserve } = source;
  const share = reserve > 0 ? `${formatCell(total.deviation / reserve, "share", 0)} of the reserve` : undefined;
  const figures = [
    amountFigure(source, "Mean", total.mean, await runName(source)),
    amountFigure(source, "Deviation", total.deviation, share && source.titled(share)),
    ...(source.options.interval === "studentised" ? [quantileFigure(source, total, KEY_LABELS.studentised)] : []),
  ];
  return [{ kind: "figures", figures }];
};

export const keyQuantiles: Part = async (source) => {
  const { plain, withModelError } = await bothTotals(source);
  const figures = [
    quantileFigure(source, plain, KEY_LABELS.plain, "no model error"),
    quantileFigure(source, withModelError, KEY_LABELS.withModelError, constantsName(source)),
  ];
  return [
    { kind: "figures", figures },
    { kind: "note", text: trackRecord(source) },
  ];
};

export const errorSplit: Part = async (source) => {
  const { lastVariance, table } = await errorSources(source);
  const title = `Sources of error at ultimate (closed form, ${constantsName(source)}, last variance: ${lastVariance})`;
  return [tableBlock(title, table, source.decimals)];
};

export const runByOrigin: Part = async (source) => {
  const { levels } = source;
  const loss = await source.loss(source.ofMainRun, "origins");
  const table = distributionsTable(distributionsByOrigin(loss), levels, levels.slice(-1));
  const title = `${await runName(source)} (last variance: ${loss.fit.spec.lastVariance})`;
  return [tableBlock(title, table, source.decimals)];
};

/** Why the closed form's error is not the simulation's deviation, where their last-variance rules differ. */
export const ruleGap: Part = async (source) => {
  if (source.options.lastVariance) return [];
  const { order = source.book.kind === "single" ? "first" : "full" } = source.common;
  const errorBy = async (lastVariance: LastVariance): Promise<string> => {
    const { total } = await source.analyse(summarise, { ...source.modelError, lastVariance, order });
    return formatCell(total.predictionError, "amount", source.decimals);
  };
  const [mack, zero] = [await errorBy("mack"), await errorBy("zero")];
  const text =
    "The closed form and the simulation differ by design. Where one cell alone gives no variance, the closed form " +
    "extrapolates it by Mack's rule, and the simulation takes it as zero. That alone takes the total's error at " +
    `ultimate from ${mack} to ${zero}. The option lastVariance sets both alike. ` +
    "A gap remains, since the simulation has a model of its own.";
  return mack === zero ? [] : [{ kind: "note", text }];
};

export const headline: Section = {
  id: "headline",
  kinds: SPLIT_KINDS,
  job: "reserve",
  title: "Reserve",
  explanation:
    "The reserve is ultimate less incurred. " +
    "True IBNR is for claims still to be reported, IBNER for the development of known claims.",
  parts: [
    async (source): Promise<Block[]> => {
      // The split needs no variance, and this rule lets the smallest books have it.
      const { total } = await source.analyse(summarise, { lastVariance: "zero" });
      const hasJudgement = describeJudgement(source.options).length > 0;
      const figures = [
        amountFigure(
          source,
          "Reserve",
          total.reserve,
          `IBNR, without case reserves${hasJudgement ? "; with judgement" : ""}`,
        ),
        amountFigure(source, "True IBNR", total.trueIbnr),
        amountFigure(source, "IBNER", total.ibner),
      ];
      return [{ kind: "figures", figures }];
    },
    runFigures,
    keyQuantiles,
  ],
};

export const origins: Section = {
  id: "origins",
  kinds: SPLIT_KINDS,
  job: "reserve",
  title: "By origin",
  explanation:
    "The prediction error is the root of the MSEP. Errors and quantiles of origins do not add up to the total's.",
  parts: [
    async (source): Promise<Block[]> => {
      const title = `Closed form (last variance: ${source.options.lastVariance ?? "mack"})`;
      return riskTablePart(title, "SCHNIEPER.SUMMARY")(source);
    },
    ruleGap,
    runByOrigin,
    errorSplit,
  ],
};

export const checks: Section = {
  id: "checks",
  kinds: DATA_KINDS,
  job: "diagnostics",
  title: "Data and assumptions",
  explanation: "How the input was read, what is doubtful in it, and tests of the model's assumptions.",
  parts: [
    async (source): Promise<Block[]> => {
      // Judgements stand with the run's facts.
      const findings = check(source.book, source.common).filter(({ subject }) => subject !== "Judgement");
      return [{ ...tableBlock("Checks", findingsTable(findings), 0), findings }];
    },
  ],
};

export const facts: Section = {
  id: "facts",
  kinds: DATA_KINDS,
  job: "reserve",
  title: "The run",
  explanation: "The same input, settings and engine number give the same figures, in Excel or on the command line.",
  parts: [
    async (source): Promise<Block[]> => {
      const text = withoutReasons(source.input.optionsText);
      const given: Item[] = judgementItems(describeJudgement(source.options, undefined, source.book.kind));
      if (text) given.push(["Options", "text", text]);
      try {
        const items = factItems(await source.facts()).filter(
          ([name, , value]) => value !== undefined && source.shows(name),
        );
        return [
          tableBlock(
            "Facts",
            itemsTable([["Data", "text", describeData(source.book)], ...items, ...given]),
            source.decimals,
          ),
        ];
      } catch (error) {
        // The reserve may stand without a simulation, and must not stand without its judgement.
        if (!text) throw error;
        return [tableBlock("Facts", itemsTable(given), 0), { kind: "problem", text: asInputError(error).message }];
      }
    },
    // The warnings stand at the head, and the rules' gap between the tables that show it.
    async (source): Promise<Block[]> =>
      (await source.notes())
        .filter(({ severity, code }) => severity === "note" && code !== "rule-gap")
        .map((finding) => ({ kind: "note", text: finding.message, finding })),
  ],
};
