// Computes a saved page again from the record that it carries, and compares all that it shows.
import { readFileSync } from "node:fs";
import { parseHTML } from "linkedom";
import { messageOf, refusal } from "../model/findings/findings.js";
import { counted } from "../model/lists.js";
import { RECORD_ID, renderPage } from "../report/page.js";
import { restoreRequest } from "../report/record/saved-input.js";
import { decodeRecord, pageOfRecord, RECORD_FORMAT, type SavedRecord } from "../report/record/saved.js";
import { loadSections } from "../report/load.js";
import { sectionsIn } from "../report/job.js";
import { ReportContext } from "../report/context.js";
import { readReport } from "../jobs/jobs.js";
import { VERSION } from "../report/version.js";
import type { Runner } from "../runner/runner.js";
import { ENGINE } from "../simulation/run-spec.js";
import { fileError } from "./files.js";
import { comparePages } from "./page-reading.js";
import { type RunFlags, withRunner } from "./settings.js";
import type { Streams } from "./streams.js";
import { printable } from "./text.js";

function readPage(path: string): { page: Document; text: string } {
  let html: string;
  try {
    html = readFileSync(path, "utf8");
  } catch (error) {
    throw fileError("read", path, error);
  }
  const page = parseHTML(html).document;
  const text = page.querySelector(`#${RECORD_ID}`)?.textContent;
  if (text) return { page, text };
  const cause = "it is not a report's page, or was saved by a release that wrote none";
  throw refusal("no-data", `${path} carries no record of its input: ${cause}. Make the page again from its data.`);
}

async function computePage(record: SavedRecord, runner: Runner): Promise<Document> {
  const report = readReport(restoreRequest(record.input));
  const context = new ReportContext(report, { runner });
  const sections = await loadSections(
    report,
    sectionsIn(report, "page").filter(({ id }) => record.sections.includes(id)),
    context,
  );
  const empty = parseHTML("<!doctype html><html><head></head><body></body></html>").document;
  return parseHTML(renderPage(empty, pageOfRecord(report, context, record, sections))).document;
}

/** Whether the page agrees. @throws InputError if there is nothing to compare it with. */
export async function verifyCommand(path: string, flags: RunFlags, { stdout, stderr }: Streams): Promise<boolean> {
  const { page, text } = readPage(path);
  const say = (line: string): void => void stdout.write(`${printable(line)}\n`);
  const format = Number(/^\{"format":(\d+)/.exec(text)?.[1]);
  if (format > RECORD_FORMAT)
    throw refusal("no-data", `${path} was saved by a newer release. Verify it with that one.`);
  const result = await withRunner(flags, stderr, async (runner) => {
    try {
      const record = decodeRecord(text);
      return { provenance: record.provenance, computed: await computePage(record, runner) };
    } catch (error) {
      // A record that was edited can be wrong in any way.
      return messageOf(error);
    }
  });
  if (typeof result === "string") {
    say(`${path} does not agree: the input that it carries cannot be computed. ${result}`);
    return false;
  }
  const { version, engine } = result.provenance;
  if (version !== VERSION)
    say(`The page is of version ${version}, and this is ${VERSION}: only figures are compared, not words or charts.`);
  if (engine !== ENGINE)
    say(
      `The page is of engine ${engine}, and this is ${ENGINE}: simulated figures may differ by their Monte Carlo error.`,
    );
  const { figures, differences } = comparePages(page, result.computed, version !== VERSION);
  if (figures === 0) differences.push("The page shows no figures.");
  differences.forEach(say);
  say(
    differences.length > 0
      ? `${path} does not agree: ${counted(differences.length, "difference")}.`
      : `${path} agrees: its ${counted(figures, "figure")} follow from the input that it carries.`,
  );
  return differences.length === 0;
}
