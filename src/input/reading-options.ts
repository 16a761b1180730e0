import { listOf, oneOf, type OptionValues, wholeNumber, yesOrNo } from "./option-kinds.js";

/** Options that say how ranges, files and listings are laid out. Every formula accepts them. */
export const READING_OPTIONS = {
  labels: oneOf("auto", "none", "origins", "periods", "both"),
  ages: listOf(wholeNumber(1, 1000)),
  step: wholeNumber(1, 366),
  second: oneOf("decrease", "increase", "incurred"),
  cumulative: yesOrNo,
  layout: oneOf("development", "transposed", "calendar"),
  yearStart: wholeNumber(1, 12),
  decimal: oneOf("point", "comma"),
  dates: oneOf("dmy", "mdy"),
};

export type ReadingOptions = OptionValues<typeof READING_OPTIONS>;
