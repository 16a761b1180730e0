import type { OptionKind } from "./kinds.js";

/** A field of the pane. */
export interface Field {
  label: string;
  hint?: string;
  placeholder?: string;
  /** A sheet shows its value in per cent. */
  isRate?: true;
  /** Values with their labels. The first, "", is the default. */
  choices?: Record<string, string>;
}

/** An option's declaration. Formulas, the pane, the command's help and the library all follow from it. */
export interface Option<Value = unknown> {
  /** Its type and bounds. */
  kind: OptionKind<Value>;
  help: string;
  /** Left out where it depends on the formula or the data. */
  default?: NoInfer<Value>;
  /** It changes what a figure means, so a formula refuses it unless it declares that it honours or ignores it. */
  changesMeaning?: true;
  /** It applies to one kind of range alone, or to one formula's table and so to no report. */
  for?: "triangles" | "listing" | "table";
  /** Without one, the pane takes the option under "Other options". */
  field?: Field;
}

export type OptionValues<Declared> = {
  [Name in keyof Declared]?: Declared[Name] extends { kind: OptionKind<infer Value> } ? Value : never;
};
