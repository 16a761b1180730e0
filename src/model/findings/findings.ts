import { FINDING_CODES, type FindingCode, type FindingKind, type Severity } from "./finding-codes.js";
import { type Fix, flatten, type Mention, offeredFixes, type Phrase, type Piece, write } from "./phrase.js";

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

/** An argument that holds settings, with its cell or its option if there is one to name: "options, cell B2". */
export interface Setting {
  argument: string;
  cell?: string;
  option?: Mention;
}

/** What a message is composed of: "Segment Motor: new, cell C4: the problem and its fixes". */
export interface Parts {
  /** Such as a segment or a layer, outermost first. */
  within?: readonly string[];
  /** A setting, or the text of a `Location`. */
  where?: Setting | string;
  problem: readonly Piece[];
}

/** Something to tell the user: how input was read, a fault, a doubt, or the outcome of a test. */
export interface Finding {
  /** What was found. Programs go by this, since the wording may change. */
  code: FindingCode;
  severity: Severity;
  kind: FindingKind;
  /** A word or two: the argument, or the fact that is reported. */
  subject: string;
  /** In the formulas' terms. */
  message: string;
  place?: Place;
  /** The options that the message offers, with their values. A finding that a program wrote may lack these two. */
  fixes?: readonly Fix[];
  parts?: Parts;
}

/** A finding as a program may write one. Without a code it takes the general one of its kind. */
export type GivenFinding = Omit<Finding, "code" | "severity"> & Partial<Finding>;

export function completeFinding(given: GivenFinding): Finding {
  const code = given.code ?? (given.kind === "error" ? "bad-input" : "remark");
  return { ...given, code, severity: given.severity ?? FINDING_CODES[code].severity };
}

export function whereText(where: Setting | string): string {
  return typeof where === "string"
    ? where
    : [where.argument, where.cell, where.option && write([where.option])].filter(Boolean).join(", ");
}

/** The message of these parts. `word` names each option, by default in the formulas' terms. */
export function compose({ within = [], where, problem }: Parts, word?: (mention: Mention) => string): string {
  return [...within, ...(where ? [whereText(where)] : []), write(problem, word)].join(": ");
}

/** A message that a program wrote or changed counts as one piece of text. */
export function partsOf({ parts, message }: Finding): Parts {
  return parts && compose(parts) === message ? parts : { problem: [message] };
}

/** Where in the argument `options` a finding is; undefined if it is elsewhere. */
export function optionsAt(given: Finding): Setting | undefined {
  const { where } = partsOf(given);
  return typeof where === "object" && where.argument === "options" ? where : undefined;
}

function fromParts(code: FindingCode, subject: string, parts: Parts, place?: Place): Finding {
  const { kind, severity } = FINDING_CODES[code];
  return { code, kind, severity, subject, message: compose(parts), place, fixes: offeredFixes(parts.problem), parts };
}

export function finding(code: FindingCode, subject: string, problem: Phrase, place?: Place): Finding {
  return fromParts(code, subject, { problem: flatten(problem) }, place);
}

export function findingAt(code: FindingCode, at: Location | Setting, problem: Phrase): Finding {
  const [where, place] = "text" in at ? [at.text, at.place] : [at];
  return fromParts(code, place?.argument ?? "input", { where, problem: flatten(problem) }, place);
}

/** The same finding with some of its parts changed. */
export function withParts(given: Finding, changes: Partial<Parts>): Finding {
  const parts = { ...partsOf(given), ...changes };
  return { ...given, message: compose(parts), fixes: offeredFixes(parts.problem), parts };
}

/** The same finding under a heading, such as "Segment Motor". */
export function within(heading: string, given: Finding): Finding {
  return withParts(given, { within: [heading, ...(partsOf(given).within ?? [])] });
}

/** An error that stops a simulation, as a warning for a caller whose figures do not need the simulation. */
export function simulationWarning(fault: Finding): Finding {
  return fromParts("no-simulation", "simulation", partsOf(fault));
}

/** Bad input. The message names the argument or cell, the cause and the fix. */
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

/** An error that is not about one cell. */
export function refusal(code: FindingCode, problem: Phrase): InputError {
  return new InputError([finding(code, "input", problem)]);
}

export function faultAt(code: FindingCode, at: Location | Setting, problem: Phrase): InputError {
  return new InputError([findingAt(code, at, problem)]);
}

/** An error in the argument `options`, or in one option of it. */
export function optionsFault(code: FindingCode, problem: Phrase, option?: Mention): InputError {
  return faultAt(code, { argument: "options", ...(option && { option }) }, problem);
}

/** An error for an option that does not apply here. */
export function notHonoured(problem: Phrase): InputError {
  return optionsFault("option-not-honoured", problem);
}

/** For a `catch` that handles only bad input: any other error is thrown again. */
export function asInputError(error: unknown): InputError {
  if (error instanceof InputError) return error;
  throw error;
}

/** For a promise's `catch`: bad input gives undefined. */
export const ignoreInputError = (error: unknown): undefined => void asInputError(error);

/** The result of the work, or undefined if it finds bad input. */
export function ifValid<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch (error) {
    return ignoreInputError(error);
  }
}

/** Does the work. If that finds bad input, it throws the findings as `change` returns them. */
export function mapFaults<Result>(work: () => Result, change: (fault: Finding) => Finding): Result {
  try {
    return work();
  } catch (error) {
    throw new InputError(asInputError(error).findings.map(change));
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
