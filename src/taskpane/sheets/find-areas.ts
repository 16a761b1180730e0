import type { InputCell, InputRange } from "../../input/range.js";
import type { BookPart } from "../../model/book.js";
import { byPart, type ByPart, PARTS } from "../parts.js";
import { type Area, areaAt, cellsIn, overlap } from "./area.js";

type Cells = InputRange["cells"];

/** Tried in this order, since a caption such as "Decrease, net of new claims" is about D. */
const CAPTIONS: [BookPart, RegExp][] = [
  ["decrease", /decreas|increas|ibner|known claims|^\s*D\s*$|\(D\)/i],
  ["new", /\bnew|\bibnr\b|^\s*N\s*$|\(N\)/i],
  ["exposure", /exposure|premium|volume|^\s*E\s*$|\(E\)/i],
];
/** Bounds the search on a sheet that is full of tables. */
const MOST_CANDIDATES = 6;

interface Candidate extends Area {
  caption?: BookPart;
}

/**
 * Finds the two triangles and the exposure among a sheet's blocks of cells. Captions decide; without them, the first
 * blocks that `fit` together as a book are taken.
 */
export function findAreas(cells: Cells, fit: (book: ByPart<Cells>) => boolean): ByPart<Area> | undefined {
  const blocks = findBlocks(cells)
    .flatMap((block) => splitExposure(cells, block))
    .filter((block) => cellsIn(cells, block).some((row) => row.some(isFigure)))
    .map((block): Candidate => ({ ...block, caption: captionOf(cells, block) }));
  const candidates = byPart((part) => {
    const named = blocks.filter(({ caption }) => caption === part);
    const narrow = ({ rows, columns }: Area): boolean => Math.min(rows, columns) <= 2;
    const unnamed = blocks.filter((block) => !block.caption && narrow(block) === (part === "exposure"));
    return (named.length > 0 ? named : unnamed).slice(0, MOST_CANDIDATES);
  });
  const choices = candidates.new.flatMap((first) =>
    candidates.decrease
      .filter((decrease) => decrease !== first)
      .flatMap((decrease) => candidates.exposure.map((exposure) => ({ new: first, decrease, exposure }))),
  );
  // Captioned blocks are taken even if they hold a fault, so that the user is shown it.
  const found =
    choices.find((choice) => fit(byPart((part) => cellsIn(cells, choice[part])))) ??
    choices.find((choice) => PARTS.every((part) => choice[part].caption));
  return found && byPart((part) => areaAt(found[part].row, found[part].column, found[part].rows, found[part].columns));
}

function isFigure(cell: InputCell): boolean {
  return typeof cell === "number" || (typeof cell === "string" && /^[\s(+-]*\d[\d\s.,)]*$/.test(cell));
}

function partNamed(cell: InputCell | undefined): BookPart | undefined {
  return typeof cell === "string" ? CAPTIONS.find(([, words]) => words.test(cell))?.[0] : undefined;
}

/** A caption stands in the block's first rows, or in a line of its own just above them. */
function captionOf(cells: Cells, block: Area): BookPart | undefined {
  for (const row of [block.row, block.row + 1, block.row - 1, block.row - 2]) {
    const line = cellsIn(cells, { ...block, row: Math.max(row, 0), rows: 1 }).flat();
    const part = line.map(partNamed).find(Boolean);
    if (part && (row >= block.row || !line.some(isFigure))) return part;
  }
  return undefined;
}

/** Exposure is often kept as a triangle's last column, or between its origins and its amounts. */
function splitExposure(cells: Cells, block: Area): Area[] {
  const { row, column, rows, columns } = block;
  if (columns < 4 || rows < 4) return [block];
  for (const header of [row, row + 1]) {
    const height = row + rows - header;
    const isExposure = (j: number): boolean => partNamed(cells[header][column + j]) === "exposure";
    if (isExposure(columns - 1)) {
      return [areaAt(row, column, rows, columns - 1), areaAt(header, column + columns - 1, height, 1)];
    }
    if (isExposure(1)) return [areaAt(header, column, height, 2), areaAt(header, column + 2, height, columns - 2)];
  }
  return [block];
}

/** Rectangles that blank cells surround, as Excel's current region finds them, in reading order. */
function findBlocks(cells: Cells): Area[] {
  const filled = (i: number, j: number): boolean => (cells[i]?.[j] ?? "") !== "";
  const covered = cells.map((row) => new Uint8Array(row.length));
  let blocks: Area[] = [];
  cells.forEach((row, i) =>
    row.forEach((_, j) => {
      if (covered[i][j] || !filled(i, j)) return;
      const block = regionAround(i, j, filled);
      for (const line of covered.slice(block.row, block.row + block.rows)) {
        line.fill(1, block.column, block.column + block.columns);
      }
      if (block.rows * block.columns > 1) blocks = [...blocks.filter((other) => !overlap(other, block)), block];
    }),
  );
  return blocks;
}

function regionAround(row: number, column: number, filled: (i: number, j: number) => boolean): Area {
  let [top, bottom, left, right] = [row, row, column, column];
  const any = (from: number, to: number, test: (k: number) => boolean): boolean => {
    for (let k = from - 1; k <= to + 1; k++) if (test(k)) return true;
    return false;
  };
  for (;;) {
    if (any(left, right, (j) => filled(bottom + 1, j))) bottom++;
    else if (any(top, bottom, (i) => filled(i, right + 1))) right++;
    else if (any(top, bottom, (i) => filled(i, left - 1))) left--;
    else if (any(left, right, (j) => filled(top - 1, j))) top--;
    else return areaAt(top, left, bottom - top + 1, right - left + 1);
  }
}
