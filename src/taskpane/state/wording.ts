// Messages are written for formulas and the command, and name options. The pane has fields in their place.
import { splitOptions } from "../../input/options.js";
import { OPTION_NAMES, type OptionName, OPTIONS } from "../../options/options.js";
import { FIELDS } from "./fields.js";

const OTHER = FIELDS.other.label;
/** The pane refuses these, which belong to single formulas. */
const NAMES = OPTION_NAMES.filter((name) => OPTIONS[name].for !== "table").join("|");
const LEAD = String.raw`(?:([Aa]dd|[Gg]ive|[Ss]et|or) )?((?:[Tt]he )?[Oo]ptions?,? )?`;
const MENTION = new RegExp(String.raw`["“]?\b${LEAD}(${NAMES})\b(?:(=)([a-z]+\b)?)?`, "g");

/** Cures that the Judgement tab gives by pointing. */
const BY_POINTING: readonly [RegExp, string][] = [
  [/set excludeDecrease=\S+\.$/, "click it on the Judgement tab."],
  [/set selectDelta=0@(\S+), say/, "select no change for period $1 on the Judgement tab, say"],
  [/ \(select(?:Lambda|Delta)=[^)]*\)/, " on the Judgement tab"],
  [/give select(?:Lambda|Delta) a value/, "type a selection under that period on the Judgement tab"],
];

/** Options' text as the fields that hold it: "Exclude origins: 2019; sampler=exact". */
export function asFields(options: string): string {
  const described = splitOptions(options).map(({ name, value, text }) => {
    const field = name && OPTIONS[name].field;
    return field ? `${field.label}: ${field.choices?.[value] ?? value}` : text;
  });
  return described.join("; ");
}

/** "Add option cumulative=yes" becomes "Set “Amounts are” to “Cumulative”". */
export function inPaneWords(text: string): string {
  // It quotes what was typed there.
  if (text.startsWith(`${OTHER}:`)) return text;
  let hasPointed = false;
  let isSetting = false;
  const reword = (whole: string, verb = "", noun = "", name: string, equals = "", value = ""): string => {
    if (/^["“]/.test(whole)) return whole;
    // Such as "step" and "labels", which are plain words too.
    if (!noun && !equals && !/[A-Z]/.test(name)) return whole;
    const { field } = OPTIONS[name as OptionName];
    const start = verb && `${verb} `;
    if (!field) {
      if (noun.includes(",")) return `${start}“${OTHER}”, ${name}${equals}${value}`;
      hasPointed = true;
      return whole;
    }
    const isOrder = verb !== "" && verb !== "or" && (equals !== "" || /^add$/i.test(verb));
    isSetting = isOrder || (isSetting && verb === "or");
    const label = `${isOrder ? (/^[A-Z]/.test(verb) ? "Set " : "set ") : start}“${field.label}”`;
    if (!equals) return label;
    const isDefault = value === OPTIONS[name as OptionName].default;
    const choice = field.choices?.[value] ?? (isDefault ? field.choices?.[""] : undefined);
    return `${label} ${isSetting ? "to" : "set to"} ${value && choice ? `“${choice}”` : value}`;
  };
  const pointed = BY_POINTING.reduce((words, [cure, instead]) => words.replace(cure, instead), text);
  const reworded = pointed.replace(MENTION, reword);
  return hasPointed ? `${reworded} Type such an option under “${OTHER}”, on the Settings tab.` : reworded;
}
