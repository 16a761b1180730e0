// Parsers for the text in the pane's fields. Each throws an InputError that says what to type.
import { refusal } from "../model/findings/findings.js";
import { parsePlainNumber } from "../options/kinds.js";

/** A comma is refused, since 1,250 is a thousand times as much in London as in Paris. */
export function typedAmount(text: string): number {
  const value = text.includes("%") ? undefined : parsePlainNumber(text.replace(/\s/g, ""));
  if (value === undefined) throw refusal("bad-argument", "Type a number with a point and no commas, such as 1250.5.");
  if (value < 0) throw refusal("bad-argument", "Type a number that is not negative.");
  return value;
}

export function typedNumber(accepts: (value: number) => boolean, wanted: string): (text: string) => number {
  return (text) => {
    const value = parsePlainNumber(text);
    if (value === undefined || !accepts(value)) throw refusal("bad-argument", `Type ${wanted}.`);
    return value;
  };
}
