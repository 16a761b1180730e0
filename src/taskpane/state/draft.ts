import { parsePlainNumber } from "../../input/option-kinds.js";
import { readOptions } from "../../input/options.js";
import type { InputRange } from "../../input/range.js";
import { readLevels, readReplicates, readSeed } from "../../input/run-arguments.js";
import { InputError } from "../../model/findings.js";
import type { Settings } from "../../office/settings.js";
import { levelHeader } from "../../tables/table.js";
import { type FieldName, FIELDS, OPTION_FIELDS } from "./fields.js";

/** The settings as they stand in their fields. An absent or empty one takes its default. */
export type Draft = Partial<Record<FieldName, string>>;

export interface ReadDraft {
  /** Without the fields that are at fault. */
  settings: Settings;
  faults: Partial<Record<FieldName, string>>;
}

const OPTION_NAMES = Object.keys(OPTION_FIELDS) as FieldName[];

export const asRange = (...cells: (string | number)[]): InputRange => ({ cells: [cells] });

export function pairsIn(options: string = ""): { name: string; value: string; text: string }[] {
  const texts = options.split(/[;\n]/).map((text) => text.trim());
  return texts.filter(Boolean).map((text) => {
    const [name, ...value] = text.split("=");
    return { name: name.replace(/[\s_]/g, "").toLowerCase(), value: value.join("=").trim(), text };
  });
}

/** The options text with only those of the names, or with all but those. */
export function filterOptions(options: string | undefined, keep: "only" | "without", names: readonly string[]): string {
  const named = new Set(names.map((name) => name.toLowerCase()));
  const kept = pairsIn(options).filter(({ name }) => named.has(name) === (keep === "only"));
  return kept.map(({ text }) => text).join("; ");
}

export function draftOf({ options, levels, listing, method, ...plain }: Settings): Draft {
  const draft: Draft = Object.fromEntries(Object.entries(plain).map(([name, value]) => [name, String(value ?? "")]));
  for (const { name, value } of pairsIn(options)) {
    const field = OPTION_NAMES.find((each) => each.toLowerCase() === name);
    if (field) draft[field] = value;
  }
  return {
    ...draft,
    method: method === "continuous" ? "" : method,
    levels: levels?.map(levelHeader).join(", "),
    listing: listing ? "yes" : "",
    other: filterOptions(options, "without", OPTION_NAMES),
  };
}

export function readDraft(draft: Draft): ReadDraft {
  const faults: ReadDraft["faults"] = {};
  const read = <Value>(name: FieldName, parse: (text: string) => Value): Value | undefined => {
    const text = draft[name]?.trim();
    try {
      return text ? parse(text) : undefined;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      faults[name] = error.message;
      return undefined;
    }
  };
  const options = [
    ...OPTION_NAMES.map((name) => read(name, (text) => optionPair(name, text))),
    read("other", otherOptions),
  ].filter(Boolean);
  const settings: Settings = {
    meanClaim: read("meanClaim", (text) => (/^auto$/i.test(text) ? undefined : amount(text) || undefined)),
    replicates: read("replicates", (text) => readReplicates(asRange(count(text)))),
    seed: read("seed", (text) => readSeed(asRange(count(text)))),
    method: read("method", (text) => text as Settings["method"]),
    levels: read("levels", levelList),
    lastVariance: read("lastVariance", (text) => text as Settings["lastVariance"]),
    listing: read("listing", () => true),
    priority: read("priority", amount),
    limit: read("limit", (text) => amount(text) || undefined),
    options: options.join("; ") || undefined,
  };
  return { settings, faults };
}

/** A comma is refused, since 1,250 is a thousand times as much in London as in Paris. */
function amount(text: string): number {
  const value = text.includes("%") ? undefined : parsePlainNumber(text.replace(/\s/g, ""));
  if (value === undefined) throw new InputError("Type a number with a point and no commas, such as 1250.5.");
  if (value < 0) throw new InputError("Type a number that is not negative.");
  return value;
}

function count(text: string): number {
  const grouped = /^\d{1,3}([,.'\s])\d{3}(\1\d{3})*$/.test(text);
  const value = parsePlainNumber(grouped ? text.replace(/\D/g, "") : text);
  if (value === undefined) throw new InputError("Type a whole number.");
  return value;
}

/** A bare 99 is refused, or "99,5" would pass for two levels. */
function levelList(text: string): readonly number[] | undefined {
  const words = text.replace(/\s+%/g, "%").split(/[;,\s]+/);
  const levels = words.filter(Boolean).map((word) => {
    const level = parsePlainNumber(word) ?? 0;
    if (level > 0 && level < 1) return level;
    throw new InputError(`“${word}” is not a level between 0% and 100%. Type levels such as 75%, 99.5% or 0.995.`);
  });
  return levels.length > 0 ? readLevels(asRange(...levels)) : undefined;
}

function optionPair(name: FieldName, text: string): string {
  if (text.includes(";")) throw new InputError("Separate values with commas, not semicolons.");
  readOptions(asRange(`${name}=${text}`));
  return `${name}=${text}`;
}

function otherOptions(text: string): string {
  readOptions(asRange(text));
  for (const { name } of pairsIn(text)) {
    const own = [...OPTION_NAMES, "method" as const, "lastVariance" as const].find(
      (each) => each.toLowerCase() === name,
    );
    if (own) throw new InputError(`${own} has a field of its own: “${FIELDS[own].label}”.`);
    if (name === "show" || name === "headers") throw new InputError(`${name} is for single formulas. Leave it out.`);
  }
  return filterOptions(text, "without", []);
}
