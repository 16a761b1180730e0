// The section "The run", which every job has.
import type { RunFacts } from "../../analysis/distribution/facts.js";
import { type Cell, type Item, itemsTable } from "../../formulas/table.js";
import { factItems } from "../../formulas/tables/distribution.js";
import type { Finding } from "../../model/findings/findings.js";
import type { View } from "../../report/context.js";
import type { Exhibit, Section } from "../../report/exhibit.js";
import type { JobData } from "../../report/input.js";
import { itemsObject } from "../../report/json.js";
import { ENGINE } from "../../simulation/run-spec.js";

const REPEATABLE = "The same input, settings and engine number give the same figures";

/** These speak of N and D, which the user of a single triangle has not given. */
const OF_SPLIT_DATA: readonly Cell[] = ["Sampler", "Share with N < 0", "Share with D > C"];

export const isRelevant = ({ kind }: View, fact: Cell): boolean => kind !== "single" || !OF_SPLIT_DATA.includes(fact);

export const isGiven = (item: Item): boolean => item[2] !== undefined;

export const runItems = (view: View, facts: RunFacts): Item[] =>
  factItems(facts).filter(([name]) => isRelevant(view, name));

export const settingItems = ({ context: { settings } }: View): Item[] => [
  ["M", "count", settings.replicates],
  ["Seed", "text", settings.seed],
  ["Engine", "text", ENGINE],
];

/** Warnings are in the headline, and the gap between the last-variance rules is beside the tables that show it. */
export const isRunNote = ({ severity, code }: Finding): boolean => severity === "note" && code !== "rule-gap";

/** A table of facts, after a line on the data. The page leaves out an item that has no value. */
export function factsExhibit<Data extends JobData>(items: (view: View<Data>) => Promise<Item[]>): Exhibit<Data> {
  const all = async (view: View<Data>): Promise<Item[]> => [
    ["Data", "text", view.data.description],
    ...(await items(view)),
  ];
  return {
    title: "The run's facts",
    caption: "Facts",
    table: async (view) => itemsTable((await all(view)).filter(isGiven)),
    json: { facts: async (view) => itemsObject(await all(view)) },
    sheet: { remark: `${REPEATABLE}.`, hasNotes: true },
  };
}

export function factsSection<Data extends JobData>(...exhibits: Exhibit<Data>[]): Section<Data> {
  const explanation = `${REPEATABLE}, in Excel or on the command line.`;
  return { id: "facts", title: "The run", explanation, exhibits, isOpen: true };
}
