// Says where today's result breaks what a release gave.

export const REFUSED = "refused";
/** Stands for a result where the release refused the call. */
export const ACCEPTED = "accepted";

/** Half a unit in the ninth digit of 9.99999999, and less than that of any other figure. */
const NINE_DIGITS = 5e-10;

/** `at` is a path from 0, such as `[3][2]` or `.total.mean`; it is empty for the whole result. */
export interface Difference {
  at: string;
  was: unknown;
  now: unknown;
}

export interface Correction {
  /** The record's file name without `.json`. */
  record: string;
  /** Why the release's result was wrong. */
  reason: string;
  /** For each case, by the name that the failing test prints, every cell that changed with its right value. */
  cases: Record<string, Record<string, unknown>>;
}

const isObject = (value: unknown) => typeof value === "object" && value !== null && !Array.isArray(value);
const isRemark = (row: any) => Array.isArray(row) && ["Note", "Read"].includes(row[0]);

/** SCHNIEPER.CHECK lists findings by kind, so there a new remark may stand among the old rows. */
function withoutNewRemarks(was: any[], now: any[]) {
  if (!was.some((row) => Array.isArray(row) && row[0] === "Read")) return now;
  const kept = [];
  for (const row of now) {
    const expected = was[kept.length];
    if (!isRemark(row) || (row[0] === expected?.[0] && row[1] === expected[1])) kept.push(row);
  }
  return kept;
}

function mayBeAdded(item: any, at: string) {
  if (at.endsWith(".parameters")) return item.optional;
  return isRemark(item) || at.endsWith(".notes") || (at.endsWith(".findings") && ["note", "read"].includes(item.kind));
}

/** An object may gain fields. A list may gain only optional parameters and remarks, at its end. */
export function differences(was: any, now: any, at = ""): Difference[] {
  if (Array.isArray(was) && Array.isArray(now)) {
    const items = withoutNewRemarks(was, now);
    return Array.from({ length: Math.max(was.length, items.length) }).flatMap((_, k) =>
      k >= was.length && mayBeAdded(items[k], at) ? [] : differences(was[k], items[k], `${at}[${k}]`),
    );
  }
  if (isObject(was) && isObject(now))
    return Object.keys(was).flatMap((key) => differences(was[key], now[key], `${at}.${key}`));
  if (was === REFUSED && now !== REFUSED) return [{ at, was, now: ACCEPTED }];
  const figures = typeof was === "number" && typeof now === "number";
  return was === now || (figures && Math.abs(now - was) <= NINE_DIGITS * Math.abs(was)) ? [] : [{ at, was, now }];
}

/** A line for each difference that `corrected` does not list with today's value, and each listing that is idle. */
export function breaches(was: unknown, now: unknown, corrected: Record<string, unknown> = {}): string[] {
  const found = differences(was, now);
  const show = (value: unknown) => JSON.stringify(value) ?? "absent";
  const unlisted = found.filter(({ at, now }) => !(at in corrected) || differences(corrected[at], now).length > 0);
  const idle = Object.keys(corrected).filter((cell) => !found.some(({ at }) => at === cell));
  return [
    ...unlisted.map(({ at, was, now }) => `"${at}" was ${show(was)}, and is ${show(now)}`),
    ...idle.map((at) => `"${at}" is listed as corrected, but is as it was`),
  ];
}
