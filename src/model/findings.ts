/** A cell of an argument, counted from 0 within the range as the user gave it. */
export interface Place {
  argument: string;
  row: number;
  column: number;
}

/** A cell as a message names it, such as "new, cell C4 (origin 2019, period 2)". */
export interface Location {
  text: string;
  place?: Place;
}

/** Something to tell the user: how input was read, a fault, a doubt, or the outcome of a test. */
export interface Finding {
  kind: "read" | "error" | "note" | "test";
  /** A word or two: the argument, or the fact that is reported. */
  subject: string;
  message: string;
  place?: Place;
}

/** Bad input. The message names the argument or cell, the cause and the cure. */
export class InputError extends Error {
  override readonly name: string = "InputError";
  /** Every fault that was found; the message is the first. */
  readonly findings: readonly Finding[];

  constructor(fault: string | readonly Finding[], place?: Place) {
    const findings: readonly Finding[] =
      typeof fault === "string"
        ? [{ kind: "error", subject: place?.argument ?? "input", message: fault, place }]
        : fault;
    const others = findings.length > 1 ? ` (${findings.length - 1} more: see SCHNIEPER.CHECK)` : "";
    super(findings[0].message + others);
    this.findings = findings;
  }
}

export function findingAt(kind: Finding["kind"], location: Location, problem: string): Finding {
  const { text, place } = location;
  return { kind, subject: place?.argument ?? "input", message: `${text}: ${problem}`, place };
}

export function note(subject: string, message: string): Finding {
  return { kind: "note", subject, message };
}

/** A number for a message: six significant digits, or a large amount to the unit. */
export function brief(value: number): string {
  if (Math.abs(value) >= 1e6 && Math.abs(value) < 1e15) return Math.round(value).toLocaleString("en-US");
  return String(Number(value.toPrecision(6)));
}
