import { gaps, trailing } from "../../model/lists.js";
import type { Grid, Position } from "../cells/grid.js";
import { roleOf } from "../records/columns.js";
import { areSiblings, isTotal } from "./label-lines.js";

/** The rows of a block of cells, or its columns. The functions below work on either. */
export interface Side {
  grid: Grid;
  /** The grid's rows (or columns) in the block. */
  members: number[];
  /** The columns (or rows) that cross them. */
  across: number[];
  at(member: number, other: number): Position;
  /** The column (or row) of their labels. */
  labels?: number;
}

export function rowSide(grid: Grid, rows: number[], across: number[], labels?: number): Side {
  return { grid, members: rows, across, at: (row, column) => [row, column], labels };
}

export function columnSide(grid: Grid, columns: number[], across: number[], labels?: number): Side {
  return { grid, members: columns, across, at: (column, row) => [row, column], labels };
}

export function isEmpty({ grid, across, at }: Side, member: number): boolean {
  return across.every((other) => grid.cachedFigure(...at(member, other)) === 0);
}

export function labelFigures({ grid, members, at, labels }: Side): number[] {
  return members.map((member) => grid.cachedFigure(...at(member, labels!)));
}

export function isTotalOrExposure(label: string = ""): boolean {
  return isTotal(label) || (label.length > 1 && roleOf(label) === "exposure");
}

/** Without totals, and without an exposure that is kept beside a triangle. */
export function withoutNamedTotals({ grid, members, at, labels }: Side): number[] {
  return labels === undefined
    ? members
    : members.filter((member) => !isTotalOrExposure(grid.text(...at(member, labels))));
}

function addsUp(terms: number[], total: number): boolean {
  const gross = terms.reduce((sum, term) => sum + Math.abs(term), 0);
  return Math.abs(terms.reduce((sum, term) => sum + term, -total)) <= 1e-9 * gross;
}

/** The last member that has amounts, if it has no label and holds the sums of those before it. */
function findSum(side: Side): { member: number; certain: boolean } | undefined {
  const { grid, members, across, at, labels } = side;
  const last = members.length - 1 - trailing(members, (member) => isEmpty(side, member));
  if (last < 2 || (labels !== undefined && grid.cachedFigure(...at(members[last], labels)) !== 0)) return undefined;
  let sums = 0;
  for (const other of across) {
    const terms = members.slice(0, last + 1).map((member) => grid.cachedFigure(...at(member, other)));
    const total = terms.pop()!;
    if (!addsUp(terms, total)) return undefined;
    if (terms.filter((term) => term !== 0).length > 1) sums++;
  }
  // One sum may be chance, as with 1, 2, 3.
  return { member: members[last], certain: sums > 1 || labels !== undefined };
}

/** The last member, if a word such as "Latest" heads it after numbered ones, and it sums them or repeats their last. */
function findSummary(side: Side): { member: number; certain: boolean } | undefined {
  const { grid, members, across, at, labels } = side;
  if (labels === undefined) return undefined;
  const last = members.length - 1 - trailing(members, (member) => isEmpty(side, member));
  const isWord = (member: number): boolean => /^\D+$/.test(grid.text(...at(member, labels)) ?? "");
  if (last < 2 || members.findIndex(isWord) !== last) return undefined;
  const figure = (member: number, other: number): number => grid.cachedFigure(...at(member, other));
  const repeats = (other: number): boolean => {
    const terms = members
      .slice(0, last)
      .map((member) => figure(member, other))
      .filter((term) => term !== 0);
    const total = figure(members[last], other);
    return total === terms.at(-1) || addsUp(terms, total);
  };
  const filled = across.filter((other) => figure(members[last], other) !== 0);
  return filled.length > 1 && across.every(repeats) ? { member: members[last], certain: true } : undefined;
}

/** The members that may hold the amounts, the likeliest choice first: without totals, spare lines and footnotes. */
export function memberChoices(side: Side): number[][] {
  const { grid, members, at, labels } = side;
  const sum = findSum(side) ?? findSummary(side);
  const withoutSum = members.filter((member) => !sum || member < sum.member);
  if (labels === undefined) return !sum ? [members] : sum.certain ? [withoutSum] : [members, withoutSum];

  const figure = (member: number): number => grid.cachedFigure(...at(member, labels));
  const text = (member: number): string | undefined => grid.text(...at(member, labels));
  const kept = withoutSum.filter((member) => figure(member) !== 0 || !isEmpty(side, member));
  const isFootnote = (member: number): boolean =>
    member !== kept[0] &&
    isEmpty(side, member) &&
    / .* |:/.test(text(member) ?? "") &&
    !areSiblings(text(member), text(kept[0]));
  kept.length -= trailing(kept, isFootnote);
  // A label 0 over no amounts looks like a spare line.
  const [gap = 1] = gaps(kept.slice(0, 2).map(figure));
  const mayCountFromZero =
    members.includes(kept[0] - 1) && figure(kept[0]) === gap && !grid.isBlank(...at(kept[0] - 1, labels));
  return mayCountFromZero ? [kept, [kept[0] - 1, ...kept]] : [kept];
}
