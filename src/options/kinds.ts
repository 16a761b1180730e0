/** How one option's text becomes its value, and back. */
export interface OptionKind<Value> {
  /** What is accepted, for the error message. */
  expects: string;
  /** Undefined if the text is not accepted. */
  parse(text: string): Value | undefined;
  /** Text that `parse` takes. Without it, a value is written as JavaScript writes it. */
  write?(value: Value): string;
  /** For a list in which each place has a meaning: its first wrong item. A 0 in such a list is not a blank. */
  fault?(text: string): ListFault | undefined;
  /** Given twice, its values add up. */
  isList?: boolean;
}

export type ListFault = { item: number; problem: string };

export function writeValue<Value>(kind: OptionKind<Value>, value: Value): string {
  return kind.write ? kind.write(value) : String(value);
}

export function oneOf<const Word extends string>(...words: Word[]): OptionKind<Word> {
  return {
    expects: words.length > 1 ? `${words.slice(0, -1).join(", ")} or ${words.at(-1)}` : words[0],
    parse: (text) => words.find((word) => word.toLowerCase() === text.toLowerCase()),
  };
}

export const yesOrNo: OptionKind<boolean> = {
  expects: "yes or no",
  parse: (text) => (/^(yes|true)$/i.test(text) ? true : /^(no|false)$/i.test(text) ? false : undefined),
  write: (value) => (value ? "yes" : "no"),
};

export const anyText: OptionKind<string> = { expects: "a label", parse: (text) => text || undefined };

/** A number as English formulas write it, with an optional per cent sign. */
export function parsePlainNumber(text: string): number | undefined {
  const match = /^([+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?)\s*(%?)$/i.exec(text.trim());
  if (!match) return undefined;
  // 99.9 / 100 is not the double 0.999; rounding makes both spellings one value.
  const value = match[2] ? Number((Number(match[1]) / 100).toPrecision(15)) : Number(match[1]);
  return Number.isFinite(value) ? value : undefined;
}

export function numberWhere(expects: string, accepts: (value: number) => boolean): OptionKind<number> {
  return {
    expects,
    parse(text): number | undefined {
      const value = parsePlainNumber(text);
      return value !== undefined && accepts(value) ? value : undefined;
    },
  };
}

export function wholeNumber(least: number, most: number): OptionKind<number> {
  const accepts = (value: number): boolean => Number.isInteger(value) && value >= least && value <= most;
  return numberWhere(`a whole number from ${least} to ${most}`, accepts);
}

export function listOf<Value>(item: OptionKind<Value>): OptionKind<Value[]> {
  return {
    expects: `a list with commas, each ${item.expects}`,
    parse(text): Value[] | undefined {
      const values = text.split(",").map((part) => item.parse(part.trim()));
      return values.every((value): value is Value => value !== undefined) ? values : undefined;
    },
    write: (values) => values.map((value) => writeValue(item, value)).join(", "),
    isList: true,
  };
}

// Within these bounds, squares and ratios stay finite.
export const positive = numberWhere("a number above 0", (value) => value >= 1e-30 && value <= 1e30);
export const fromZero = numberWhere("a number from 0", (value) => value >= 0 && value <= 1e60);
export const anyNumber = numberWhere("a number", (value) => Math.abs(value) <= 1e60);

/** Something at a period, written `something@period`. */
export interface AtPeriod<Value> {
  value: Value;
  period: string;
}

export function atPeriods<Value>(kind: OptionKind<Value>, expects: string): OptionKind<AtPeriod<Value>[]> {
  return listOf({
    expects,
    parse(text): AtPeriod<Value> | undefined {
      const at = text.lastIndexOf("@");
      const value = at > 0 ? kind.parse(text.slice(0, at).trim()) : undefined;
      const period = text.slice(at + 1).trim();
      return value === undefined || period === "" ? undefined : { value, period };
    },
    write: ({ value, period }) => `${writeValue(kind, value)}@${period}`,
  });
}
