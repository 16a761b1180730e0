// A sheet often has more than its triangle: factors or a reserve below it, an ultimate beside it, another block.
import type { Finding } from "../../model/findings/findings.js";
import { addOption, msg } from "../../model/findings/phrase.js";
import { readAxis } from "../../model/labels/axis.js";
import { ascending, indices } from "../../model/lists.js";
import { type Grid, type Position, quote } from "../cells/grid.js";
import { likeness, LIKENESS } from "./label-lines.js";
import { columnSide, isEmpty, isTotalOrExposure, rowSide, type Side } from "./side.js";
import { filledColumns, findTitles } from "./titles.js";

const SUMMARY = new RegExp(
  "r[eé]serv|r(ü|ue)ckstellung|provisi|ibne?r|ultim|últim|\\bult\\b|endschaden|outstanding|fa[ck]t(o|eu)r|coeff|" +
    "\\b([lc]df|ata|dfm)s?\\b|ratio|age.to.age|average|\\b(avg|mean|media|check)\\b|weighted|moyenne|mittel|" +
    "durchschnitt|promedio|select|diagonal|latest$|%",
  "i",
);
/** Words that may name an origin among numbered ones. */
const ORIGIN = /prior|earlier|older|before|previous|current|ant[eé]rie?u?o?r|vorjahr|laufend|courant|en cours|actual/i;
/** Words that may name a last period. */
const LAST_PERIOD = /ult|últ|tail|latest/i;
/** Development factors and shares lie below this. */
const LARGEST_FACTOR = 10;

/** The numbered lines of a side, and what follows them. */
interface Run {
  side: Side;
  lines: number[];
  /** The first line that has another kind of label, and the first of the empty lines before it. */
  stop?: number;
  gap?: number;
}

function labelOf({ grid, at, labels }: Side, member: number): string | number {
  return grid.text(...at(member, labels!)) ?? grid.cachedFigure(...at(member, labels!));
}

function numbersIn({ grid, at, across, labels }: Side, member: number): number[] {
  return across
    .filter((other) => other !== labels)
    .map((other) => grid.cachedFigure(...at(member, other)))
    .filter(Boolean);
}

function findRun(side: Side, least: number): Run | undefined {
  const run: Run = { side, lines: [] };
  const seen = new Set<string | number>();
  const follows = (label: string | number): boolean =>
    !seen.has(label) && readAxis([labelOf(side, run.lines.at(-1)!), label]).order !== undefined;
  for (const member of side.members) {
    const label = labelOf(side, member);
    const text = typeof label === "string" ? label : undefined;
    if (run.stop !== undefined) {
      if (seen.has(label)) break;
      // The numbered labels continue, so the label between them is an error.
      if (label && !SUMMARY.test(text ?? "") && follows(label) && run.gap === undefined) return undefined;
    } else if (!label) {
      if (run.lines.length > 0 && isEmpty(side, member)) run.gap ??= member;
    } else if (!isTotalOrExposure(text)) {
      const isWord = text !== undefined && (SUMMARY.test(text) || !/\d/.test(text));
      if (run.lines.length === 0 && isWord) continue;
      const last = run.lines.length > 0 ? String(labelOf(side, run.lines.at(-1)!)) : "";
      const isOrigin = text !== undefined && !SUMMARY.test(text) && (ORIGIN.test(text) || last.startsWith(text));
      if (!isOrigin && (isWord || (run.gap !== undefined && !follows(label)))) run.stop = member;
      else {
        run.lines.push(member);
        seen.add(label);
        run.gap = undefined;
      }
    }
  }
  const figures = run.lines.map((member) => side.grid.cachedFigure(...side.at(member, side.labels!)));
  const numbers = figures.filter(Boolean);
  const labels = run.lines.map((member) => labelOf(side, member)).filter((label) => /\d/.test(String(label)));
  return labels.length > 1 && readAxis(labels).order && likeness(numbers.length > 1 ? numbers : figures) >= least
    ? run
    : undefined;
}

/** Where the triangle ends on a side, if lines with numbers follow that are no part of it. */
function endOf(run: Run, crossing: Run | undefined, holdsOrigins: boolean): number | undefined {
  const { side, lines, stop, gap } = run;
  const { grid, at, members } = side;
  if (stop === undefined || !members.some((member) => member >= stop && numbersIn(side, member).length > 0))
    return undefined;
  if (gap !== undefined) return gap;
  const label = String(labelOf(side, stop));
  const count = (member: number): number => numbersIn(side, member).length;
  if (count(stop) === 0) return stop;
  if (!holdsOrigins) {
    if (SUMMARY.test(label) && !LAST_PERIOD.test(label)) return stop;
    // No late period has an amount for both the oldest and the youngest origin.
    const ends = crossing ? [crossing.lines[0], crossing.lines.at(-1)!] : [];
    const isFull = ends.length > 0 && ends.every((other) => grid.cachedFigure(...at(stop, other)));
    const mayBePeriod = grid.options.ages || grid.options.layout === "calendar";
    return isFull && (SUMMARY.test(label) || !mayBePeriod) ? stop : undefined;
  }
  if (SUMMARY.test(label)) return stop;
  if (grid.areLabelsStated || grid.options.ages) return undefined;
  const isOldestFirst = count(lines[0]) > count(lines.at(-1)!);
  if (isOldestFirst && count(stop) > count(lines.at(-1)!) + 1) return stop;
  const labels = crossing ? "both" : "origins";
  const problem = msg`${quote(label)} follows numbered origins, and may be a summary. Leave it out or, if it is an origin, ${addOption("labels", labels)}.`;
  throw grid.faultAt("ambiguous-labels", at(stop, side.labels!), problem);
}

/** The label at which a second triangle of amounts starts. Factors and a table by origin do not count. */
function findRival({ side, lines }: Run, end: number): Position | undefined {
  const labels = new Set(lines.map((member) => labelOf(side, member)));
  const again = side.members.filter((member) => member >= end && labels.has(labelOf(side, member)));
  const rows = again.map((member) => numbersIn(side, member));
  const counts = rows.map((row) => row.length);
  const sizes = ascending(rows.flat().map(Math.abs));
  const areSmall = sizes[sizes.length >> 1] < LARGEST_FACTOR && !sizes.every(Number.isInteger);
  const areFactors = areSmall && rows.flat().every((figure) => figure > 0);
  return new Set(counts).size > 2 && !areFactors ? side.at(again[0], side.labels!) : undefined;
}

/** The grid up to the end of its labelled triangle, with a note on what is left out. */
export function firstBlock(grid: Grid): { grid: Grid; notes: Finding[] } {
  const { titles, body } = findTitles(grid);
  if (body === undefined || body + 1 >= grid.height || grid.options.labels === "none") return { grid, notes: [] };
  const [allRows, allColumns] = [indices(0, grid.height), indices(0, grid.width)];
  const left = Math.min(
    ...indices(body, Math.min(body + 3, grid.height)).map((row) => filledColumns(grid, row)[0] ?? Infinity),
  );
  if (left === Infinity) return { grid, notes: [] };
  const headed = (header: number | undefined): Run | undefined => {
    if (header === undefined) return undefined;
    const least = grid.cachedFigure(header, left) ? LIKENESS.usual : LIKENESS.possible;
    return findRun(columnSide(grid, allColumns.slice(left + 1), allRows.slice(header), header), least);
  };
  const columns = headed(body) ?? headed(titles.at(-1));
  const members = allRows.slice(columns ? columns.side.labels! + 1 : body);
  const rows = findRun(rowSide(grid, members, allColumns, left), columns ? LIKENESS.possible : LIKENESS.usual);

  const height = (rows && endOf(rows, columns, !grid.originsAcross)) ?? grid.height;
  if (columns) columns.side.across = columns.side.across.filter((row) => row < height);
  const width = (columns && endOf(columns, rows, grid.originsAcross)) ?? grid.width;
  const cells = grid.name([columns?.side.labels ?? body, left], [height - 1, width - 1]);
  const rival = (rows && findRival(rows, height)) ?? (columns && findRival(columns, width));
  if (rival) {
    const problem = `a second triangle starts here. Give the range of the one that is meant: the first is in ${cells}.`;
    throw grid.faultAt("several-triangles", rival, problem);
  }
  const notes = [height < grid.height && rows, width < grid.width && columns].flatMap((run) => {
    if (!run) return [];
    const problem = `${quote(labelOf(run.side, run.stop!))} and all after it are left out. The triangle is in ${cells}.`;
    return grid.finding("cells-left-out", run.side.at(run.stop!, run.side.labels!), problem);
  });
  return { grid: notes.length > 0 ? grid.cropped(height, width) : grid, notes };
}
