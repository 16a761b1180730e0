// Finds the figures of another release's tables among today's, whose titles, labels and layout may differ.
//
// Each shown table is aligned with each computed one, as it is and transposed. Equal labels pair two rows or columns.
// The others are paired by their figures, in order. The best alignment is applied first, and then the next best to the
// figures that remain. A computed figure accounts for one shown figure at most, unless it is 0.
import type { Cell } from "../../formulas/table.js";
import { indices } from "../../model/lists.js";
import { formatCell } from "../../report/format.js";

/** A table, with its headers in the first row and its labels in the first column. */
export interface Grid {
  section: string;
  /** Empty for a section's key figures. */
  title: string;
  text: string[][];
  /** Unrounded, where known. */
  cells?: readonly (readonly Cell[])[];
}

interface Entry {
  text: string;
  /** The texts that count as this figure. There are none for words. */
  forms: string[];
  /** A shown entry has been compared, or a computed one has accounted for a shown one. */
  isUsed?: boolean;
  /** For a shown entry that differs, the computed text. */
  due?: string;
}

type Entries = Entry[][];

export const isFigure = (text: string): boolean => /^[-<>]?\d[\d,.e-]*%?$/.test(text);
const NUMBER = /\d+(?:,\d{3})*(?:\.\d+)?/g;
export const numbersIn = (text: string): number[] => (text.match(NUMBER) ?? []).map((n) => +n.replace(/,/g, ""));

const transpose = (rows: Entries): Entries => rows[0].map((_, k) => rows.map((row) => row[k]));

/** Another release may have rounded a value to other decimals. That counts as the same if it has three digits or more. */
function formsOf(text: string, value?: Cell): string[] {
  if (!isFigure(text)) return [];
  if (typeof value !== "number") return [text];
  const [scale, sign] = text.endsWith("%") ? [100, "%"] : [1, ""];
  const rounded = indices(0, 8).map((decimals) => formatCell(scale * value, "amount", decimals) + sign);
  return [text, ...rounded.filter((each) => /(\d\D*){3}/.test(each))];
}

function entriesOf({ text, cells }: Grid): Entries {
  const width = text.reduce((most, { length }) => Math.max(most, length), 1);
  return text.map((row, i) =>
    indices(0, width).map((k) => ({
      text: row[k] ?? "",
      forms: i > 0 && k > 0 ? formsOf(row[k] ?? "", cells?.[i][k]) : [],
    })),
  );
}

/** The figures among these entries that are not used yet. */
const unused = (entries: Entry[]): string[] => entries.flatMap(({ forms, isUsed }) => (isUsed ? [] : forms));

/** Words may differ. Where they do not, the numbers among them must be the same too. */
function differs(shown: Entry, computed: Entry): boolean {
  if (isFigure(shown.text) || isFigure(computed.text)) return !computed.forms.includes(shown.text);
  return shown.text !== computed.text && shown.text.replace(NUMBER, "#") === computed.text.replace(NUMBER, "#");
}

/** The label of each row, with a count where it comes again. */
function labelsOf(rows: Entries): string[] {
  const counts = new Map<string, number>();
  return rows.map(([{ text }], i) =>
    i === 0 ? "" : `${text}\n${counts.set(text, (counts.get(text) ?? 0) + 1).get(text)}`,
  );
}

/** A reworded label keeps its numbers, unless it has none left. */
function keepsNumbers(shown: string, computed: string): boolean {
  const kept = numbersIn(computed);
  return kept.length === 0 || numbersIn(shown).every((number) => kept.includes(number));
}

/** Returns the pairs of a shown row and a computed row. `isNew` says whether a computed label may be a rewording. */
function pairRows(shown: Entries, computed: Entries, isNew: (label: string) => boolean): [number, number][] {
  const [labels, computedLabels] = [labelsOf(shown), labelsOf(computed)];
  const places = new Map(computedLabels.map((label, j) => [label, j]));
  const pairs = labels.flatMap((label, i): [number, number][] =>
    i > 0 && places.has(label) ? [[i, places.get(label)!]] : [],
  );
  const own = new Set(labels);
  const left = [...labels.keys()].filter((i) => !places.has(labels[i]));
  const right = [...computed.keys()].filter((j) => !own.has(computedLabels[j]) && isNew(computed[j][0].text));

  const [wanted, offered] = [shown.map(unused), computed.map((row) => new Set(unused(row)))];
  const common = (i: number, j: number): number => {
    const count = wanted[i].filter((text) => offered[j].has(text)).length;
    return count > 0 && keepsNumbers(shown[i][0].text, computed[j][0].text) ? count : 0;
  };
  // The pairing in order that has the most figures in common, found as a longest common subsequence is.
  type Best = { count: number; pairs: [number, number][] };
  let above: Best[] = Array(right.length + 1).fill({ count: 0, pairs });
  for (const i of left) {
    const row = [above[0]];
    right.forEach((j, n) => {
      const [without, count] = [
        above[n + 1].count >= row[n].count ? above[n + 1] : row[n],
        above[n].count + common(i, j),
      ];
      row.push(count > without.count ? { count, pairs: [...above[n].pairs, [i, j]] } : without);
    });
    above = row;
  }
  return above.at(-1)!.pairs;
}

/** Returns the pairs of a shown entry and a computed entry, of those that are not used yet. */
function align(shown: Entries, computed: Entries, isNew: (label: string) => boolean): [Entry, Entry][] {
  const columns = pairRows(transpose(shown), transpose(computed), isNew);
  return (columns.length > 0 ? pairRows(shown, computed, isNew) : [])
    .flatMap(([i, j]) => columns.map(([k, l]): [Entry, Entry] => [shown[i][k], computed[j][l]]))
    .filter((pair) => pair.every(({ isUsed }) => !isUsed));
}

type Table = Grid & { rows: Entries; isPlaced?: boolean };

/** One way to read a shown table from a computed one. */
interface Candidate {
  table: Table;
  pairs(): [Entry, Entry][];
  /** Higher is better. At 0 or below it is not applied. */
  rank(): number;
  /** No less than the rank, and quick to find. */
  bound: number;
}

function candidatesFor(table: Table, other: Table, shownLabels: Set<string>): Candidate[] {
  const isNear = other.section === table.section;
  // With the same section and title it is the same table, however few of its figures agree.
  const bonus = isNear ? (other.title === table.title ? 1e9 : 0.5) : 0;
  const offered = new Set(unused(other.rows.flat()));
  const bound = bonus + unused(table.rows.flat()).filter((text) => offered.has(text)).length;
  // Once a table is placed, a label that the page has elsewhere belongs to another figure, and is not a rewording.
  const isNew = (label: string): boolean => !table.isPlaced || !shownLabels.has(label);
  const sharesLabel = (rows: Entries): boolean =>
    [(each: Entries) => each, transpose].some((turn) => {
      const labels = new Set(labelsOf(turn(rows)));
      return labelsOf(turn(table.rows)).some((label) => label && labels.has(label));
    });
  return [other.rows, transpose(other.rows)].map((rows) => {
    const pairs = (): [Entry, Entry][] => align(table.rows, rows, isNew);
    const rank = (): number => {
      const votes = pairs().flatMap((pair) => (isFigure(pair[0].text) ? [differs(...pair) ? -1 : 1] : []));
      const score = votes.reduce((sum, vote) => sum + vote, 0);
      // With no label in common, one or two figures could have been taken from anywhere.
      const least = table.isPlaced && !sharesLabel(rows) ? 3 : 1;
      return score >= least || (bonus > 1 && votes.length > 0) ? bonus + score : 0;
    };
    return { table, pairs, rank, bound };
  });
}

function applyBestFirst(candidates: Candidate[]): void {
  for (let queue = candidates; queue.length > 0;) {
    const [best, next] = queue.sort((a, b) => b.bound - a.bound);
    best.bound = best.rank();
    if (best.bound > 0 && best.bound >= (next?.bound ?? 0)) {
      for (const [entry, due] of best.pairs()) {
        if (differs(entry, due)) entry.due = due.text;
        entry.isUsed = best.table.isPlaced = true;
        // Zeros agree by chance too often to be kept for one table.
        due.isUsed = /[1-9]/.test(due.text);
      }
      const isDone = unused(best.table.rows.flat()).length === 0;
      queue = queue.filter((each) => each !== best && !(isDone && each.table === best.table));
    }
    queue = queue.filter(({ bound }) => bound >= 1);
  }
}

/** Returns a line for each shown figure that the computed tables do not account for. */
export function unmatchedFigures(shownGrids: Grid[], computedGrids: Grid[]): string[] {
  const [shown, computed] = [shownGrids, computedGrids].map((grids) =>
    grids.filter(({ text }) => text.length > 1).map((grid): Table => ({ ...grid, rows: entriesOf(grid) })),
  );
  const labels = new Set(shown.flatMap(({ text }) => [...text[0], ...text.map(([label]) => label)]));
  applyBestFirst(shown.flatMap((table) => computed.flatMap((other) => candidatesFor(table, other, labels))));
  return shown.flatMap(({ section, title, rows: [headers, ...rows] }) =>
    rows.flatMap(([label, ...entries]) =>
      entries.flatMap(({ text, isUsed, due }, k) => {
        if (isUsed ? due === undefined : !isFigure(text)) return [];
        const place = title
          ? `table "${title}", row "${label.text}", column "${headers[k + 1].text}"`
          : `figure "${label.text}"`;
        return `Section "${section}", ${place}: the page has "${text}", ${isUsed ? `computed "${due}"` : "which is not computed there"}.`;
      }),
    ),
  );
}
