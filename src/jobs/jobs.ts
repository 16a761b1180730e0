// The list of jobs, and the step from a request to the job that serves it.
import { segmentOptions } from "../analysis/distribution/portfolio.js";
import { type ByInput, INPUT_NAMES, type InputName, INPUTS, type ReadContext } from "../input/inputs.js";
import { chosenSegmentOptions, isReadByFormulas } from "../input/read-segments.js";
import { slotsFor } from "../input/slots.js";
import type { DataKind } from "../model/data/book.js";
import { type InputError, refusal } from "../model/findings/findings.js";
import { optionsWhere } from "../options/options.js";
import { refuseUnsupported } from "../report/applied-options.js";
import type { ReportRequest } from "../report/input.js";
import type { Job, JobChoice, Report } from "../report/job.js";
import { NEW_ORIGIN } from "./new-origin/job.js";
import { PORTFOLIO } from "./portfolio/job.js";
import { RESERVE } from "./reserve/job.js";
import { TOWER } from "./tower/job.js";
import { YEAR_END } from "./year-end/job.js";

/** The first is the default. */
export const JOBS: readonly Job[] = [RESERVE, NEW_ORIGIN, TOWER, YEAR_END, PORTFOLIO];

/** What the user can choose, with this kind of data or with any. */
export function choicesFor(kind?: DataKind): JobChoice[] {
  return [...new Set(JOBS.filter(({ forms }) => !kind || forms[kind]).map(({ choice }) => choice))];
}

/** The jobs behind a choice. If the kind of data does not allow that choice, the default job. */
export function jobsFor({ job, kind = "split" }: { job?: string; kind?: DataKind }): Job[] {
  const jobs = JOBS.filter(({ choice, forms }) => choice.name === job && forms[kind]);
  return jobs.length > 0 ? jobs : [JOBS[0]];
}

/** How an interface treats an input that is given, and that the job does not use. */
export interface UnusedInputs {
  /** What the interface calls an input. By default, its label. */
  nameOf?(name: InputName): string;
  /** Also refuses an input that cannot change a figure. Otherwise that is dropped. */
  isStrict?: boolean;
}

/** @throws InputError if the input is at fault, or has a range or an option that the job does not support. */
export function readReport(given: ReportRequest, { nameOf, isStrict }: UnusedInputs = {}): Report {
  const { kind, ranges } = given;
  const [first, ...others] = jobsFor(given);
  const job = others.find((each) => each.suits?.(given)) ?? first;
  const { inputs, leavesOut = [] } = job.forms[kind]!;
  const ofSegment = kind === "listing" ? {} : chosenSegmentOptions(ranges.new ?? ranges.incurred, given.options);
  const merged = segmentOptions({ ...ofSegment, EZ: undefined }, given.options);
  const options = optionsWhere(merged, (_, name) => !leavesOut.includes(name) || isReadByFormulas(ofSegment, name));
  const data = job.read({ ...given, options });

  const taken: readonly InputName[] = [...slotsFor(kind), ...inputs];
  const unusedError = (name: InputName, why: string): InputError =>
    refusal("bad-argument", `${nameOf?.(name) ?? INPUTS[name].label} ${why}`);
  const [dropped, values]: ByInput<unknown>[] = [{}, {}];
  for (const name of INPUT_NAMES.filter((each) => ranges[each])) {
    const why = data.unusable?.[name];
    if (why && isStrict) throw unusedError(name, why);
    if (why) dropped[name] = undefined;
    else if (!taken.includes(name)) throw unusedError(name, whyNotTaken(name, job));
    else if (!(name in data)) values[name] = INPUTS[name].read?.(ranges[name], { ...data, options } as ReadContext);
  }
  const request = { ...given, job: job.choice.name, ranges: { ...ranges, ...dropped } } as ReportRequest;
  const report = { job, request, data: { ...values, ...data }, options, segmentOptions: ofSegment } as Report;
  refuseUnsupported(report);
  return report;
}

function whyNotTaken(name: InputName, job: Job): string {
  const { noun, choice } = JOBS.find(({ forms }) => Object.values(forms).some(({ inputs }) => inputs.includes(name)))!;
  if (choice === job.choice && job.suits)
    return `is for one segment, and ${job.noun} does not use it. Drop it, or choose a segment.`;
  return `is for ${noun}, and this is ${job.noun}. Drop it.`;
}
