// Computes a record again with today's report. No other file of `verify` computes anything.
import { parseHTML } from "linkedom";
import { readReport } from "../../jobs/jobs.js";
import { ignoreInputError } from "../../model/findings/findings.js";
import type { Options } from "../../options/options.js";
import type { Block, TableBlock } from "../../report/blocks.js";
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

/** The formulas' tables that the page shows only in part, or in another form. Their figures and shape never change. */
async function formulaTables({ exhibits }: Section, shown: readonly Block[], context: ReportContext): Promise<Block[]> {
  const tables = exhibits
    .flatMap((exhibit) => (exhibit.formula && (exhibit.blocks || exhibit.table) ? context.view(exhibit) : []))
    .map((view) => view.table().then((table) => view.block("As its formula gives it", table), ignoreInputError));
  const isShown = ({ text }: TableBlock): boolean =>
    shown.some((block) => block.kind === "table" && String(block.text) === String(text));
  return (await Promise.all(tables)).flatMap((table) => (!table || isShown(table) ? [] : table));
}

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
  const page = pageOfRecord(context, record, await loadSections(wanted, context));
  const sections = page.sections.map(async ({ section: { id }, blocks }, k) => ({
    id,
    blocks: [...blocks, ...(isOtherVersion && wanted[k] ? await formulaTables(wanted[k], blocks, context) : [])],
  }));
  const empty = parseHTML("<!doctype html><html><head></head><body></body></html>").document;
  return { page: parseHTML(renderPage(empty, page)).document, sections: await Promise.all(sections) };
}
