// A job is one thing that a user comes to do. Each is declared in a folder of src/jobs.
import { FORMULAS } from "../formulas/catalogue.js";
import type { ByInput, InputName, InputSettings } from "../input/inputs.js";
import type { InputRange } from "../input/range.js";
import type { DataKind } from "../model/data/book.js";
import type { OptionName } from "../options/options.js";
import type { ReportContext } from "./context.js";
import type { Exhibit, Medium, Section } from "./exhibit.js";
import { formulaFor } from "./formula-use.js";
import type { JobData, ReportInput, ReportRequest } from "./input.js";

/** What the user chooses. Two jobs may share a choice, and the data then decide between them. */
export interface JobChoice {
  /** The value of --job, and of the saved setting. */
  name: string;
  label: string;
  /** Completes "Choose Run to see…". */
  results: string;
  sheetName: string;
}

/** What a job takes with one kind of data, besides the claims and their exposure. */
export interface JobForm {
  inputs: readonly InputName[];
  /** Those that have a field on the Data tab, and an input cell on the sheet. */
  options?: readonly OptionName[];
  /** Options that are for another job. They are not applied, and a note says so. */
  leavesOut?: readonly OptionName[];
  /** It does not use E[Z]. */
  hasNoMeanClaim?: true;
  /** The user cannot choose its method of simulation. */
  hasOwnMethod?: true;
}

export interface Job<Data extends JobData = JobData> {
  choice: JobChoice;
  /** Of its report, before "by" and the method. */
  title: string;
  /** As a message names it, such as "a year end". */
  noun: string;
  /** It is offered for these kinds of data. */
  forms: Partial<Record<DataKind, JobForm>>;
  /** Whether it takes the place of an earlier job with the same choice and kind of data. */
  suits?(request: ReportRequest): boolean;
  /** Reads the claims. The inputs that have a reader of their own are added to the result. */
  read(request: ReportRequest): Data;
  /** In the order of reading. The first is the headline. */
  sections: readonly Section<Data>[];
  /** Throws if the input is at fault. The command then prints nothing, where it would print a report with gaps. */
  check(context: ReportContext<Data>): unknown;
  /** Keys that its JSON always has, with their values where no exhibit gives one. */
  json?: object;
  /** The cells that a sheet repeats at its top: each is in a table's last row, or in the row of an item. */
  keyCells?: readonly (readonly [label: string, exhibit: Exhibit<Data>, column: string, item?: string])[];
  /** Lines under those cells. */
  sheetRemarks?(context: ReportContext<Data>): string[];
  /** What its example has in addition to the claims, or in their place. */
  example?(kind: DataKind): { ranges?: ByInput<InputRange>; settings?: InputSettings };
}

/** A job, with the input that it has read. */
export interface Report<Data extends JobData = JobData> extends ReportInput<Data> {
  job: Job<Data>;
}

export type JobContext = ReportContext<JobData, Report>;

export function formOf({ job, request }: Report): JobForm {
  return job.forms[request.kind]!;
}

export function reportTitle({ job, request }: Report): string {
  return `${job.title} by ${request.kind === "single" ? "the chain ladder" : "Schnieper's model"}`;
}

/** Whether an exhibit is in this medium, for this input. */
export function isShown(exhibit: Exhibit, input: ReportInput, medium: Medium | "json"): boolean {
  const { kind } = input.request;
  const formula = formulaFor(exhibit, kind);
  if ((exhibit.formula && !formula) || exhibit.when?.(input, medium) === false) return false;
  if (medium === "json") return exhibit.json !== undefined;
  if (exhibit.only?.includes(medium) === false) return false;
  if (medium === "page" || medium === "terminal") return true;
  // In a cell, a formula that needs N and D cannot take a single triangle.
  const parameters = formula && FORMULAS[formula.name].parameters;
  return (
    !!parameters && !(kind === "single" && parameters.some(({ name, isRequired }) => name === "decrease" && isRequired))
  );
}

/** The report's sections in one medium, each with the exhibits that are shown there. */
export function sectionsIn(report: Report, medium: Medium | "json"): Section[] {
  return report.job.sections
    .filter(({ isDiagnostic, onRequest }) => medium !== "terminal" || !isDiagnostic || onRequest)
    .map((section) => ({
      ...section,
      explanation: (report.request.kind === "single" && section.ofChainLadder) || section.explanation,
      exhibits: section.exhibits.filter((each) => isShown(each, report, medium)),
    }))
    .filter(({ exhibits }) => exhibits.length > 0);
}

export const exhibitsOf = (sections: readonly Section[]): Exhibit[] => sections.flatMap(({ exhibits }) => exhibits);
