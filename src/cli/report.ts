import { type Command, Option } from "commander";
import { INPUT_NAMES, INPUTS } from "../input/inputs.js";
import { DATA_KINDS } from "../input/slots.js";
import { choicesFor, readReport } from "../jobs/jobs.js";
import { finding, InputError } from "../model/findings/findings.js";
import { type About, aboutOf } from "../report/about.js";
import { problemsOf } from "../report/blocks.js";
import { ReportContext } from "../report/context.js";
import type { Medium, Section } from "../report/exhibit.js";
import { exhibitsOf, sectionsIn } from "../report/job.js";
import { reportJson } from "../report/json.js";
import { loadSections } from "../report/load.js";
import { provenanceOf, recordJson, wholeReport } from "../report/record/record.js";
import { standalonePage } from "../report/record/saved.js";
import { checkOutput, writePage } from "./html.js";
import { flagOf, readRequest, type RequestFlags } from "./request.js";
import { withRunner } from "./settings.js";
import type { Streams } from "./streams.js";
import { printable, renderText } from "./text.js";

interface ReportFlags extends RequestFlags, About {
  html?: string;
  coverage?: boolean;
}

/** Adds the flags that follow from the declarations of the inputs and the jobs. */
export function addInputFlags(command: Command): void {
  for (const name of INPUT_NAMES) {
    const { flag } = INPUTS[name];
    if (flag) command.option(`${flagOf(name)} <${flag.value}>`, flag.help);
  }
  const jobHelp =
    "what the report is for (default: reserve; price, given layers or trends; close, given a year end's flags)";
  command
    .addOption(
      new Option("--kind <KIND>", "what BOOK holds (default: as its names and headers say)").choices(DATA_KINDS),
    )
    .addOption(new Option("--job <JOB>", jobHelp).choices(choicesFor().map(({ name }) => name)));
}

export async function reportCommand(book: string | undefined, flags: ReportFlags, streams: Streams): Promise<void> {
  const { stdout, stderr } = streams;
  const [request, files] = await readRequest(book, flags);
  if (flags.html !== undefined) checkOutput(flags.html, files);
  const isExample = book === undefined && flags.new === undefined;
  const example = request.kind === "listing" ? "made-up claims" : "motor excess of loss, from Schnieper (1991)";
  const paths = INPUT_NAMES.flatMap((name) => (INPUTS[name].flag?.takes ? [] : (flags[name] ?? [])));
  const data = [...(isExample ? [`the example: ${example}`] : book ? [book] : []), ...paths].join(", ");
  const bold = (text: string): string => (stdout.isTTY && stdout.hasColors?.() ? `\x1b[1m${text}\x1b[22m` : text);

  const problems = await withRunner(flags, stderr, async (runner) => {
    runner.startWorkers();
    const report = readReport(request, { nameOf: flagOf, isStrict: true });
    const context = new ReportContext(report, { runner });
    await report.job.check(context);
    const provenance = provenanceOf(report, aboutOf(flags), isExample ? "the example" : "the command's flags", data);
    const wanted = (medium: Medium | "json"): Section[] =>
      sectionsIn(report, medium).filter(({ onRequest }) => !onRequest || flags.coverage);
    const printed = await loadSections(wanted("terminal"), context, false);
    if (flags.json) {
      const exhibits = exhibitsOf(wanted("json"));
      const record = recordJson(context, provenance, [...exhibitsOf(wanted("terminal")), ...exhibits]);
      stdout.write(`${JSON.stringify({ ...(await reportJson(context, exhibits, printed)), record }, null, 2)}\n`);
    } else stdout.write(renderText(wholeReport(context, provenance, printed), bold));

    if (flags.html !== undefined) {
      const page = loadSections(wanted("page"), context).then((loaded) => standalonePage(context, provenance, loaded));
      await writePage(flags.html, page);
      if (!flags.quiet) stderr.write(`Wrote ${printable(flags.html)}\n`);
    }
    return printed.flatMap(({ blocks }) => problemsOf(blocks));
  });
  if (problems.length > 0) {
    throw new InputError([...new Set(problems)].map((message) => finding("not-simulable", "report", message)));
  }
}
