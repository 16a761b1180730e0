import { rowsOf } from "../../charts/columns.js";
import { isLaw, methodNamed, TITLES } from "../../formulas/study.js";
import { DEFAULT_LEVELS } from "../../input/run-arguments.js";
import { InputError } from "../../model/findings.js";
import { levelHeader, type Table } from "../../tables/table.js";
import type { Block } from "../blocks.js";
import { formatCell } from "../format.js";
import type { Part, Section } from "../section.js";
import { KEY_LEVEL, type Source } from "../source.js";
import { keepColumns, tableBlock, transposed } from "../tabulate.js";
import { amountFormat, quantileFigure, runName } from "./reserve.js";

const FAN_VALUES = 4e6;

/** The plotting library loads only when a chart is wanted, which keeps a report in text quick. */
export const charts = (): Promise<typeof import("../../charts/index.js")> => import("../../charts/index.js");

/** The user's method alone, for views that set the horizon and interval themselves. */
export function methodOption({ options: { method } }: Source): string {
  return method ? `method=${method}` : "";
}

export function methodName({ options }: Source): string {
  return TITLES[methodNamed(options)].toLowerCase();
}

const runQuantiles: Part = async (source) => [
  tableBlock(await runName(source), await source.run("CT.BOOTSTRAP"), await source.decimals()),
];

/** The main simulation's quantiles and no other run. */
export const plainQuantiles: Section = {
  id: "quantiles",
  title: "Quantiles of the total",
  explanation: "The standard error is that of the simulation alone.",
  parts: [runQuantiles],
};

export const quantiles: Section = {
  ...plainQuantiles,
  explanation:
    "A small triangle says little about variances, so outcomes pass the plain high quantiles more often than their " +
    "levels say. Studentised quantiles correct for much of that. Errors are those of the simulation alone.",
  parts: [
    async (source): Promise<Block[]> => {
      const { method = "continuous", horizon = "ultimate" } = source.options;
      const blocks = method === "continuous" && horizon === "ultimate" ? [] : await runQuantiles(source);
      const decimals = await source.decimals();
      let plain: Table | undefined;
      try {
        plain = await source.table("CT.BOOTSTRAP");
        const studentised = await source.table("CT.BOOTSTRAP", "interval=studentised");
        const rows = plain.slice(1).map((row, k) => [...row, ...studentised[k + 1].slice(1)]);
        const header = ["Level", "Plain", "Plain error", "Studentised", "Studentised error"];
        return [...blocks, tableBlock("Continuous time, at ultimate", [header, ...rows], decimals)];
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        if (plain) blocks.push(tableBlock("Continuous time, at ultimate: plain", plain, decimals));
        return [...blocks, { kind: "problem", text: error.message }];
      }
    },
  ],
};

function comparison(source: Source): Promise<Table> {
  const levels = new Set([...(source.input.levels ?? DEFAULT_LEVELS), KEY_LEVEL]);
  return source.table("CT.COMPARE", "", { levels: [[...levels].sort((a, b) => a - b)] });
}

export const methods: Section = {
  id: "methods",
  title: "The methods compared",
  explanation:
    "Two laws fitted to the closed-form mean and MSEP, and three bootstraps, all at ultimate. " +
    "Deviation % and the excess, a quantile less the reserve, are in per cent of the reserve.",
  parts: [
    async (source): Promise<Block[]> => {
      const table = await comparison(source);
      // With more bins than this, the curves show mostly noise.
      const points = source.options.points ?? Math.min(100, Math.ceil(15 + 1.2 * Math.cbrt(source.replicates)));
      const density = await source.table("CT.DENSITY", `method=all; points=${points}`);
      return [{ kind: "chart", chart: (await charts()).densityChart(density, table, KEY_LEVEL) }];
    },
    async (source): Promise<Block[]> => {
      const table = await comparison(source);
      const excess = `Excess ${levelHeader(KEY_LEVEL)}`;
      const shown = keepColumns(table, (header) => header === excess || !/^(Note$|Excess)/.test(header));
      const notes = rowsOf(table, "Method", "Mean", "Note")
        .filter((row) => row.Note !== "")
        .map((row): Block => ({ kind: row.Mean === "" ? "problem" : "note", text: `${row.Method}: ${row.Note}` }));
      return [transposed(tableBlock("Total reserve by method", shown, await source.decimals())), ...notes];
    },
  ],
};

export const oneYear: Section = {
  id: "oneYear",
  title: "One-year view",
  explanation:
    "The change in the estimated ultimate once the next diagonal is known; a loss is positive. " +
    "Its 99.5% quantile is the undiscounted one-year reserve risk.",
  parts: [
    async (source): Promise<Block[]> => {
      // A fitted law has no next diagonal.
      const chosen = methodNamed(source.options);
      const method = isLaw(chosen) ? "continuous" : chosen;
      const options = `method=${method}; horizon=1`;
      const summary = await source.table("CT.SUMMARY", options, { levels: KEY_LEVEL });
      const amount = await amountFormat(source);
      const figures = [
        { label: "Deviation", value: amount(rowsOf(summary, "Deviation").at(-1)!.Deviation) },
        await quantileFigure(source, await source.table("CT.BOOTSTRAP", options, { levels: KEY_LEVEL })),
      ];
      return [
        { kind: "figures", figures },
        tableBlock(`Change in ultimate (${TITLES[method].toLowerCase()})`, summary, await source.decimals()),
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
  title: "Development",
  explanation:
    "Each origin's incurred amount so far, and where the continuous-time bootstrap takes it, before any tail.",
  parts: [
    async (source): Promise<Block[]> => {
      const replicates = fanReplicates(source);
      const fan = await source.table("CT.PATHS", "show=fan", { M: replicates });
      const chart = (await charts()).fanChart(fan, source.book.ages);
      const title = `${chart.title}, from ${formatCell(replicates, "count", 0)} replicates`;
      return [{ kind: "chart", chart: { ...chart, title } }];
    },
  ],
};

export const sensitivity: Section = {
  id: "sensitivity",
  title: "Sensitivity to E[Z]",
  explanation:
    "The triangles fix X = E[Z²]/E[Z] but not the mean claim E[Z]. " +
    "Where a level line fits inside the band, the choice of E[Z] makes no difference that this run can see.",
  parts: [
    async (source): Promise<Block[]> => {
      const table = await source.table("CT.SENSITIVITY", "", { EZ: undefined, levels: KEY_LEVEL });
      const { sensitivityChart } = await charts();
      return [
        { kind: "chart", chart: sensitivityChart(table, "Deviation") },
        { kind: "chart", chart: sensitivityChart(table, levelHeader(KEY_LEVEL)) },
        tableBlock("Total reserve by E[Z]", table, await source.decimals()),
      ];
    },
  ],
};
