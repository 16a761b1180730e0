// What the user has come to do. The pane, the page, the sheet and the command show one job at a time.
import type { DataKind } from "../model/data/book.js";

export type UserJob = "reserve" | "price" | "close";
/** What a section or a recipe is for. The model's own checks follow whichever job is shown. */
export type Purpose = UserJob | "diagnostics";

interface JobTexts {
  label: string;
  /** What its results are, to complete "Choose Run to see…". */
  results: string;
  /** Of its report, before "by" and the method. */
  title: string;
}

export const JOBS: Record<UserJob, JobTexts> = {
  reserve: { label: "Reserve", results: "the reserve and its distribution", title: "Claims reserve" },
  price: { label: "Price", results: "the price of the next origin", title: "Price of the next origin" },
  close: { label: "Close the year", results: "the provision and the year's movement", title: "Year end" },
};

export const JOB_NAMES = Object.keys(JOBS) as UserJob[];

export function reportTitle(kind: DataKind, job: UserJob): string {
  return `${JOBS[job].title} by ${kind === "single" ? "the chain ladder" : "Schnieper's model"}`;
}

/** Whether a section or a recipe is shown for this kind of data and this job. */
export function serves(part: { kinds: readonly DataKind[]; job: Purpose }, kind: DataKind, job: UserJob): boolean {
  // The checks are of one book, and each layer of a tower has its own.
  const hasDiagnostics = !(kind === "listing" && job === "price");
  return part.kinds.includes(kind) && (part.job === job || (part.job === "diagnostics" && hasDiagnostics));
}
