/** Excel refuses a longer string inside a formula. */
const LONGEST_STRING = 255;

/** Text as a formula spells it. */
export function quoted(text: string): string {
  const pieces = text.match(new RegExp(`[^]{1,${Math.floor(LONGEST_STRING / 2)}}`, "gu")) ?? [""];
  const isLong = text.replaceAll('"', '""').length > LONGEST_STRING;
  return (isLong ? pieces : [text]).map((piece) => `"${piece.replaceAll('"', '""')}"`).join("&");
}

/** One number, or a row of them, in the English syntax that `range.formulas` takes in every locale. */
export function numbers(values: readonly number[]): string {
  return values.length === 1 ? String(values[0]) : `{${values.join(",")}}`;
}

/** Rows of numbers and short texts, in the same syntax. */
export function arrayText(rows: readonly (readonly (number | string)[])[]): string {
  const spelt = rows.map((row) => row.map((cell) => (typeof cell === "string" ? quoted(cell) : cell)).join(","));
  return `{${spelt.join(";")}}`;
}

/** A cell's number as text with a decimal point. Joined as it is, it would take the user's mark, as 1.5 does here. */
export function withDecimalPoint(cell: string): string {
  return `SUBSTITUTE(${cell},MID(1.5,2,1),".")`;
}

/** A call without its equals sign. An undefined argument is left out. */
export function callText(name: string, args: readonly (string | undefined)[]): string {
  const given = [...args];
  while (given.length > 0 && given.at(-1) === undefined) given.pop();
  return `${name}(${given.join(",")})`;
}
