import { entriesOf } from "../../input/slots.js";
import { aboutOf } from "../../report/about.js";
import { reportTitle } from "../../report/jobs.js";
import { provenanceOf, recordItems } from "../../report/record/record.js";
import { jobOf } from "../../report/sections.js";
import type { Source } from "../../report/source.js";
import type { Inputs } from "../inputs.js";
import { readable } from "./area.js";
import type { SheetPlan } from "./plan.js";

/** A line that stays within the printed columns. */
const LINE = /\S.{0,119}(?= |$)|\S{1,120}/g;

/** Writes the sheet's record from row `top` on, and returns the first row below it. */
export function layRecord(
  plan: SheetPlan,
  top: number,
  { links, settings }: Inputs,
  source: Source,
  live: boolean,
): number {
  const job = jobOf(settings);
  const said = { job, subject: reportTitle(source.book.kind, job), about: aboutOf(settings) };
  const provenance = provenanceOf(source, said, "on this sheet");
  for (const [slot, { target }] of entriesOf(links)) provenance.sources[slot] = readable(target!.reference);
  let row = top;
  plan.text(row++, 0, "Record", "heading");
  if (live) plan.text(row++, 0, "As when the sheet was made. It does not follow the input cells.", "remark");
  for (const [item, value] of recordItems(source, provenance)) {
    plan.put(row, 0, [[item]]);
    for (const line of value.match(LINE) ?? [""]) plan.put(row++, 1, [[line]]);
  }
  return row + 1;
}
