import { mention, msg } from "../../model/findings/phrase.js";
import { gaps, indices } from "../../model/lists.js";
import type { Grid, Position } from "../cells/grid.js";
import { checkLimit, MOST_RANGE_CELLS } from "../limits.js";
import type { Role } from "../records/columns.js";
import { longFrame } from "../records/long-table.js";
import { firstBlock } from "./block.js";
import { extent, type Frame } from "./frame.js";
import { areSiblings, labelledLine, labelMerit, likeness, LIKENESS } from "./label-lines.js";
import { columnSide, isEmpty, labelFigures, memberChoices, rowSide, type Side, withoutNamedTotals } from "./side.js";
import { filledColumns, findTitles, mayBeValuation, textsIn } from "./titles.js";

const CORNER = /origin|year|period|quarter|month|accident|underwriting|dev|labels|^[au]y\b/i;
/** A square shape scores more than possible labels such as 100, 200, 300, and less than usual labels. */
export const SQUARE_MERIT = 2;
/** No triangle within the limits, with its spare cells, is longer. */
const LONGEST_SIDE = 20_000;

interface Candidate extends Frame {
  certainLabels: number;
}

export function checkRangeSize({ argument, height, width }: Grid): void {
  const fix = "Select just the cells that hold the figures.";
  checkLimit(argument, height * width, MOST_RANGE_CELLS, "cells", fix);
  checkLimit(argument, Math.max(height, width), LONGEST_SIDE, height > width ? "rows" : "columns", fix);
}

/** Every reading of a triangle's range that its own cells allow, the likeliest first. */
export function triangleFrames(whole: Grid, role: Role): Frame[] {
  const table = longFrame(whole, role);
  if (table) return [table];
  checkRangeSize(whole);

  const { grid, notes } = firstBlock(whole);
  const { titles, body } = findTitles(grid);
  const wordRow = titles.filter((row) => filledColumns(grid, row).length > 1).at(-1);
  const start = (titles.at(-1) ?? -1) + 1;
  const { labels = "auto" } = grid.options;
  const [down, along] = grid.originsAcross ? ["periods", "origins"] : ["origins", "periods"];
  const allowed = (side: string): boolean[] =>
    labels === "auto" ? [true, false] : [labels === "both" || labels === side];

  const under = (header: number | undefined): Candidate[] =>
    allowed(along).includes(header !== undefined)
      ? allowed(down).flatMap((hasColumn) =>
          readings(grid, header, header === undefined ? start : header + 1, hasColumn),
        )
      : [];
  const numbered = under(body);
  // Words that leave columns without a label are a caption, as "Accident year" and "Development year" often are.
  const isCaption = (row: number): boolean =>
    numbered.some(({ fault }) => !fault) || filledColumns(grid, row).length <= grid.width / 2;
  const worded = wordRow === undefined ? [] : under(wordRow).filter(({ fault }) => !fault || !isCaption(wordRow));
  const candidates = [...numbered, ...worded, ...under(undefined)];
  if (candidates.length === 0) {
    throw grid.fault(
      "bad-option",
      msg`${mention("labels", labels)} leaves no amounts. Select the labels with the amounts, or correct the option.`,
    );
  }
  const most = Math.max(...candidates.map(({ certainLabels }) => certainLabels));
  return candidates
    .filter(({ certainLabels }) => certainLabels === most)
    .sort((a, b) => b.merit - a.merit)
    .map((frame) => ({ ...frame, notes, titles: titlesOf(frame, titles) }));
}

/** The title rows and the corner, but not the header's other cells, such as "Total incurred". */
function titlesOf({ grid, origins, periods, position }: Frame, titles: number[]): Position[] {
  const header = (grid.originsAcross ? origins : periods).labelAt?.(0)[0];
  const above = titles.filter((row) => row !== header);
  return [
    ...textsIn(grid, above, indices(0, grid.width)),
    ...textsIn(grid, header === undefined ? [] : [header], indices(0, position(0, 0)![1])),
  ];
}

function readings(grid: Grid, header: number | undefined, top: number, hasColumn: boolean): Candidate[] {
  const body = indices(top, grid.height);
  const isUsed = (column: number): boolean => body.some((row) => grid.cachedFigure(row, column) !== 0);
  const left = hasColumn ? Math.max(indices(0, grid.width).findIndex(isUsed), 0) : undefined;
  const rows = rowSide(grid, body, [], left);
  const columns = columnSide(grid, indices((left ?? -1) + 1, grid.width), [], header);
  columns.across = rows.members = withoutNamedTotals(rows);
  rows.across = columns.members = withoutNamedTotals(columns);

  const columnChoices = memberChoices(columns);
  return memberChoices(rows).flatMap((down, a) =>
    columnChoices.flatMap((along, b) => {
      if (down.length === 0 || along.length === 0) return [];
      const frame = reading({ ...rows, members: down, across: along }, { ...columns, members: along, across: down });
      return frame ? [{ ...frame, merit: frame.merit - (a + b) / 10 }] : [];
    }),
  );
}

/** The likeness of the labels beside the rows and above the columns; undefined for a side without labels. */
function judge(rows: Side, columns: Side): (number | undefined)[] {
  const { grid } = rows;
  const [beside, above] = [rows, columns].map((side) => (side.labels === undefined ? undefined : labelFigures(side)));
  if (!beside || !above) {
    // A heading such as "Origin" before numbers is a corner, not one more label.
    const headed = (figures: number[]): boolean => Number.isNaN(figures[0]) && figures.some((figure) => figure > 0);
    const alone = (figures: number[]): number =>
      Math.min(likeness(figures), headed(figures) ? LIKENESS.possible : Infinity);
    return [
      beside && alone(beside),
      above && (above.includes(0, 1) && above.some(Number.isNaN) ? LIKENESS.none : alone(above)),
    ];
  }

  const corner: Position = [columns.labels!, rows.labels!];
  const text = grid.text(...corner);
  const neighbours = [grid.text(rows.members[0], corner[1]), grid.text(corner[0], columns.members[0])];
  if (isValuationCorner(grid.cachedFigure(...corner), [beside, above])) return [LIKENESS.certain, LIKENESS.certain];
  const isCorner =
    text === undefined ? grid.cachedFigure(...corner) === 0 : !neighbours.some((other) => areSiblings(text, other));
  if (!isCorner) return [LIKENESS.none, LIKENESS.none];
  let [down, along] = [likeness(beside), likeness(above)];
  const numbers = above.filter((figure) => !Number.isNaN(figure));
  const rising = gaps(numbers.filter((figure) => figure !== 0)).every((gap) => gap > 0);
  if (text !== undefined && CORNER.test(text) && (rising || along > LIKENESS.none))
    return [LIKENESS.certain, LIKENESS.certain];
  if (rising && !numbers.includes(0, 1) && down >= (text === undefined ? LIKENESS.certain : LIKENESS.usual))
    along ||= LIKENESS.possible;
  if (text !== undefined && numbers.length > 0 && along >= LIKENESS.usual) down = along = LIKENESS.certain;
  return [down, along];
}

/** A year or a date between two lines of labels, unless it is the first of either. */
function isValuationCorner(corner: number, lines: number[][]): boolean {
  const starts = ([first, second]: number[]): boolean => Math.abs((first - corner) / (second - first) - 1) < 0.15;
  const isLabels = (line: number[]): boolean => line.length > 2 && likeness(line) >= LIKENESS.usual && !starts(line);
  return mayBeValuation(corner) && lines.every(isLabels);
}

function reading(rows: Side, columns: Side): Candidate | undefined {
  const { grid } = rows;
  const likenesses = judge(rows, columns).filter((each) => each !== undefined);
  if (!grid.areLabelsStated && likenesses.includes(LIKENESS.none)) return undefined;

  const [down, along] = [rows, columns].map((side): ReturnType<typeof labelledLine> => {
    const empty = side.members.map((member) => isEmpty(side, member));
    if (side.labels === undefined) return { line: { empty } };
    return labelledLine(
      grid,
      side.members.map((member) => side.at(member, side.labels!)),
      empty,
    );
  });
  const transposed = grid.originsAcross;
  const [origins, periods] = transposed ? [along.line, down.line] : [down.line, along.line];
  const fault = down.fault ?? along.fault;
  const square = rows.members.length === columns.members.length;
  const labelled = [rows, columns].filter((side) => side.labels !== undefined);
  const merits = labelled.map((side, k) => labelMerit(side.members.length, likenesses[k], labelled.length === 2));
  const frame = {
    grid,
    origins,
    periods,
    position: (i: number, j: number): Position =>
      transposed ? [rows.members[j], columns.members[i]] : [rows.members[i], columns.members[j]],
    merit: merits.reduce((sum, merit) => sum + merit, square ? SQUARE_MERIT : 0) - (fault ? 1 : 0),
    certainLabels: likenesses.filter((each) => each === LIKENESS.certain).length,
    notes: [],
    fault,
  };
  const where = (noun: string, { labelAt, empty }: typeof origins): string =>
    labelAt ? `${noun} labels in ${grid.name(labelAt(0), labelAt(empty.length - 1))}` : `no ${noun} labels`;
  return {
    ...frame,
    description: `amounts in ${extent(frame)}; ${where("origin", origins)}; ${where("period", periods)}`,
  };
}
