import type { BySlot } from "../input/slots.js";
import type { Report } from "../report/job.js";
import type { Settings } from "./settings.js";
import type { Link } from "./workbook/links.js";

/** Everything that decides the pane's figures: what was read, and the ranges and settings that it was read from. */
export interface PaneReport {
  report: Report;
  links: BySlot<Link>;
  settings: Settings;
}
