import { JUDGEMENT_OPTIONS } from "./judgement.js";
import { writeValue } from "./kinds.js";
import { MODEL_OPTIONS } from "./model.js";
import type { Option, OptionValues } from "./option.js";
import { PRICING_OPTIONS } from "./pricing.js";
import { READING_OPTIONS } from "./reading.js";
import { YEAR_END_OPTIONS } from "./year-end.js";

const DECLARED = {
  ...MODEL_OPTIONS,
  ...JUDGEMENT_OPTIONS,
  ...PRICING_OPTIONS,
  ...YEAR_END_OPTIONS,
  ...READING_OPTIONS,
};
type Declared = typeof DECLARED;

/** The options that were given. */
export type Options = OptionValues<Declared>;
export type OptionName = keyof Declared;

export const OPTIONS: Record<OptionName, Option> = DECLARED;
export const OPTION_GROUPS = {
  model: MODEL_OPTIONS,
  judgement: JUDGEMENT_OPTIONS,
  pricing: PRICING_OPTIONS,
  yearEnd: YEAR_END_OPTIONS,
  reading: READING_OPTIONS,
};
export const OPTION_NAMES = Object.keys(OPTIONS) as OptionName[];

type WithDefault = { [Name in OptionName]: Declared[Name] extends { default: unknown } ? Name : never }[OptionName];

/** An option's value, given or by default. */
export function valueOf<Name extends WithDefault>(options: Options, name: Name): NonNullable<Options[Name]> {
  return (options[name] ?? OPTIONS[name].default) as NonNullable<Options[Name]>;
}

/** Those of the given options that pass a test. */
export function optionsWhere(options: Options, keeps: (option: Option, name: OptionName) => boolean): Options {
  const given = Object.entries(options) as [OptionName, unknown][];
  return Object.fromEntries(given.filter(([name, value]) => value !== undefined && keeps(OPTIONS[name], name)));
}

export function isReadingOption(name: OptionName): boolean {
  return name in READING_OPTIONS;
}

/** Options as a formula takes them, such as "horizon=1; exclude=2019@3". */
export function writeOptions(options: Options): string {
  const given = Object.entries(optionsWhere(options, () => true)) as [OptionName, unknown][];
  return given.map(([name, value]) => `${name}=${writeValue(OPTIONS[name].kind, value)}`).join("; ");
}
