import type { BySlot } from "../input/slots.js";
import type { ReportInput } from "../report/source.js";
import type { Settings } from "./settings.js";
import type { Link } from "./workbook/links.js";

/** Everything that decides the pane's figures: what was read, and the ranges and settings that it was read from. */
export interface Inputs {
  report: ReportInput;
  links: BySlot<Link>;
  settings: Settings;
}
