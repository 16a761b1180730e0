// Computes a record again with today's report. No other file of `verify` computes anything.
import { parseHTML } from "linkedom";
import type { Options } from "../../options/options.js";
import type { Block } from "../../report/blocks.js";
import { renderPage } from "../../report/page.js";
import { restoreInput } from "../../report/record/given.js";
import { pageOfRecord, type SavedRecord } from "../../report/record/saved.js";
import type { CarriedRecord } from "../../report/record/schema.js";
import { loadSection } from "../../report/section.js";
import { briefSections, sectionsFor } from "../../report/sections.js";
import { Source } from "../../report/source.js";
import { VERSION } from "../../report/version.js";
import type { Runner } from "../../runner/runner.js";

export interface Request {
  record: CarriedRecord;
  /** By a section's id, options that replace the record's in that section alone. */
  sectionOptions?: Record<string, Options>;
}

export interface Computed {
  /** The page that today's release writes. */
  page: Document;
  /** For another release's page: every figure that it may show must be in a table or a key figure of these. */
  sections: { id: string; blocks: readonly Block[] }[];
}

/** @throws InputError */
export async function recompute({ record, sectionOptions = {} }: Request, runner: Runner): Promise<Computed> {
  const saved = record as unknown as SavedRecord;
  const input = restoreInput(saved.input);
  const sourceWith = (options?: Options): Source =>
    new Source({ ...input, options: { ...input.options, ...options } }, { runner });
  const source = sourceWith();
  const { job, version } = saved.provenance;
  const known = [...sectionsFor(source.book.kind, job, input), ...briefSections(source, job)];
  // A figure of another release's page may be in another section today.
  const others = version === VERSION ? [] : known.filter(({ onRequest }) => !onRequest).map(({ id }) => id);
  const wanted = [...new Set([...saved.sections, ...others])].flatMap((id) => known.find((s) => s.id === id) ?? []);
  const loaded = await Promise.all(
    wanted.map(async (section) => {
      const options = sectionOptions[section.id];
      return { section, blocks: await loadSection(section, options ? sourceWith(options) : source) };
    }),
  );
  const page = pageOfRecord(source, saved, loaded);
  const empty = parseHTML("<!doctype html><html><head></head><body></body></html>").document;
  return {
    page: parseHTML(renderPage(empty, page)).document,
    sections: page.sections.map(({ section, blocks }) => ({ id: section.id, blocks })),
  };
}
