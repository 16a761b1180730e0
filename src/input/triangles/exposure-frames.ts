import { msg, theOption } from "../../model/findings/phrase.js";
import { readAxis } from "../../model/labels/axis.js";
import { indices, leading } from "../../model/lists.js";
import type { Grid, Position } from "../cells/grid.js";
import { type Role, roleOf } from "../records/columns.js";
import { exposureColumnFrame } from "../records/long-table.js";
import { extent, type Frame } from "./frame.js";
import { areSiblings, labelledLine, labelMerit, likeness, LIKENESS } from "./label-lines.js";
import { columnSide, isEmpty, labelFigures, memberChoices, rowSide, type Side, withoutNamedTotals } from "./side.js";
import { filledColumns, findTitles } from "./titles.js";
import { checkRangeSize } from "./triangle-frames.js";

/** Every reading of an exposure's range, as a column or as a row, the likeliest first. */
export function exposureFrames(grid: Grid): Frame[] {
  const table = exposureColumnFrame(grid);
  if (table) return [table];
  checkRangeSize(grid);

  if (
    indices(0, grid.height).every((row) => filledColumns(grid, row).every((column) => roleOf(grid.cell(row, column))))
  ) {
    throw grid.fault(
      "bad-amount",
      "every origin has exposure 0, or none. Give each origin's premium or volume, or 1 for each.",
    );
  }
  const { titles } = findTitles(grid);
  const [allRows, allColumns] = [indices(0, grid.height), indices(0, grid.width)];
  const below = (skipped: number[]): number[] => allRows.slice((skipped.at(-1) ?? -1) + 1);
  const asColumn = (rows: number[]): Side => rowSide(grid, rows, allColumns);
  const asRow = (rows: number[]): Side => columnSide(grid, allColumns, rows);
  // The last row of words may be the labels of a row of exposures.
  const wordRow = titles.length > 0 && filledColumns(grid, titles.at(-1)!).length > 1;
  const frames = [
    ...readings(asColumn(below(titles))),
    ...readings(withoutHeading(asRow(below(wordRow ? titles.slice(0, -1) : titles)))),
    // Text that is no known header may be a mistyped first exposure. It is reported if the sizes then agree.
    ...(headsExposure(grid) ? [] : [asColumn(allRows), asRow(allRows)].filter(({ across }) => across.length === 1))
      .flatMap(readings)
      .map((frame) => ({ ...frame, merit: frame.merit - 5 })),
  ];
  if (frames.length > 0) return frames.sort((a, b) => b.merit - a.merit);
  throw grid.fault(
    "bad-shape",
    'give one row or column of amounts, with or without their origins, or a table with the columns "origin" and "exposure".',
  );
}

function headsExposure(grid: Grid): boolean {
  const text = grid.text(0, 0);
  return text === undefined || roleOf(text) === "exposure";
}

/** Drops the words at the start of a row, such as "Origin" and "Exposure". */
function withoutHeading(side: Side): Side {
  const { grid, members, across, at } = side;
  const start = leading(members, (member) => isEmpty(side, member));
  const isHeading = (other: number): boolean => {
    const text = grid.text(...at(members[start], other));
    if (text === undefined) return grid.cachedFigure(...at(members[start], other)) === 0;
    return !areSiblings(text, grid.text(...at(members[start] + 1, other)));
  };
  return start < members.length && across.every(isHeading) ? { ...side, members: members.slice(start + 1) } : side;
}

function readings(block: Side): Frame[] {
  const { grid, members, at } = block;
  const used = block.across.filter((other) => members.some((member) => grid.cachedFigure(...at(member, other)) !== 0));
  if (used.length > 2 || members.length === 0) return [];
  const amounts = used.at(-1) ?? block.across[0];
  const side: Side = { ...block, across: [amounts], labels: used.length === 2 ? used[0] : undefined };
  side.members = withoutNamedTotals(side);

  return memberChoices(side).flatMap((chosen, rank): Frame[] => {
    if (chosen.length === 0) return [];
    const empty = chosen.map((member) => isEmpty(side, member));
    const position = (i: number): Position => at(chosen[i], amounts);
    const frame = { grid, origins: { empty }, periods: { empty: [false] }, position, merit: -rank / 10, notes: [] };
    const description = `amounts in ${extent(frame)}`;
    const heading = (line: number): Role | undefined => roleOf(grid.cell(...at(members[0] - 1, line)));
    if (side.labels === undefined) {
      return [{ ...frame, ...doubtsAlone(frame, heading(amounts)), description: `${description}; no origin labels` }];
    }

    const figures = labelFigures({ ...side, members: chosen });

    const headed = heading(side.labels) === "origin";
    if (likeness(figures) === LIKENESS.none && !headed && !figures.some(Number.isNaN)) return [];
    const labels = chosen.map((member) => at(member, side.labels!));
    const { line, fault } = labelledLine(grid, labels, empty);
    const where = `origin labels in ${grid.name(labels[0], labels.at(-1))}`;
    return [
      {
        ...frame,
        origins: line,
        fault,
        merit:
          frame.merit + labelMerit(figures.length, headed ? LIKENESS.certain : likeness(figures), figures.length > 1),
        description: `${description}; ${where}`,
      },
    ];
  });
}

/** A lone row or column may be the origins, with their exposures missing. `heading` is the role that its name gives it. */
function doubtsAlone(
  { grid, origins, position }: Omit<Frame, "description">,
  heading?: Role,
): Pick<Frame, "fault" | "notes"> {
  const figures = origins.empty.map((_, i) => grid.cachedFigure(...position(i, 0)!)).filter((figure) => figure !== 0);
  const counts = figures.length > 2 && figures.every((figure, k) => figure === k + 1);
  const isCalendar = likeness(figures) === LIKENESS.certain && readAxis(figures).calendar !== undefined;
  const isNamed = heading === "origin" && figures.length > 0;
  if (heading === "exposure" || !(counts || isCalendar || isNamed)) return { notes: [] };

  const first = position(origins.empty.indexOf(false), 0);
  const problem = `${figures.slice(0, 3).join(", ")}… look like origins.`;
  const hasSpareLine = Math.min(grid.height, grid.width) > 1;
  if (grid.areLabelsStated || !(isCalendar || isNamed || hasSpareLine)) {
    return { notes: [grid.finding("labels-as-exposure", first, `${problem} They are read as exposures.`)] };
  }
  const fix = msg`Select the exposures too. If these are they, head them "Exposure" or give ${theOption("labels")}.`;
  return { notes: [], fault: grid.faultAt("ambiguous-labels", first, msg`${problem} ${fix}`) };
}
