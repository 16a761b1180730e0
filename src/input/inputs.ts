// Every range or value that a user gives with the claims. Formula arguments, flags, the pane's fields, saved settings
// and a sheet's input cells follow from these declarations.
import type { Book } from "../model/data/book.js";
import { DEFAULT_CORRELATION } from "../model/prediction/correlation.js";
import type { Field } from "../options/option.js";
import type { Options } from "../options/options.js";
import { parseOptions } from "./options.js";
import type { InputRange } from "./range.js";
import { readCorrelation } from "./read-correlation.js";
import { readPaid } from "./read-paid.js";
import { readSeries } from "./read-series.js";
import { readDiscount, readPriorOptions, readPriorRates } from "./read-year-end.js";
import { layerCells, type SavedLayer } from "./saved-layers.js";
import { typedAmount, typedNumber } from "./typed-values.js";

/** What a reader may use besides its own range. */
export interface ReadContext {
  readonly book: Book;
  readonly segments: readonly { name: string }[];
  readonly options: Options;
}

/** The forms of a saved value. The settings have a schema for each. */
export type SavedForms = { number: number; positive: number; fromZero: number; text: string; layers: SavedLayer[] };

/** An input as a value that is typed in the pane, saved with the workbook, and written in a cell of a report sheet. */
export interface ValueField<Value = never> extends Partial<Field> {
  /** Its name in the saved settings, if that is not the input's name. */
  setting?: string;
  saved: keyof SavedForms;
  /** Undefined for text that means "none". A field with an editor of its own has no parser here. */
  parse?(text: string): unknown;
  /** The text that `parse` takes, if that is not the value as JavaScript writes it. */
  write?(value: Value): string;
  /** For a value that is a table. */
  cells?(value: Value): (string | number)[][];
  /** What a sheet's cell holds if no value is given. Without it, the sheet then has no such cell. */
  default?: number;
  /** Written beside that cell. */
  remark?: string;
  /** It is under "More options", and not on the Data tab. */
  isAdvanced?: true;
}

export interface Input {
  label: string;
  /** Excel's help for the argument. */
  help: string;
  /** The argument takes a row or column of values. */
  isList?: true;
  /** The claims, their exposure and their layers have none: they are read together, as a book or a tower. */
  read?(range: InputRange | undefined, context: ReadContext): unknown;
  /** Its flag is its name, as in --prior-rate. Besides a file, the flag may take a value, a list or text. */
  flag?: { value: string; help: string; takes?: "value" | "list" | "text" };
  /**
   * The pane takes it as a range, and keeps it in a hidden name that follows from the input's name. A range that
   * replaces a field is shown below the fields.
   */
  range?: { hint?: string; replacesField?: true };
  field?: ValueField;
}

const namesOf = (segments: ReadContext["segments"]): string[] => segments.map(({ name }) => name);

const DECLARED = {
  new: {
    label: "New claims (N)",
    help: "Triangle of new claims (N): the incurred amount of claims first reported in each period, not cumulative. A row per origin; labels may be included.",
    flag: { value: "FILE", help: "the triangle of new claims; FILE may be motor.xlsx#Sheet, #Sheet!A1:K11 or #Name" },
    range: {},
  },
  decrease: {
    label: "Decrease on known claims (D)",
    help: "Triangle of decreases (D) in the incurred amount of claims already known, in each period, not cumulative. An increase is negative.",
    flag: { value: "FILE", help: "the triangle of decreases on known claims" },
    range: {},
  },
  exposure: {
    label: "Exposure (E)",
    help: "Exposure of each origin, such as premium, as a column or a row.",
    flag: { value: "FILE", help: "the exposure of each origin" },
    range: {},
  },
  incurred: {
    label: "Cumulative triangle",
    help: "Cumulative triangle of claim amounts, a row per origin; labels may be included.",
    range: {},
  },
  listing: {
    label: "Claim listing",
    help: "Claim listing with a header row and the columns claim, origin, development period or valuation date, and incurred, in any order.",
    range: {},
  },
  priority: {
    label: "Priority",
    help: "The layer's priority (retention), taken off each claim. Default: 0.",
    flag: { value: "P", help: "for a listing: the amount taken off each claim (default: 0)", takes: "value" },
    field: { saved: "fromZero", parse: typedAmount, placeholder: "0", default: 0 },
  },
  limit: {
    label: "Limit",
    help: "The most that the layer pays on one claim. Blank or 0: no limit.",
    flag: {
      value: "L",
      help: "for a listing: the most that the layer pays on one claim (default: none)",
      takes: "value",
    },
    field: {
      saved: "positive",
      parse: (text) => typedAmount(text) || undefined,
      placeholder: "None",
      default: 0,
      remark: "0 is no limit",
    },
  },
  layers: {
    label: "Layers",
    help: "A header row, then a row per layer. The columns are priority, limit and, if wanted, aggregate deductible, aggregate limit, reinstatements and reinstatement rate.",
    flag: { value: "FILE", help: "for a listing: the tower to price, with a row for each layer" },
    field: { saved: "layers", cells: layerCells },
  },
  index: {
    label: "Claims index",
    help: "Claims inflation index: a value for each origin and for the one that is priced, with or without their labels. Default: option trend, else none.",
    isList: true,
    read: (range) => readSeries("index", range),
    flag: { value: "FILE", help: "for a listing's price: the claims index of each origin, in place of option trend" },
    range: { hint: "In place of a trend: a value for each origin, and for the priced one.", replacesField: true },
  },
  paid: {
    label: "Paid triangle",
    help: "Required. Cumulative paid triangle, with the book's origins and periods; or, with option pattern, each origin's paid to date.",
    read: (range, { book, options }) => readPaid(book, range, options),
    flag: { value: "FILE", help: "for a year end: the cumulative paid triangle (a listing has a column instead)" },
    range: {
      hint: "Cumulative, with the book's origins and periods; or paid to date, with a payment pattern. The provision needs it.",
    },
  },
  discount: {
    label: "Discount curve",
    help: "A yearly rate such as 3%, or a row or column with the spot rate of each year from the first. Default: 0.",
    isList: true,
    read: readDiscount,
    // The flag takes no list, since 2,5% would be read as a curve.
    flag: {
      value: "R|FILE",
      help: "for a year end: a yearly rate such as 3%, or each year's spot rate (default: 0)",
      takes: "value",
    },
    range: { hint: "In place of one rate: the spot rate of each year, from the first.", replacesField: true },
    field: {
      setting: "discountRate",
      label: "Discount rate",
      saved: "number",
      parse: typedNumber((rate) => Math.abs(rate) < 0.5, "a yearly rate: for three per cent, 3% or 0.03"),
      write: (rate: number) => `${Number((100 * rate).toPrecision(14))}%`,
      placeholder: "0%",
      default: 0,
      isRate: true,
    },
  },
  priorOptions: {
    label: "Prior options",
    help: "The options of the prior valuation; empty text for none. Default: the same as today's.",
    read: readPriorOptions,
    flag: { value: "TEXT", help: "for a year end: last year's judgement, or none (default: as today)", takes: "text" },
    field: {
      label: "Last year's judgement",
      saved: "text",
      parse: (text) => (/^none$/i.test(text) ? "" : parseOptions(text) && text),
      write: (text: string) => text || "none",
      placeholder: "As today",
      hint: "Such as tail=1.05, or none",
    },
  },
  correlation: {
    label: "Correlation",
    help: `One correlation for every pair of segments, or a matrix, with or without their names as labels. 0 is independence. If omitted: ${DEFAULT_CORRELATION}.`,
    read: (range, { segments }) => readCorrelation(range, namesOf(segments)),
    flag: {
      value: "R|FILE",
      help: `for a year end of several segments: one figure or a matrix (default: ${DEFAULT_CORRELATION})`,
      takes: "value",
    },
    field: {
      saved: "number",
      parse: typedNumber((value) => Math.abs(value) <= 1, "a figure from −1 to 1, such as 0.25"),
      placeholder: String(DEFAULT_CORRELATION),
      hint: "Between any two segments.",
      default: DEFAULT_CORRELATION,
    },
  },
  priorRate: {
    label: "Prior rate",
    help: "Expected ultimate per unit of exposure, such as a loss ratio: one, or one for each origin. Without it, the last column is empty.",
    isList: true,
    read: (range, { book }) => readPriorRates(book, range),
    flag: {
      value: "R|FILE",
      help: "for Bornhuetter–Ferguson: the expected ultimate per unit of exposure",
      takes: "list",
    },
    field: {
      saved: "positive",
      parse: typedNumber((rate) => rate > 0, "a rate above 0, such as 80% or 0.004"),
      hint: "For Bornhuetter–Ferguson: the expected ultimate per unit of exposure.",
      remark: "for Bornhuetter–Ferguson",
      isAdvanced: true,
    },
  },
} as const satisfies Record<string, Input>;

type Declared = typeof DECLARED;
export type InputName = keyof Declared;
export type ByInput<Value> = Partial<Record<InputName, Value>>;
type NamesWith<Part extends string> = {
  [Name in InputName]: Declared[Name] extends Record<Part, unknown> ? Name : never;
}[InputName];

/** An input that the pane takes as a range. */
export type Slot = NamesWith<"range">;
/** What the readers return. */
export type InputValues = { readonly [Name in NamesWith<"read">]: ReturnType<Declared[Name]["read"]> };

type FieldOf<Name extends NamesWith<"field">> = Declared[Name]["field"];
/** The fields' values, as the settings hold them. */
export type InputSettings = {
  [
    Name in NamesWith<"field"> as FieldOf<Name> extends { setting: infer Setting extends string } ? Setting : Name
  ]?: SavedForms[FieldOf<Name>["saved"]];
};

export const INPUTS: Record<InputName, Input> = DECLARED;
export const INPUT_NAMES = Object.keys(INPUTS) as InputName[];

type NamedField = ValueField<unknown> & { name: InputName; label: string; setting: keyof InputSettings };

/** The fields of those of these inputs that have one. */
export function inputFields(names: readonly InputName[] = INPUT_NAMES): NamedField[] {
  return names.flatMap((name) => {
    const { label, field } = INPUTS[name];
    return field ? ({ name, label, setting: name, ...field } as NamedField) : [];
  });
}
