import type { BySlot } from "../input/slots.js";
import type { JobContext, Report } from "../report/job.js";
import type { Settings } from "./settings.js";
import type { SheetPlan } from "./sheets/plan.js";
import type { Link } from "./workbook/links.js";

/** Everything that decides the pane's figures: what was read, and the ranges and settings that it was read from. */
export interface PaneReport {
  report: Report;
  links: BySlot<Link>;
  settings: Settings;
}

/** A report while it is laid out on a sheet. */
export interface SheetDraft extends PaneReport {
  plan: SheetPlan;
  context: JobContext;
  /** Formulas and input cells, or else values. */
  live: boolean;
}
