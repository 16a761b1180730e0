import { methodNamed } from "../../analysis/distribution/bootstrap.js";
import { compare, density } from "../../analysis/distribution/compare.js";
import { distributionsByOrigin } from "../../analysis/distribution/distribution.js";
import { fan } from "../../analysis/distribution/paths.js";
import { sensitivity as sensitivityOf } from "../../analysis/distribution/sensitivity.js";
import { KEY_LEVEL } from "../../analysis/distribution/simulator.js";
import type { Chart } from "../../charts/chart.js";
import { column, type ColumnOf, tabulate } from "../../formulas/table.js";
import {
  comparisonColumns,
  distributionsTable,
  errorOf,
  LEVEL_COLUMN,
  quantileTable,
  sensitivityTable,
} from "../../formulas/tables/distribution.js";
import { DATA_KINDS, SPLIT_KINDS } from "../../input/slots.js";
import { asInputError, levelText } from "../../model/findings/findings.js";
import { valueOf } from "../../options/options.js";
import type { Distribution } from "../../simulation/distribution.js";
import { isLaw, titleOf } from "../../simulation/methods.js";
import type { Block } from "../blocks.js";
import { formatCell } from "../format.js";
import type { Part, Section } from "../section.js";
import type { Source } from "../source.js";
import { tableBlock, transposed } from "../tabulate.js";
import { amountFigure, quantileFigure, runName } from "./reserve.js";

const FAN_VALUES = 4e6;

/** The plotting library loads only when a chart is wanted, which keeps a report in text quick. */
export const charts = (): Promise<typeof import("../../charts/index.js")> => import("../../charts/index.js");

export function methodName({ options }: Source): string {
  return titleOf(methodNamed(options)).toLowerCase();
}

function chartBlock(source: Source, chart: Chart): Block {
  return { kind: "chart", chart: { ...chart, title: source.titled(chart.title) } };
}

const runQuantiles: Part = async (source) => [
  tableBlock(await runName(source), await source.table("CT.BOOTSTRAP", source.ofMainRun), source.decimals),
];

function quantileColumns(name: string, total: Distribution): ColumnOf<number>[] {
  return [column(name, "amount", total.quantile), column(`${name} error`, "amount", (level) => errorOf(total, level))];
}

/** The main simulation's quantiles and no other run. */
export const plainQuantiles: Section = {
  id: "quantiles",
  kinds: DATA_KINDS,
  job: "reserve",
  title: "Quantiles of the total",
  explanation: "The standard error is that of the simulation alone.",
  parts: [runQuantiles],
};

export const quantiles: Section = {
  ...plainQuantiles,
  explanation:
    "A small triangle says little about variances, so outcomes pass the plain high quantiles more often than their " +
    "levels say. Studentised quantiles correct for much of that, but not for model error. Errors are those of the simulation alone.",
  parts: [
    async (source): Promise<Block[]> => {
      const { options, levels, decimals } = source;
      const isMain = valueOf(options, "method") === "continuous" && valueOf(options, "horizon") === "ultimate";
      const blocks = isMain && !source.hasModelError ? [] : await runQuantiles(source);
      let plain: Distribution | undefined;
      try {
        plain = (await source.loss({})).total;
        const studentised = (await source.loss({ interval: "studentised" })).total;
        const columns = [
          LEVEL_COLUMN,
          ...quantileColumns("Plain", plain),
          ...quantileColumns("Studentised", studentised),
        ];
        return [
          ...blocks,
          tableBlock(source.titled("Continuous time, at ultimate", "without"), tabulate(levels, columns), decimals),
        ];
      } catch (error) {
        if (plain)
          blocks.push(
            tableBlock(
              source.titled("Continuous time, at ultimate: plain", "without"),
              quantileTable(plain, levels),
              decimals,
            ),
          );
        return [...blocks, { kind: "problem", text: asInputError(error).message }];
      }
    },
  ],
};

export const methods: Section = {
  id: "methods",
  kinds: DATA_KINDS,
  job: "reserve",
  title: "The methods compared",
  explanation:
    "Two laws fitted to the closed-form mean and MSEP, and three bootstraps, all at ultimate. " +
    "Deviation % and the excess, a quantile less the reserve, are in per cent of the reserve.",
  parts: [
    async (source): Promise<Block[]> => {
      const { methods } = await source.analyse(compare, source.modelError);
      // With more bins than this, the curves show mostly noise.
      const points = source.options.points ?? Math.min(100, Math.ceil(15 + 1.2 * Math.cbrt(source.replicates)));
      const curves = await source.analyse(density, { method: "all", points, ...source.modelError });
      return [chartBlock(source, (await charts()).densityChart(curves, methods, KEY_LEVEL))];
    },
    async (source): Promise<Block[]> => {
      const comparison = await source.analyse(compare, source.modelError);
      const levels = [...new Set([...source.levels, KEY_LEVEL])].sort((a, b) => a - b);
      const columns = comparisonColumns(comparison, levels, [KEY_LEVEL]).filter(({ header }) => source.shows(header));
      const table = tabulate(comparison.methods, columns);
      const problems = comparison.methods.flatMap(({ title, refusal }): Block[] =>
        refusal ? [{ kind: "problem", text: `${title}: ${refusal.message}` }] : [],
      );
      return [transposed(tableBlock(source.titled("Total reserve by method"), table, source.decimals)), ...problems];
    },
  ],
};

export const oneYear: Section = {
  id: "oneYear",
  kinds: DATA_KINDS,
  job: "reserve",
  title: "One-year view",
  explanation:
    "The change in the estimated ultimate once the next diagonal is known; a loss is positive. " +
    "Its 99.5% quantile is the undiscounted one-year reserve risk.",
  parts: [
    async (source): Promise<Block[]> => {
      // A fitted law has no next diagonal.
      const chosen = methodNamed(source.options);
      const method = isLaw(chosen) ? "continuous" : chosen;
      const loss = await source.loss({ method, horizon: 1, ...source.modelError }, "origins");
      const figures = [
        amountFigure(source, source.titled("Deviation"), loss.total.deviation),
        quantileFigure(source, loss.total, source.titled(`${levelText(KEY_LEVEL)} quantile`)),
      ];
      const table = distributionsTable(distributionsByOrigin(loss), [KEY_LEVEL]);
      return [
        { kind: "figures", figures },
        tableBlock(source.titled(`Change in ultimate (${titleOf(method).toLowerCase()})`), table, source.decimals),
      ];
    },
  ],
};

/** A fan keeps every future cell of every replicate, so a large book affords fewer. */
function fanReplicates({ book: { ages, periods }, replicates }: Source): number {
  const cells = ages.reduce((sum, age) => sum + periods.length - age, 0);
  return Math.min(replicates, 20_000, Math.max(200, 100 * Math.floor(FAN_VALUES / cells / 100)));
}

export const development: Section = {
  id: "development",
  kinds: DATA_KINDS,
  job: "reserve",
  title: "Development",
  explanation: "Each origin's amount so far, and where the continuous-time bootstrap takes it, before any tail.",
  parts: [
    async (source): Promise<Block[]> => {
      const replicates = fanReplicates(source);
      const fans = await source.analyse((...given) => fan(...given, replicates), source.modelError);
      const chart = (await charts()).fanChart(fans, source.book.kind === "single" ? "Cumulative amount" : undefined);
      const title = `${chart.title}, from ${formatCell(replicates, "count", 0)} replicates`;
      return [chartBlock(source, { ...chart, title })];
    },
  ],
};

export const sensitivity: Section = {
  id: "sensitivity",
  kinds: SPLIT_KINDS,
  job: "diagnostics",
  title: "Sensitivity to E[Z]",
  explanation:
    "The triangles fix X = E[Z²]/E[Z] but not the mean claim E[Z]. " +
    "Where a level line fits inside the band, the choice of E[Z] makes no difference that this run can see.",
  parts: [
    async (source): Promise<Block[]> => {
      const points = await source.analyse(sensitivityOf, source.modelError);
      const { sensitivityChart } = await charts();
      return [
        chartBlock(source, sensitivityChart(points, "deviation")),
        chartBlock(source, sensitivityChart(points, KEY_LEVEL)),
        tableBlock(source.titled("Total reserve by E[Z]"), sensitivityTable(points, [KEY_LEVEL]), source.decimals),
      ];
    },
  ],
};
