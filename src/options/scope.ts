import { faultAt } from "../model/findings/findings.js";
import { mention, msg } from "../model/findings/phrase.js";
import { writeValue } from "./kinds.js";
import { OPTION_NAMES, type OptionName, OPTIONS, type Options } from "./options.js";

/** Which options a formula supports, apart from reading options and judgement. */
export interface Scope {
  /** Those that it acts on: at any value, or at these alone. */
  honours?: { [Name in OptionName]?: true | readonly Options[Name][] };
  /** Those that change what some figures mean, but cannot matter to its own. So one range of options can serve many formulas. */
  ignores?: readonly OptionName[];
}

/** Refuses an option that changes what a figure means, unless it is in scope or at its default. */
export function requireHonoured(
  name: string,
  { honours = {}, ignores = [] }: Scope,
  options: Options,
  argument: string = "options",
): void {
  for (const option of OPTION_NAMES) {
    const { kind, changesMeaning, default: fallback } = OPTIONS[option];
    const value = options[option];
    if (value === undefined || !changesMeaning || ignores.includes(option)) continue;
    const values: true | readonly unknown[] = honours[option] ?? (fallback === undefined ? [] : [fallback]);
    if (values === true || values.includes(value)) continue;
    const allowed = values.map((each) => writeValue(kind, each)).join(", ");
    const fix = allowed ? msg`Drop it, or give ${mention(option)} as ${allowed}.` : "Drop it.";
    const problem = msg`${name} does not support ${mention(option, writeValue(kind, value))}. ${fix}`;
    throw faultAt("option-not-honoured", { argument }, problem);
  }
}
