import { parseAddress } from "../../input/address.js";
import type { InputCell, InputRange, RangeSource } from "../../input/range.js";

/** An error value or a data type: `code` is on a CustomFunctions.Error, the rest on Excel's JSON for a cell. */
interface RichCell {
  code?: unknown;
  basicValue?: unknown;
  basicType?: unknown;
  type?: unknown;
}

function toCell(value: unknown): InputCell {
  if (value === null || value === undefined) return null;
  if (typeof value !== "object") return value as InputCell;
  const { code, basicValue, basicType, type }: RichCell = value;
  if (typeof code === "string") return { error: code };
  // Entities, images and the like have #VALUE! as their basic value.
  if (basicValue === undefined || basicType === "Error" || type === "Error") {
    return { error: String(basicValue ?? "#VALUE!") };
  }
  return toCell(basicValue);
}

/** An address is believed only if it has the size of the values: naming no cell is better than naming a wrong one. */
function sourceOf(address: unknown, cells: InputRange["cells"]): RangeSource | undefined {
  if (typeof address !== "string") return undefined;
  const first = parseAddress(address);
  const last = parseAddress(address.replace(/![^!:]+:(?=[^!]+$)/, "!"));
  if (first?.kind !== "sheet" || last?.kind !== "sheet") return undefined;
  const fits = last.row - first.row + 1 === cells.length && last.column - first.column + 1 === cells[0]?.length;
  return fits ? first : undefined;
}

/**
 * The arguments one after another, as they stand in the cell. Excel passes those of a parameter that repeats as one
 * list. Microsoft does not say how it passes their addresses, so they count only if there is one for each argument.
 */
export function argumentsOf(
  values: readonly unknown[],
  addresses: readonly unknown[] | null | undefined,
  repeats: boolean = false,
): (InputRange | undefined)[] {
  const all = repeats ? [...values.slice(0, -1), ...((values.at(-1) as unknown[] | null) ?? [])] : values;
  const places = addresses?.flat() ?? [];
  const known = repeats && places.length !== all.length ? places.slice(0, values.length - 1) : places;
  return all.map((value, position) => argumentOf(value, known[position]));
}

/** An argument as Excel passes it. A literal or computed one has no address, and an omitted one is null. */
export function argumentOf(value: unknown, address: unknown): InputRange | undefined {
  if (value === null || value === undefined) return undefined;
  const rows: unknown[][] = Array.isArray(value) ? value : [[value]];
  const cells = rows.map((row) => row.map(toCell));
  return { cells, source: sourceOf(address, cells) };
}
