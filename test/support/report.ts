// Reports on the examples, computed as the interfaces compute them.
import { parseOptions } from "../../src/input/options.js";
import { readReport } from "../../src/jobs/jobs.js";
import { GROUND_UP } from "../../src/model/data/claims.js";
import { ReportContext } from "../../src/report/context.js";
import { exampleListing } from "../../src/report/examples/listing.js";
import { exampleSlots, exampleTriangle } from "../../src/report/examples/paper.js";
import { exhibitsOf, sectionsIn } from "../../src/report/job.js";
import { reportJson } from "../../src/report/json.js";
import { loadSection, loadSections } from "../../src/report/load.js";
import { provenanceOf, recordJson } from "../../src/report/record/record.js";

export const EXAMPLES = { split: exampleSlots, single: exampleTriangle, listing: exampleListing };

/** `options` is text. `ranges` are added to the example's, or replace them. */
export function exampleReport({ job = "reserve", kind = "split", options = "", ranges = {}, ...others }: any = {}) {
  const request = { job, kind, ranges: { ...EXAMPLES[kind](), ...ranges }, layer: GROUND_UP, replicates: 400 };
  return readReport({ ...request, ...others, options: parseOptions(options), optionsText: options });
}

export function computed(given: object, run: any) {
  const report = exampleReport(given);
  const context = new ReportContext(report, run);
  const sections = sectionsIn(report, "page");
  return {
    report,
    context,
    sections,
    load: (id: string) =>
      loadSection(
        sections.find((section) => section.id === id),
        context,
      ),
    async json(): Promise<any> {
      const [brief, exhibits] = (["terminal", "json"] as const).map((medium) =>
        sectionsIn(report, medium).filter(({ onRequest }) => !onRequest),
      );
      const printed = await loadSections(brief, context, false);
      const record = recordJson(context, provenanceOf(report, {}, "a test"), exhibitsOf([...brief, ...exhibits]));
      return { ...(await reportJson(context, exhibitsOf(exhibits), printed)), record };
    },
  };
}
