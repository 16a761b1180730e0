import { MOST_ORIGINS, MOST_PERIODS } from "../../model/data/book.js";
import type { FindingCode } from "../../model/findings/finding-codes.js";
import type { Finding, InputError } from "../../model/findings/findings.js";
import { addOption, msg, offer, type Phrase } from "../../model/findings/phrase.js";
import { readAxis } from "../../model/labels/axis.js";
import { trailing } from "../../model/lists.js";
import type { ReadingOptions } from "../../options/reading.js";
import { type Position, quote } from "../cells/grid.js";
import { checkLimit } from "../limits.js";
import type { Frame } from "./frame.js";
import { ABSENT, type Entry, type Matched, matchLines } from "./match.js";

/** The ranges laid over one another: a row per origin and a column per period, before the diagonal is known. */
export class Overlay {
  readonly frames: Frame[];
  readonly origins: Matched;
  readonly periods: Matched;
  readonly options: ReadingOptions;
  readonly notes: Finding[];
  /** D has no labels on its periods and one fewer than N, and is taken to start at the second. */
  readonly shortSecond: boolean;
  rows: Entry[];
  columns: Entry[];
  /** By calendar year, each origin starts this many columns after the one before. */
  stagger: number = 0;
  /** By calendar year, how many valuations come before the ranges' first. `columns` starts with them. */
  unseenColumns: number = 0;

  constructor(
    readonly triangles: Frame[],
    readonly exposure?: Frame,
  ) {
    this.frames = exposure ? [...triangles, exposure] : triangles;
    this.options = triangles[0].grid.options;
    for (const { fault, grid, origins, periods } of this.frames) {
      const used = ({ empty }: Frame["origins"]): number => empty.length - trailing(empty, Boolean);
      checkLimit(grid.argument, used(origins), MOST_ORIGINS, "origins", "Group them, or leave out the oldest.");
      checkLimit(grid.argument, used(periods), MOST_PERIODS, "periods", "Group them, or leave out the last.");
      if (fault) throw fault;
    }
    triangles.forEach(checkLayout);
    triangles.forEach(checkFirstPeriod);
    this.notes = this.frames.flatMap(({ notes }) => notes);
    this.shortSecond = startsAtSecondPeriod(triangles, this.options);
    this.origins = matchLines(this.frames, "origins");
    this.periods = matchLines(triangles, "periods", this.shortSecond);
    this.rows = inOrder(this.origins.entries);
    this.columns = inOrder(this.periods.entries);
  }

  column(i: number, j: number): Entry | undefined {
    return this.columns[j + i * this.stagger];
  }

  /** The cell of triangle `f` for row `i` and development period `j`. */
  position(f: number, i: number, j: number): Position | undefined {
    const [origin, period] = [this.rows[i].at[f], this.column(i, j)?.at[f] ?? ABSENT];
    return origin === ABSENT || period === ABSENT ? undefined : this.triangles[f].position(origin, period);
  }

  /** The first triangle with anything but 0 or a blank in a cell, or -1. */
  holder(i: number, j: number): number {
    return this.triangles.findIndex((_, f) => this.holds(f, i, j));
  }

  holds(f: number, i: number, j: number): boolean {
    return this.figure(f, i, j) !== 0;
  }

  /** Nothing is written, not even a dash, or a long table has no row. */
  isBlank(f: number, i: number, j: number): boolean {
    const position = this.position(f, i, j);
    return !position || this.triangles[f].grid.isEmpty(...position);
  }

  isUnrecorded(f: number, i: number, j: number): boolean {
    const position = this.position(f, i, j);
    return position !== undefined && this.triangles[f].grid.isUnrecorded(...position);
  }

  figure(f: number, i: number, j: number): number {
    const position = this.position(f, i, j);
    return position ? this.triangles[f].grid.figure(...position) : 0;
  }

  /** For each row, the number of periods up to its last amount. */
  reaches(): number[] {
    return this.rows.map((_, i) => {
      let reach = Math.max(this.columns.length - i * this.stagger, 0);
      while (reach > 0 && this.holder(i, reach - 1) < 0) reach--;
      return reach;
    });
  }

  hasNoAmounts = ({ at }: Entry): boolean => this.triangles.every(({ origins }, f) => origins.empty[at[f]] ?? true);

  /** Neither amounts nor exposure. */
  isVacant = ({ at }: Entry): boolean => this.frames.every(({ origins }, f) => origins.empty[at[f]] ?? true);

  originLabel(i: number): string | number {
    return this.rows[i].label ?? i + 1;
  }

  periodLabel(j: number): string | number {
    return this.stagger > 0 ? j + 1 : (this.columns[j]?.label ?? j + 1);
  }

  detail(i: number, j: number): string {
    return `origin ${this.originLabel(i)}, period ${this.periodLabel(j)}`;
  }

  finding(code: FindingCode, f: number, i: number, j: number, problem: Phrase): Finding {
    return this.triangles[f].grid.finding(code, this.position(f, i, j), problem, this.detail(i, j));
  }

  fault(code: FindingCode, f: number, i: number, j: number, problem: Phrase): InputError {
    return this.triangles[f].grid.faultAt(code, this.position(f, i, j), problem, this.detail(i, j));
  }
}

/** Refuses columns labelled with years or dates, unless option `layout` says what they are. */
function checkLayout({ grid, origins, periods }: Frame): void {
  if (grid.options.layout || !periods.axis?.calendar) return;
  const fix = origins.axis?.calendar
    ? msg`${addOption("layout", "calendar")} if the columns or the rows are valuations`
    : msg`${addOption("layout", "transposed")} if they are origins, ${offer("layout", "calendar")} if they are valuations`;
  const problem = msg`the columns have calendar labels, such as ${periods.axis.labels[0]}. ${fix}, or ${offer("layout", "development")}.`;
  throw grid.faultAt("ambiguous-shape", periods.labelAt!(0), problem);
}

/** Refuses a word before numbered periods, such as the name of a premium. "N" before "N+1" is a period. */
function checkFirstPeriod({ grid, periods: { axis, labelAt } }: Frame): void {
  if (!axis || axis.order || grid.options.layout === "calendar") return;
  const [first, ...others] = axis.labels;
  const start = others.findIndex((label) => /\d/.test(String(label)));
  if (typeof first !== "string" || start < 0 || String(others[start]).startsWith(first)) return;
  const numbered = others.slice(start, start + 2);
  if (numbered.length < 2 || !readAxis(numbered).order || readAxis([first, ...numbered]).order) return;
  const fix = 'Leave it out, head it "Exposure" if it is that, or number it if it is a period.';
  throw grid.faultAt(
    "bad-label",
    labelAt!(0),
    `${quote(first)} stands before the periods ${numbered.join(", ")}…. ${fix}`,
  );
}

function inOrder(entries: Entry[]): Entry[] {
  return [...entries].sort((a, b) => (a.order ?? 0) - (b.order ?? 0));
}

/** Whether D lacks its first period. If not, D is one column shorter because N has a spare column. */
function startsAtSecondPeriod([first, second]: Frame[], options: ReadingOptions): boolean {
  if (!second || options.second === "incurred") return false;
  const [own, other] = [first.periods, second.periods];
  if (other.axis || other.empty.length !== own.empty.length - 1) return false;
  return Boolean(own.axis) || !other.empty[0] || !own.empty.at(-1) || own.empty.length === first.origins.empty.length;
}
