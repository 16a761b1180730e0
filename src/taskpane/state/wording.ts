// Findings in the pane's words, which name its fields and tabs where a formula's message names options.
import { splitOptions } from "../../input/options.js";
import type { Finding, Parts } from "../../model/findings/findings.js";
import { compose, InputError, levelText, messageOf, optionsAt, partsOf } from "../../model/findings/findings.js";
import { capitalised, inFormulaWords, type Mention } from "../../model/findings/phrase.js";
import type { Option } from "../../options/option.js";
import { OPTIONS } from "../../options/options.js";
import { FIELDS } from "./fields.js";

const OTHER = FIELDS.other.label;
const ON_TAB = "on the Judgement tab";
const DECLARED: Partial<Record<string, Option>> = OPTIONS;

/** Options' text as the fields that hold it: "Exclude origins: 2019; sampler=exact". */
export function asFields(options: string): string {
  const described = splitOptions(options).map(({ name, value, text }) => {
    const field = name && OPTIONS[name].field;
    const shown = field?.isRate && Number.isFinite(+value) ? levelText(+value) : value;
    return field ? `${field.label}: ${field.choices?.[value] ?? shown}` : text;
  });
  return described.join("; ");
}

/** The words for a fix that is made on the Judgement tab; undefined for any other. */
function byPointing({ option, value = "", lead, isQuoted }: Mention, there: string): string | undefined {
  if (isQuoted) return undefined;
  if (option === "excludeDecrease") return `click it ${ON_TAB}`;
  if (option !== "selectLambda" && option !== "selectDelta") return undefined;
  if (lead === "give") return `type a selection under that period ${ON_TAB}`;
  return lead === "set" ? `select no change for period ${value.slice(value.indexOf("@") + 1)} ${ON_TAB}` : there;
}

/** The pane numbers its layers, and names an option by its field. */
function whereInPane(finding: Finding): Parts["where"] {
  if (finding.place?.argument === "layers") return `Layer ${finding.place.row}`;
  const option = optionsAt(finding)?.option;
  if (!option) return partsOf(finding).where;
  const field = DECLARED[option.option]?.field;
  return field ? `“${field.label}”` : `“${OTHER}”, ${inFormulaWords(option)}`;
}

/** @param there Where the user selects a period's value. */
function composeInPane(parts: Parts, there: string): string {
  let needsOther = false;
  // In "Set A to x, or B to y", the second option shares the verb of the first.
  let hasVerb = false;
  const text = compose(parts, (mention) => {
    const { option, value, lead, isQuoted } = mention;
    const { field, for: use, default: fallback } = DECLARED[option] ?? {};
    if (!field) {
      const pointed = byPointing(mention, there);
      // The pane refuses the options of a single formula's table.
      needsOther ||= !pointed && !isQuoted && use !== "table";
      return pointed ?? inFormulaWords(mention);
    }
    const isOrder = lead === "add option" || lead === "add" || lead === "set";
    if (lead || isQuoted) hasVerb = isOrder;
    const label = `${isOrder ? "set " : ""}“${field.label}”`;
    if (value === undefined) return label;
    const choice = field.choices?.[value] ?? (value === fallback ? field.choices?.[""] : undefined);
    return `${label} ${hasVerb ? "to" : "set to"} ${choice ? `“${choice}”` : value}`;
  });
  return needsOther ? `${text} Type such an option under “${OTHER}”, on the Settings tab.` : text;
}

/** Where a formula says "Add option cumulative=yes", this says "Set “Amounts are” to “Cumulative”". */
export function inPaneWords(finding: Finding): string {
  return composeInPane({ ...partsOf(finding), where: whereInPane(finding) }, ON_TAB);
}

/** For the Judgement tab, which does not name the options, because the user has typed none. */
export function inJudgementWords(finding: Finding): string {
  if (!optionsAt(finding)) return inPaneWords(finding);
  const [first, ...rest] = partsOf(finding).problem;
  const problem = [typeof first === "string" ? capitalised(first) : first, ...rest];
  return composeInPane({ problem }, "under its column");
}

/** The message of any error. Bad input gives its first finding. */
export function errorInPaneWords(error: unknown): string {
  return error instanceof InputError ? inPaneWords(error.findings[0]) : messageOf(error);
}
