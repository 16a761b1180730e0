import type { Readings } from "../../model/labels/spelling.js";

export type DecimalMark = "point" | "comma";
export const DECIMAL_MARKS = ["point", "comma"] as const;

const LONGEST = 60;
/** The commonest form, which needs none of the work below: a point that cannot part thousands. */
const PLAIN = /^-?\d+\.(\d\d?|\d{4,})$/;
/** Longer than any currency code. */
const WORD = /[a-z]{4}/i;
const FULL_WIDTH = /[（-９]/g;
const CURRENCY =
  /(?:US|AU?|CA?|NZ|HK|R|S)?\p{Sc}|EUR|USD|GBP|CHF|JPY|CAD|AUD|NZD|SEK|NOK|DKK|PLN|ZAR|INR|CNY|kr\.?|zł/u;
const DASH = /^[-‐‑‒–—−]{1,3}$/;

/** Digits in groups of three, or the Indian twos and a three. */
function digitsPattern(decimal: string, group: string): RegExp {
  const grouped = `[1-9]\\d{0,2}(?:[${group} '’]\\d{3})+|[1-9]\\d?(?:[${group}]\\d\\d)+[${group}]\\d{3}`;
  return new RegExp(`^(\\d*|${grouped})(?:[${decimal}](\\d+))?([eE][+-]?\\d+)?$`);
}
const DIGITS = { point: digitsPattern(".", ","), comma: digitsPattern(",", ".") };

/** An accountant's zero. */
export function isDash(text: string): boolean {
  return text.length <= LONGEST && DASH.test(text.replace(CURRENCY, "").trim());
}

/** Reads `1,234.5`, `1.234,5 €`, `(12)`, `12-` and the like. Undefined if the text is no number. */
export function numberReadings(text: string): Readings<DecimalMark, number> | undefined {
  if (text.length > LONGEST || !/[\d０-９]/.test(text)) return undefined;
  if (WORD.test(text)) return undefined;
  if (PLAIN.test(text)) return { point: Number(text) + 0 };
  const bare = text
    .replace(FULL_WIDTH, (character) => character.normalize("NFKC"))
    .replace(CURRENCY, "")
    .replace(/\s+/g, " ")
    .replace(/[−–]/g, "-")
    .trim();
  const negative = /^\((.*)\)$|^-(.*)$|^(.*)-$/.exec(bare);
  const digits = (negative ? (negative[1] ?? negative[2] ?? negative[3]) : bare.replace(/^\+/, "")).trim();
  const read = (mark: DecimalMark): number | undefined => {
    const [, whole, fraction = "", exponent = ""] = DIGITS[mark].exec(digits) ?? [];
    if (!whole && !fraction) return undefined;
    const size = Number(`${whole.replace(/\D/g, "")}.${fraction}${exponent}`);
    return !Number.isFinite(size) ? undefined : negative ? 0 - size : size;
  };
  const [point, comma] = [read("point"), read("comma")];
  return point === undefined && comma === undefined ? undefined : { point, comma };
}
