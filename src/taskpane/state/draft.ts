import type { Settings } from "../../excel/settings.js";
import { inputFields } from "../../input/inputs.js";
import { parseOptions, splitOptions } from "../../input/options.js";
import type { InputRange } from "../../input/range.js";
import { readLevels, readReplicates, readSeed } from "../../input/run-arguments.js";
import { typedAmount } from "../../input/typed-values.js";
import { JOBS } from "../../jobs/jobs.js";
import { asInputError, InputError, levelText } from "../../model/findings/findings.js";
import { parsePlainNumber } from "../../options/kinds.js";
import { type OptionName, OPTIONS } from "../../options/options.js";
import { ABOUT_NAMES, aboutOf } from "../../report/about.js";
import { type FieldName, TEXT_FIELDS } from "./fields.js";
import { draftOfLayers, readTypedLayers } from "./layers.js";
import { errorInPaneWords } from "./wording.js";

/** The settings as they stand in their fields. An absent or empty one takes its default. */
export type Draft = Partial<Record<FieldName, string>>;

export interface ReadDraft {
  /** Without the fields that are at fault. */
  settings: Settings;
  faults: Partial<Record<FieldName, string>>;
}

/** Compares plain data by content. */
export const isSame = (a: unknown, b: unknown): boolean => JSON.stringify(a) === JSON.stringify(b);

export const fieldsOf = (draft: Draft, names: readonly string[]): Draft =>
  Object.fromEntries(names.map((name) => [name, draft[name as FieldName] ?? ""]));

const asRange = (...cells: number[]): InputRange => ({ cells: [cells] });

/** The text of those options that pass a test, as they were typed. */
export function optionsText(options: string | undefined, keeps: (name: OptionName | undefined) => boolean): string {
  const kept = splitOptions(options).filter(({ name }) => keeps(name));
  return kept.map(({ text }) => text).join("; ");
}

const isInText = (name: OptionName | undefined): boolean => name !== undefined && TEXT_FIELDS.includes(name);

export function draftOf({ options, levels, kind, job, layers, method, ...plain }: Settings): Draft {
  const draft: Draft = Object.fromEntries(Object.entries(plain).map(([name, value]) => [name, String(value ?? "")]));
  for (const { setting, write } of inputFields()) {
    const value = (plain as Settings)[setting];
    if (write && value !== undefined) draft[setting] = write(value);
  }
  for (const { name, value } of splitOptions(options)) if (isInText(name)) draft[name!] = value;
  return {
    ...draft,
    method: method === "continuous" ? "" : method,
    levels: levels?.map(levelText).join(", "),
    kind: kind === "split" ? "" : kind,
    job: job === JOBS[0].choice.name ? "" : job,
    layers: draftOfLayers(layers),
    other: optionsText(options, (name) => !isInText(name)),
  };
}

export function readDraft(draft: Draft): ReadDraft {
  const faults: ReadDraft["faults"] = {};
  const read = <Value>(name: FieldName, parse: (text: string) => Value): Value | undefined => {
    const text = draft[name]?.trim();
    try {
      return text ? parse(text) : undefined;
    } catch (error) {
      faults[name] = errorInPaneWords(asInputError(error));
      return undefined;
    }
  };
  const options = [
    ...TEXT_FIELDS.map((name) => read(name, (text) => optionPair(name, text))),
    read("other", otherOptions),
  ].filter(Boolean);
  const settings: Settings = {
    ...Object.fromEntries(ABOUT_NAMES.map((name) => [name, aboutOf(draft)[name]])),
    meanClaim: read("meanClaim", (text) => (/^auto$/i.test(text) ? undefined : typedAmount(text) || undefined)),
    replicates: read("replicates", (text) => readReplicates(asRange(count(text)))),
    seed: read("seed", (text) => readSeed(asRange(count(text)))),
    method: read("method", (text) => text as Settings["method"]),
    levels: read("levels", levelList),
    lastVariance: read("lastVariance", (text) => text as Settings["lastVariance"]),
    kind: read("kind", (text) => text as Settings["kind"]),
    job: read("job", (text) => text),
    ...Object.fromEntries(inputFields().map(({ setting, parse }) => [setting, parse && read(setting, parse)])),
    // Untrimmed, since a tab stands for an empty cell.
    layers: read("layers", () => readTypedLayers(draft.layers!)),
    options: options.join("; ") || undefined,
  };
  return { settings, faults };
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
  if (name === "reason" ? splitOptions(`${name}=${text}`).length > 1 : text.includes(";"))
    throw new InputError(
      name === "reason" ? "Put each reason in quotes." : "Separate values with commas, not semicolons.",
    );
  parseOptions(`${name}=${text}`);
  return `${name}=${text}`;
}

function otherOptions(text: string): string {
  parseOptions(text);
  for (const name of splitOptions(text).map(({ name }) => name!)) {
    const { field } = OPTIONS[name];
    if (field) throw new InputError(`${name} has a field of its own: “${field.label}”.`);
    if (name === "show" || name === "headers") throw new InputError(`${name} is for single formulas. Leave it out.`);
  }
  return optionsText(text, () => true);
}
