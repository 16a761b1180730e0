// The edits that the Judgement tab makes. Each returns the options that change.
import { isSameSubject, listJudgements, plainLabel } from "../../analysis/fitting/judgement-list.js";
import type { Book, Label } from "../../model/data/book.js";
import type { Ratio } from "../../model/estimation/judgement.js";
import type { AtPeriod } from "../../options/kinds.js";
import type { Options } from "../../options/options.js";
import type { Subject } from "../../options/reasons.js";

const CELL_OPTIONS = { rate: "excludeNew", decay: "excludeDecrease" } as const;
export const MEAN_OPTIONS = { rate: "selectLambda", decay: "selectDelta" } as const;

/** A label without commas and semicolons, which separate options and their items. */
const written = (label: Label): string => String(label).replace(/[,;]/g, "").replace(/\s+/g, " ");

const isMade = (options: Options, subject: Subject): boolean =>
  listJudgements(options).some((each) => isSameSubject(each, subject));

export function withReason(options: Options, { option, at }: Subject, text: string): Options {
  const others = options.reason?.filter((reason) => !isSameSubject(reason, { option, at })) ?? [];
  return { reason: text.trim() ? [...others, { option, at, text }] : others };
}

/** Removes a judgement and its reason. */
export function without(options: Options, subject: Subject): Options {
  const { option, at } = subject;
  const changes = withReason(options, subject, "");
  if (at === undefined) return { ...changes, [option]: undefined, ...(option === "tail" && { tailError: undefined }) };
  const placeOf = (item: Label | AtPeriod<Label>): Label =>
    typeof item !== "object" ? item : option.startsWith("select") ? item.period : `${item.value}@${item.period}`;
  const items = (options[option] ?? []) as (Label | AtPeriod<Label>)[];
  return { ...changes, [option]: items.filter((item) => plainLabel(placeOf(item)) !== plainLabel(at)) };
}

/** Excludes a whole origin or diagonal, or restores it if it is excluded. */
export function toggledLine(options: Options, option: "excludeOrigins" | "excludeDiagonals", line: Label): Options {
  const subject = { option, at: written(line) };
  if (isMade(options, subject)) return without(options, subject);
  return { [option]: [...(options[option] ?? []), option === "excludeOrigins" ? subject.at : line] };
}

/** With N and D, only the cell of the given ratio changes. With a single triangle, the whole cell does. */
export function toggledCell(options: Options, book: Book, ratio: Ratio, i: number, j: number): Options {
  const cell = { value: written(book.origins[i]), period: written(book.periods[j]) };
  const at = `${cell.value}@${cell.period}`;
  const [own, other] = [CELL_OPTIONS[ratio], CELL_OPTIONS[ratio === "rate" ? "decay" : "rate"]];
  const made = listJudgements(options).filter((each) =>
    (["exclude", own] as const).some((option) => isSameSubject(each, { option, at })),
  );
  if (made.length === 0) {
    const option = book.kind === "single" ? "exclude" : own;
    return { [option]: [...(options[option] ?? []), cell] };
  }
  const changes: Options = {};
  for (const each of made) Object.assign(changes, without({ ...options, ...changes }, each));
  const ofBoth = made.find(({ option }) => option === "exclude");
  const kept = { option: other, at };
  if (!ofBoth || book.kind === "single" || j === 0 || isMade(options, kept)) return changes;
  return { ...changes, [other]: [...(options[other] ?? []), cell], ...withReason(changes, kept, ofBoth.reason ?? "") };
}

/** A new value keeps the reason of the one that it replaces. */
export function withSelection(options: Options, ratio: Ratio, period: Label, value: number | undefined): Options {
  const subject = { option: MEAN_OPTIONS[ratio], at: written(period) };
  const changes = without(options, subject);
  if (value === undefined) return changes;
  return { [subject.option]: [...changes[subject.option]!, { value, period: subject.at }] };
}
