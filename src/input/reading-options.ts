import { AGES } from "./ages.js";
import { anyText, oneOf, type OptionValues, wholeNumber, yesOrNo } from "./option-kinds.js";

/** Options that say how ranges, files and listings are laid out. Every formula accepts them. */
export const READING_OPTIONS = {
  labels: oneOf("auto", "none", "origins", "periods", "both"),
  ages: AGES,
  step: wholeNumber(1, 366),
  second: oneOf("decrease", "increase", "incurred"),
  cumulative: yesOrNo,
  layout: oneOf("development", "transposed", "calendar"),
  decimal: oneOf("point", "comma"),
  dates: oneOf("dmy", "mdy"),
  yearStart: wholeNumber(1, 12),
  originLength: oneOf("year", "half", "quarter", "month"),
  firstOrigin: anyText,
  lastOrigin: anyText,
  firstPeriod: wholeNumber(0, 1),
};

export type ReadingOptions = OptionValues<typeof READING_OPTIONS>;
