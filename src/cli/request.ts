// The request of a report, from the command's BOOK and its flags.
import { findData } from "../input/files/find-data.js";
import { type ByInput, INPUT_NAMES, type InputName, INPUTS } from "../input/inputs.js";
import { parseOptions } from "../input/options.js";
import type { InputRange } from "../input/range.js";
import { readLayer, readLevels } from "../input/run-arguments.js";
import { layerCells } from "../input/saved-layers.js";
import { type BySlot, PARTS } from "../input/slots.js";
import { choicesFor, JOBS, jobsFor } from "../jobs/jobs.js";
import type { DataKind } from "../model/data/book.js";
import { type InputError, refusal } from "../model/findings/findings.js";
import { parsePlainNumber } from "../options/kinds.js";
import type { OptionName, Options } from "../options/options.js";
import { exampleListing } from "../report/examples/listing.js";
import { exampleSlots } from "../report/examples/paper.js";
import type { ReportRequest } from "../report/input.js";
import type { Job, JobForm } from "../report/job.js";
import { Files, looksLikeFile } from "./files.js";
import { readFlag, readSettings, type RunFlags } from "./settings.js";
import { listRange, valueRange } from "./values.js";

export interface RequestFlags extends RunFlags, ByInput<string> {
  kind?: DataKind;
  job?: string;
  levels?: string;
  options?: string;
}

export const flagOf = (name: InputName): string =>
  `--${name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
const badFlag = (message: string): InputError => refusal("bad-argument", message);

/** The claims, their exposure and the layer have steps of their own. */
const FURTHER_INPUTS = INPUT_NAMES.filter((name) => ![...PARTS, "priority", "limit"].includes(name));

/** A flag that the data have no use for is refused, since its user expects other figures than would be printed. */
export async function readRequest(book: string | undefined, flags: RequestFlags): Promise<[ReportRequest, Files]> {
  const settings = readSettings(flags);
  const levels =
    flags.levels === undefined ? undefined : readFlag("--levels", () => readLevels(listRange(flags.levels!)));
  const options = readFlag("--options", () => parseOptions(flags.options));
  const layer = {
    priority: readFlag("--priority", () => readLayer(valueRange(flags.priority ?? ""), undefined).priority),
    limit: readFlag("--limit", () => readLayer(undefined, valueRange(flags.limit ?? "")).limit),
  };
  const files = new Files(options);
  const { kind, ranges: claims } = await findClaims(book, flags, files, options);
  const job = chosenJob(kind, flags, options);
  const form = job.forms[kind]!;
  const layerFlag = (["priority", "limit"] as const).find((name) => flags[name] !== undefined);
  if (layerFlag && kind !== "listing") {
    const other = kind === "single" && !flags.kind ? ", or give --kind listing if BOOK lists claims" : "";
    throw badFlag(`--${layerFlag} cuts each claim of a listing, and a triangle has no claims to cut. Drop it${other}.`);
  }
  if (form.hasNoMeanClaim && flags.meanClaim !== undefined)
    throw badFlag(`--mean-claim: with these data, ${job.noun} needs no claim size. Drop it.`);

  const ranges: ByInput<InputRange> = {
    ...claims,
    ...(book === undefined && !flags.new && job.example?.(kind).ranges),
  };
  for (const name of FURTHER_INPUTS)
    if (flags[name] !== undefined) ranges[name] = await readInput(name, flags[name], files);
  if (form.inputs.includes("layers")) {
    if (layerFlag && flags.layers !== undefined)
      throw badFlag("--layers gives each priority and limit. Drop --priority and --limit.");
    // Two columns only, so that the options can give this layer its aggregate terms.
    if (layerFlag) ranges.layers = { cells: layerCells([layer]).map((row) => row.slice(0, 2)) };
    if (!ranges.layers) throw badFlag("A price needs its layers. Give --layers FILE, or --priority and --limit.");
    if (options.nextExposure === undefined)
      throw refusal(
        "bad-option",
        'A price needs the exposure of the origin that is priced. Give --options "nextExposure=…".',
      );
  }
  // With --job, the report is for that job alone, so one text of options can serve each job.
  if (flags.job && !form.options?.includes("nextExposure")) delete options.nextExposure;
  const data = { job: job.choice.name, kind, ranges, layer, options };
  return [{ ...settings, levels, ...data, optionsText: flags.options }, files];
}

async function readInput(name: InputName, text: string, files: Files): Promise<InputRange> {
  const { takes } = INPUTS[name].flag!;
  if (!takes || (parsePlainNumber(text) === undefined && looksLikeFile(text)))
    return files.range(text, name.toLowerCase());
  if (takes === "text") return { cells: [[/^\s*none\s*$/i.test(text) ? "" : text]] };
  return takes === "list" ? listRange(text) : valueRange(text);
}

/** Without --job, an input or an option that the default job does not use chooses the first job that does. */
function chosenJob(kind: DataKind, flags: RequestFlags, options: Options): Job {
  const usual = JOBS[0].forms[kind]!;
  const jobWhere = (test: (form: JobForm) => boolean): Job | undefined =>
    JOBS.find(({ forms }) => Object.values(forms).some(test));
  const input = FURTHER_INPUTS.filter((name) => flags[name] !== undefined && !usual.inputs.includes(name)).at(-1);
  const option = (Object.keys(options) as OptionName[]).find((name) => usual.leavesOut?.includes(name));
  const implied = input
    ? jobWhere(({ inputs }) => inputs.includes(input))
    : option && jobWhere((form) => !!form.options?.includes(option));
  const name = flags.job ?? (implied ?? JOBS[0]).choice.name;
  const [job] = jobsFor({ job: name, kind });
  if (job.choice.name === name || (input && !flags.job)) return job;
  if (!flags.job)
    throw refusal("option-not-honoured", `options: a chain ladder cannot price a new origin. Drop ${option}.`);
  const allowed = choicesFor(kind).map(({ name }) => name);
  throw badFlag(`--job: data of the kind "${kind}" allow only ${allowed.join(" or ")}.`);
}

async function findClaims(
  book: string | undefined,
  flags: RequestFlags,
  files: Files,
  options: Options,
): Promise<Pick<ReportRequest, "kind" | "ranges">> {
  const given: BySlot<InputRange> = {};
  for (const part of PARTS) if (flags[part] !== undefined) given[part] = await files.range(flags[part], part);
  const hasTriangle = given.new || given.decrease;
  if (book === undefined && flags.kind === "listing" && !hasTriangle)
    return { kind: "listing", ranges: { ...exampleListing(), ...given } };
  if ((book === undefined || hasTriangle) && (flags.kind ?? "split") !== "split")
    throw badFlag(`--kind ${flags.kind} takes its data from BOOK. Give one, without --new or --decrease.`);
  if (book === undefined) {
    const missing = PARTS.filter((part) => !given[part]).map(flagOf);
    if (missing.length === 0 || missing.length === PARTS.length)
      return { kind: "split", ranges: given.new ? given : exampleSlots() };
    throw badFlag(`Give ${missing.join(" and ")} too, or a BOOK that holds the rest.`);
  }
  const { kind, ranges } = findData(await files.tables(book, given), options, flags.kind);
  if (!kind)
    throw refusal("no-data", `${book} holds an exposure alone. Give the claims as BOOK, and this as --exposure.`);
  if (kind === "listing" && !ranges.exposure) {
    const other = flags.kind ? "" : " If it is one cumulative triangle, give --kind single.";
    const problem = `${book} is a claim listing. Give each origin's exposure with --exposure FILE.${other}`;
    throw refusal("missing-sheet", problem);
  }
  return { kind, ranges };
}
