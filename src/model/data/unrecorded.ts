// Data that start at a later valuation than their oldest origin. `BookData.unrecorded` says how a book holds them.

/** Marks an unknown cell in a triangle that we spill or read. A blank would not do: Excel may pass it on as 0. */
export const UNRECORDED = "unrecorded";

/**
 * The rows with undefined in each unknown cell. An origin's first recorded valuation has an amount, which stands in C
 * and in N, but no movement, so nothing stands there in D or among counts.
 */
export function recordedOnly(
  rows: readonly (readonly number[])[],
  unrecorded: readonly number[] | undefined,
  holds: "amounts" | "movements",
): (number | undefined)[][] {
  const opening = holds === "amounts" ? 1 : 0;
  return rows.map((row, i) => row.map((value, j) => (j < (unrecorded?.[i] ?? 0) - opening ? undefined : value)));
}
