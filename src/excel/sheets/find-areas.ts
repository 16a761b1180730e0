import { INPUTS } from "../../input/inputs.js";
import type { InputRange } from "../../input/range.js";
import { byPart, type ByPart, PARTS } from "../../input/slots.js";
import type { BookPart } from "../../model/data/book.js";
import { InputError } from "../../model/findings/findings.js";
import type { ReadingOptions } from "../../options/reading.js";
import { type Area, areaAt, cellsIn, overlap } from "./area.js";
import { type Caption, captionOf, isFigure, isHeaderOfWords, isNarrow, namesExposure } from "./captions.js";

type Cells = InputRange["cells"];

const MOST_LISTED = 4;
/** A block may have this many lines besides its origins: a caption, a header and a total. */
const MOST_EXTRA_LINES = 3;

interface CellBlock {
  area: Area;
  caption?: Caption;
}

export interface Search {
  options: Pick<ReadingOptions, "second" | "cumulative">;
  /** Whether three blocks can be read as a book. */
  fit(book: ByPart<Cells>): boolean;
  addressOf(area: Area): string;
}

export interface Found {
  areas: ByPart<Area>;
  /** What the captions leave open. */
  doubts: string[];
}

/**
 * Finds the two triangles and the exposure among a sheet's blocks of cells. A captioned block is taken even if it
 * holds a fault, so that the user is shown it. Blocks without a caption must fit together.
 *
 * @throws InputError if several blocks could be one range, or a caption contradicts the reading options.
 */
export function findAreas(cells: Cells, search: Search): Found | undefined {
  const blocks = findBlocks(cells)
    .flatMap((area) => splitExposure(cells, area))
    .filter(({ area }) => cellsIn(cells, area).some((row) => row.some(isFigure)));
  const candidates = candidatesAmong(blocks, cells, search);
  if (PARTS.some((part) => candidates[part].length === 0)) return undefined;
  // Two triangles without captions are the candidates for both N and D.
  const shared = candidates.new === candidates.decrease;
  for (const part of PARTS) {
    if (candidates[part].length > (shared && part !== "exposure" ? 2 : 1))
      throw several(part, candidates[part], search);
  }
  const [exposure] = candidates.exposure;
  const choices = candidates.new.flatMap((first) =>
    candidates.decrease.filter((other) => other !== first).map((decrease) => ({ new: first, decrease, exposure })),
  );
  for (const choice of choices) refuseContradiction(choice, search);
  const found = choices.find(
    (choice) =>
      PARTS.every((part) => choice[part].caption) || search.fit(byPart((part) => cellsIn(cells, choice[part].area))),
  );
  return found && { areas: byPart((part) => found[part].area), doubts: doubtsAbout(found, search) };
}

function candidatesAmong(blocks: CellBlock[], cells: Cells, { options }: Search): ByPart<CellBlock[]> {
  const holding = (...contents: (Caption["content"] | undefined)[]): CellBlock[] =>
    blocks.filter(({ caption }) => contents.includes(caption?.content));
  const firstOf = (...lists: CellBlock[][]): CellBlock[] => lists.find((list) => list.length > 0) ?? [];
  const triangles = holding(undefined).filter(
    ({ area }) => !isNarrow(area) && !cellsIn(cells, { ...area, rows: 2 }).some(isHeaderOfWords),
  );
  const second = options.second ?? "decrease";
  const first = firstOf(holding("new"), triangles);
  const fewestOrigins = Math.min(...first.map(({ area }) => Math.min(area.rows, area.columns))) - MOST_EXTRA_LINES;
  const lines = holding(undefined).filter(
    ({ area }) => isNarrow(area) && Math.max(area.rows, area.columns) >= fewestOrigins,
  );
  // The same exposure is often kept beside both triangles.
  const exposures = firstOf(holding("exposure"), lines);
  const texts = exposures.map(({ area }) => JSON.stringify(cellsIn(cells, area)));
  return {
    new: first,
    decrease: firstOf(
      second === "incurred" ? holding(second) : holding(second, "change"),
      holding("decrease", "increase", "change"),
      triangles,
    ),
    exposure: exposures.filter((_, k) => texts.indexOf(texts[k]) === k),
  };
}

function described({ area, caption }: CellBlock, { addressOf }: Search): string {
  return addressOf(area) + (caption ? ` (“${caption.text}”)` : "");
}

function several(part: BookPart, blocks: CellBlock[], search: Search): InputError {
  const listed = blocks.slice(0, MOST_LISTED).map((block) => described(block, search));
  const list = listed.join(", ") + (blocks.length > MOST_LISTED ? " and more" : "");
  return new InputError(
    `Several blocks could be ${INPUTS[part].label}: ${list}. None was taken. Select each range yourself.`,
  );
}

function saysCumulative(caption: string): boolean {
  return [...caption.matchAll(/(non-?|de-?)?cumul/gi)].some(([, negation]) => !negation);
}

function refuseContradiction(choice: ByPart<CellBlock>, search: Search): void {
  const { second = "decrease", cumulative } = search.options;
  const refuse = (block: CellBlock, readAs: string, field: string): never => {
    const fix = `Set “${field}” under Reading options, and search again.`;
    throw new InputError(`${described(block, search)} would be read as ${readAs}, so nothing was taken. ${fix}`);
  };
  const content = choice.decrease.caption?.content ?? second;
  if (content !== second && (content !== "change" || second === "incurred")) {
    refuse(choice.decrease, second === "incurred" ? "incurred amounts" : `${second}s`, "The second range holds");
  }
  for (const block of second === "incurred" ? [choice.new] : [choice.new, choice.decrease]) {
    const caption = block.caption?.text ?? "";
    if (cumulative ? /incremental/i.test(caption) : saysCumulative(caption)) {
      refuse(block, cumulative ? "cumulative" : "incremental", "Amounts are");
    }
  }
}

function doubtsAbout(found: ByPart<CellBlock>, search: Search): string[] {
  const guessed = PARTS.filter((part) => !found[part].caption).map((part) => INPUTS[part].label);
  const sign = `is read as ${search.options.second ?? "decrease"}s. Check its sign.`;
  return [
    ...(guessed.length > 0 ? [`Guessed, for want of a caption: ${guessed.join(", ")}.`] : []),
    ...(found.decrease.caption?.content === "change" ? [`${described(found.decrease, search)} ${sign}`] : []),
  ];
}

/** Exposure is often kept as a triangle's last column, or between its origins and its amounts. */
function splitExposure(cells: Cells, area: Area): CellBlock[] {
  const { row, column, rows, columns } = area;
  for (const header of columns < 4 || rows < 4 ? [] : [row, row + 1]) {
    const height = row + rows - header;
    const split = (triangle: Area, exposure: Area, j: number): CellBlock[] => [
      { area: triangle, caption: captionOf(cells, area, true) },
      { area: exposure, caption: { text: String(cells[header][column + j]), content: "exposure" } },
    ];
    if (namesExposure(cells[header][column + columns - 1])) {
      return split(areaAt(row, column, rows, columns - 1), areaAt(header, column + columns - 1, height), columns - 1);
    }
    if (namesExposure(cells[header][column + 1])) {
      return split(areaAt(header, column + 2, height, columns - 2), areaAt(header, column, height, 2), 1);
    }
  }
  return [{ area, caption: captionOf(cells, area) }];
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
