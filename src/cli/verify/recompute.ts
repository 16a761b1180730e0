// Computes a record again with today's report. No other file of `verify` computes anything.
import { parseHTML } from "linkedom";
import { readReport } from "../../jobs/jobs.js";
import { asInputError } from "../../model/findings/findings.js";
import type { Options } from "../../options/options.js";
import type { Block } from "../../report/blocks.js";
import { ReportContext } from "../../report/context.js";
import type { Section } from "../../report/exhibit.js";
import { fixedOptions } from "../../report/formula-use.js";
import { sectionsIn } from "../../report/job.js";
import { loadSections } from "../../report/load.js";
import { renderPage } from "../../report/page.js";
import { restoreRequest } from "../../report/record/saved-input.js";
import { pageOfRecord, type SavedRecord } from "../../report/record/saved.js";
import { VERSION } from "../../report/version.js";
import type { Runner } from "../../runner/runner.js";

export interface Recomputation {
  record: SavedRecord;
  /** By a section's id, options that replace the record's in that section alone. */
  sectionOptions?: Record<string, Options>;
}

export interface Computed {
  /** The page that today's release writes. */
  page: Document;
  /** For another release's page: every figure that it may show is in a table or a key figure of these. */
  sections: { id: string; blocks: readonly Block[] }[];
}

/** The formulas' own tables. They keep their figures and their shape when a page shows less, or shows it differently. */
async function formulaTables({ exhibits }: Section, context: ReportContext): Promise<Block[]> {
  const tables = exhibits
    .filter(({ formula, blocks }) => formula && blocks)
    .map(async (exhibit) => {
      const view = context.view(exhibit);
      return view.table().then(
        (table) => [view.block(`${exhibit.title}, as its formula gives it`, table)],
        (error) => asInputError(error) && [],
      );
    });
  return (await Promise.all(tables)).flat();
}

/** @throws InputError */
export async function recompute({ record, sectionOptions = {} }: Recomputation, runner: Runner): Promise<Computed> {
  const report = readReport(restoreRequest(record.input));
  const context = new ReportContext(report, { runner });
  // A figure of another release's page may be in another section today.
  const isOtherVersion = record.provenance.version !== VERSION;
  const wanted = sectionsIn(report, "page")
    .filter(({ id, onRequest }) => record.sections.includes(id) || (isOtherVersion && !onRequest))
    .map((section) => ({
      ...section,
      exhibits: section.exhibits.map((each) => ({
        ...each,
        fixed: { ...fixedOptions(each, report), ...sectionOptions[section.id] },
      })),
    }));
  const page = pageOfRecord(report, context, record, await loadSections(report, wanted, context));
  const sections = page.sections.map(async ({ section: { id }, blocks }, k) => ({
    id,
    blocks: [...blocks, ...(isOtherVersion && wanted[k] ? await formulaTables(wanted[k], context) : [])],
  }));
  const empty = parseHTML("<!doctype html><html><head></head><body></body></html>").document;
  return { page: parseHTML(renderPage(empty, page)).document, sections: await Promise.all(sections) };
}
