import type { BookPart } from "../model/book.js";

export type ByPart<Value> = Record<BookPart, Value>;

export const PARTS: readonly BookPart[] = ["new", "decrease", "exposure"];

export const PART_TITLES: ByPart<string> = {
  new: "New claims (N)",
  decrease: "Decrease on known claims (D)",
  exposure: "Exposure (E)",
};

export function byPart<Value>(value: (part: BookPart) => Value): ByPart<Value> {
  return { new: value("new"), decrease: value("decrease"), exposure: value("exposure") };
}
