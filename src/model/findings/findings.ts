import { FINDING_CODES, type FindingCode, type FindingKind, type Severity } from "./finding-codes.js";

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
  /** What was found. Programs go by this, since the wording may change. */
  code: FindingCode;
  severity: Severity;
  kind: FindingKind;
  /** A word or two: the argument, or the fact that is reported. */
  subject: string;
  message: string;
  place?: Place;
}

/** A finding as a program may write one. Without a code it takes the general one of its kind. */
export type GivenFinding = Omit<Finding, "code" | "severity"> & Partial<Finding>;

export function completeFinding(given: GivenFinding): Finding {
  const code = given.code ?? (given.kind === "error" ? "bad-input" : "remark");
  return { ...given, code, severity: given.severity ?? FINDING_CODES[code].severity };
}

export function finding(code: FindingCode, subject: string, message: string, place?: Place): Finding {
  return { code, ...FINDING_CODES[code], subject, message, place };
}

export function findingAt(code: FindingCode, { text, place }: Location, problem: string): Finding {
  return finding(code, place?.argument ?? "input", `${text}: ${problem}`, place);
}

/** Bad input. The message names the argument or cell, the cause and the cure. */
export class InputError extends Error {
  override readonly name: string = "InputError";
  /** Every fault that was found; the message is the first. */
  readonly findings: readonly Finding[];

  constructor(fault: string | readonly GivenFinding[], place?: Place) {
    const findings =
      typeof fault === "string"
        ? [finding("bad-input", place?.argument ?? "input", fault, place)]
        : fault.map(completeFinding);
    const others = findings.length > 1 ? ` (${findings.length - 1} more: see SCHNIEPER.CHECK)` : "";
    super(findings[0].message + others);
    this.findings = findings;
  }
}

/** An error that lies in no one cell. */
export function refusal(code: FindingCode, message: string): InputError {
  return new InputError([finding(code, "input", message)]);
}

export function faultAt(code: FindingCode, location: Location, problem: string): InputError {
  return new InputError([findingAt(code, location, problem)]);
}

/** For a `catch` that deals with bad input alone: anything else is thrown on. */
export function asInputError(error: unknown): InputError {
  if (error instanceof InputError) return error;
  throw error;
}

/** Does work whose faults are in words meant for another caller. */
export function rephrasing<Result>(work: () => Result, reword: (message: string) => string): Result {
  try {
    return work();
  } catch (error) {
    throw new InputError(asInputError(error).findings.map((fault) => ({ ...fault, message: reword(fault.message) })));
  }
}

/** A number for a message: six significant digits, or a large amount to the unit. */
export function brief(value: number): string {
  if (Math.abs(value) >= 1e6 && Math.abs(value) < 1e15) return Math.round(value).toLocaleString("en-US");
  return String(Number(value.toPrecision(6)));
}

/** A quantile's level, as a message or a header has it: "99.5%" for 0.995. */
export function levelText(level: number): string {
  return `${Number((100 * level).toPrecision(12))}%`;
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
