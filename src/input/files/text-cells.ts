import { DATE_ORDERS, type DateOrder, dateReadings } from "../../model/labels/date-text.js";
import { type Readings, Spelling } from "../../model/labels/spelling.js";
import type { ReadingOptions } from "../../options/reading.js";
import { DECIMAL_MARKS, type DecimalMark, numberReadings } from "../cells/number-text.js";
import type { InputCell, InputRange } from "../range.js";

const WHOLE = /^(0|-?[1-9]\d{0,14})$/;
const ERROR_VALUE = /^#(N\/A|DIV\/0!|VALUE!|REF!|NAME\?|NUM!|NULL!|SPILL!|CALC!)$/;
/** More than the days of a century. */
const MOST_REMEMBERED = 40_000;

/** A copy. JavaScript engines keep all but the shortest parts of a string as views, which hold the whole in memory. */
export function detached(text: string): string {
  return text.length < 13 ? text : JSON.parse(JSON.stringify(text));
}

/**
 * Turns a text file's fields into cells, in two passes: the whole file settles what `1,234` and `03/04/2020` mean.
 * What it does not settle stays text, to be refused by the reader that needs it.
 */
export class TextCells {
  private readonly decimals: Spelling<DecimalMark>;
  private readonly dateOrders: Spelling<DateOrder>;
  private readonly dates = new Map<string, { text: string; readings: Readings<DateOrder, string> }>();
  private assumedPoint?: string;

  /**
   * @param commaSeparated whether commas part the fields and numbers have no quotes, which makes a point a decimal point unless shown otherwise
   * @param hasty whether to convert numbers in the first pass, which spares a large file much time and memory
   */
  constructor(
    options: ReadingOptions,
    private readonly commaSeparated: boolean,
    private readonly hasty: boolean,
  ) {
    this.decimals = new Spelling(DECIMAL_MARKS, options.decimal);
    this.dateOrders = new Spelling(DATE_ORDERS, options.dates);
  }

  /** Whether numbers were converted by a decimal mark that the file has since contradicted. */
  get wasHasty(): boolean {
    const { witnesses, stated } = this.decimals;
    return this.hasty && !stated && witnesses.point !== undefined && witnesses.comma !== undefined;
  }

  /** What the other files of a book must agree with, once both passes are done. */
  get evidence(): InputRange["decimals"] {
    const [{ comma }, { assumedPoint }] = [this.decimals.witnesses, this];
    return comma ? { comma: detached(comma) } : assumedPoint ? { assumedPoint } : undefined;
  }

  /** The first pass. A claim's number is an identifier: "1.10" is not "1.1", and says nothing of decimals. */
  observe(field: string, isIdentifier: boolean = false): InputCell {
    const trimmed = field.trim();
    if (trimmed === "") return null;
    if (WHOLE.test(trimmed)) return Number(trimmed);
    // Spreadsheets write ="007" to keep zeros, and an apostrophe to keep text from being a formula.
    const text = /^['=]/.test(trimmed) ? trimmed.replace(/^'(?=[=+\-@\d])|^="(.*)"$/, "$1") : trimmed;
    if (ERROR_VALUE.test(text)) return { error: text };
    if (isIdentifier) return detached(text);
    const known = this.dates.get(text);
    if (known) return known.text;
    const number = numberReadings(text);
    if (number) {
      this.decimals.observe(text, number);
      const mark = this.hasty ? this.decimals.settled : undefined;
      return (mark ? number[mark] : this.decimals.common(number)) ?? detached(text);
    }
    const readings = dateReadings(text);
    if (readings) {
      this.dateOrders.observe(text, readings);
      if (this.dates.size < MOST_REMEMBERED) this.dates.set(detached(text), { text: detached(text), readings });
    }
    return detached(text);
  }

  /** The first pass over a field that is not kept, but may still show how the file is written. */
  glance(field: string): void {
    const open = field.includes("/") || field.includes("-") ? !this.dateOrders.settled : false;
    if (open || !this.decimals.settled) this.observe(field);
  }

  /** The second pass, over the cells that are still text. */
  settler(): (text: string) => InputCell {
    const [mark, order] = [this.decimals.settled, this.dateOrders.settled];
    const pointsAreDecimal = this.commaSeparated && this.decimals.witnesses.comma === undefined;
    return (text) => {
      const known = this.dates.get(text)?.readings;
      const number = known ? undefined : numberReadings(text);
      if (number && mark) return number[mark] ?? text;
      if (number) {
        if (!pointsAreDecimal || text.includes(",") || number.point === undefined) return text;
        this.assumedPoint ??= text;
        return number.point;
      }
      const date = known ?? dateReadings(text);
      return (date && (order ? date[order] : this.dateOrders.common(date))) ?? text;
    };
  }
}
