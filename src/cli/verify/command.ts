// Computes a saved page again from the record that it carries, and compares all that it shows.
import { parseHTML } from "linkedom";
import { readFileSync } from "node:fs";
import { asInputError, refusal } from "../../model/findings/findings.js";
import { counted } from "../../model/lists.js";
import { RECORD_ID } from "../../report/page.js";
import { decodeRecord, RECORD_FORMAT, type SavedRecord } from "../../report/record/saved.js";
import { recordFault } from "../../report/record/schema.js";
import { VERSION } from "../../report/version.js";
import { ENGINE } from "../../simulation/run-spec.js";
import { fileError } from "../files.js";
import { type RunFlags, withRunner } from "../settings.js";
import type { Streams } from "../streams.js";
import { printable } from "../text.js";
import { applyCorrections } from "./corrections.js";
import { frameDifferences } from "./frame.js";
import { compareOtherVersion } from "./other-version.js";
import { recompute } from "./recompute.js";
import { compareSameVersion } from "./same-version.js";

function readFile(path: string): string {
  try {
    return readFileSync(path, "utf8");
  } catch (error) {
    throw fileError("read", path, error);
  }
}

/** Returns the record, or text that says how it is damaged. @throws InputError if there is none that can be read. */
function readRecord(path: string, page: Document): SavedRecord | string {
  const text = page.querySelector(`#${RECORD_ID}`)?.textContent;
  if (!text) {
    const cause = "it is not a report's page, or was saved by a release that wrote none";
    throw refusal("no-data", `${path} carries no record of its input: ${cause}. Make the page again from its data.`);
  }
  if (Number(/^\{"format":(\d+)/.exec(text)?.[1]) > RECORD_FORMAT)
    throw refusal("no-data", `${path} was saved by a newer release. Verify it with that one.`);
  let record: unknown;
  try {
    record = decodeRecord(text);
  } catch {
    return "It is not valid JSON.";
  }
  return recordFault(record) ?? (record as SavedRecord);
}

/** Whether the page agrees. @throws InputError if there is nothing to compare it with. */
export async function verifyCommand(path: string, flags: RunFlags, { stdout, stderr }: Streams): Promise<boolean> {
  const say = (line: string): void => void stdout.write(`${printable(line)}\n`);
  const disagree = (why: string): false => (say(`${path} does not agree: ${why}`), false);
  const html = readFile(path);
  const page = parseHTML(html).document;
  const record = readRecord(path, page);
  if (typeof record === "string") return disagree(`the record that it carries is damaged. ${record}`);
  const { request, lines: corrections } = applyCorrections(record);
  const computed = await withRunner(flags, stderr, (runner) =>
    recompute(request, runner).catch((error: unknown) => asInputError(error).message),
  );
  if (typeof computed === "string") return disagree(`the input that it carries cannot be computed. ${computed}`);

  const { version, engine } = record.provenance;
  if (version !== VERSION)
    say(
      `The page is of version ${version}, and this is ${VERSION}: its figures are compared, but not its words or charts.`,
    );
  if (engine !== ENGINE)
    say(
      `The page is of engine ${engine}, and this is ${ENGINE}: simulated figures may differ by their Monte Carlo error.`,
    );
  const { figures, differences } =
    version === VERSION ? compareSameVersion(page, computed.page) : compareOtherVersion(page, record, computed);
  differences.push(...frameDifferences(html, page), ...(figures === 0 ? ["The page shows no figures."] : []));
  [...differences, ...corrections].forEach(say);
  if (differences.length > 0) return disagree(`${counted(differences.length, "difference")}.`);
  const how = corrections.length > 0 ? `, as version ${version} computed them` : "";
  say(`${path} agrees: its ${counted(figures, "figure")} follow from the input that it carries${how}.`);
  return true;
}
