import { type Signal, signal } from "@preact/signals";
import type { Settings } from "../../excel/settings.js";
import { absoluteAddress, contains, readable } from "../../excel/sheets/area.js";
import type { SheetArea } from "../../excel/workbook/batch.js";
import type { Link } from "../../excel/workbook/links.js";
import { INPUTS } from "../../input/inputs.js";
import type { InputRange } from "../../input/range.js";
import { type BySlot, entriesOf, type Slot, slotsFor } from "../../input/slots.js";
import type { Finding } from "../../model/findings/findings.js";
import { isSame } from "./draft.js";
import { readData, type Reading, updated } from "./reading.js";

/** `text` is absent if the range was selected, not typed. */
type RefusedRange = { text?: string; reason: string };

/** The user's ranges, wherever they come from, and how they were read. */
export class DataState {
  readonly links: Signal<BySlot<Link>> = signal({});
  readonly reading: Signal<Reading> = signal({ findings: [] });
  /** A refused range blocks a run, which would otherwise use the earlier range. */
  readonly refusals: Signal<BySlot<RefusedRange>> = signal({});
  /** The workbook has changed, and the ranges are too large to read again at every change. */
  readonly unread: Signal<boolean> = signal(false);

  constructor(private readonly readLinks: (settings: Settings) => Promise<BySlot<Link>>) {}

  /** Fetches the ranges again. One whose cells are the same stays the same object, so results stay current. */
  async refresh(settings: Settings): Promise<void> {
    this.unread.value = false;
    const links = await this.readLinks(settings);
    for (const [slot, link] of entriesOf(links)) {
      const known = this.links.value[slot]?.range;
      if (known && link.range && sameCells(known, link.range)) link.range = Object.assign(known, link.range);
    }
    this.links.value = links;
    this.check(settings);
  }

  check(settings: Settings): void {
    this.reading.value =
      updated(this.reading.value, this.links.value, settings) ?? readData(this.links.value, settings);
  }

  errors(): Finding[] {
    return this.reading.value.findings.filter(({ severity }) => severity === "error");
  }

  refuse(slot: Slot, refusal: RefusedRange | undefined): void {
    this.refusals.value = { ...this.refusals.value, [slot]: refusal };
  }

  /** A warning for each range that has filled cells next to it, unless they belong to another range. */
  leftOut(): string[] {
    const links = entriesOf(this.links.value);
    const isLinked = (area: SheetArea): boolean =>
      links.some(([, { target }]) => target?.area.sheet === area.sheet && contains(target.area, area));
    return links.flatMap(([slot, { adjoining = [] }]) => {
      const cells = adjoining.filter((area) => !isLinked(area)).map((area) => readable(absoluteAddress(area)));
      const text = `${INPUTS[slot].label} leaves out the filled cells next to it, in ${cells.join(" and ")}.`;
      return cells.length > 0 ? [`${text} If they are data, choose the range again.`] : [];
    });
  }

  cellCount(): number {
    const ranges = Object.values(this.links.value).flatMap(({ range }) => range ?? []);
    return ranges.reduce((sum, { cells }) => sum + cells.length * cells[0].length, 0);
  }

  isEmpty(settings: Settings): boolean {
    return slotsFor(settings.kind).every((slot) => !this.links.value[slot]);
  }
}

function sameCells({ cells: a }: InputRange, { cells: b }: InputRange): boolean {
  return a === b || (a.length === b.length && a.every((row, i) => isSame(row, b[i])));
}
