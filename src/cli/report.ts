import { parseOptions } from "../input/options.js";
import { readLevels } from "../input/run-arguments.js";
import { PARTS } from "../input/slots.js";
import { finding, InputError, refusal } from "../model/findings.js";
import { counted } from "../model/lists.js";
import { describeData, readReportData } from "../report/data.js";
import { reportTitle, type UserJob } from "../report/jobs.js";
import type { Page } from "../report/page.js";
import { loadSection, problemsOf, type Section } from "../report/section.js";
import { briefSections, jobsFor, sectionsFor } from "../report/sections.js";
import { Source } from "../report/source.js";
import { type DataFlags, givenData } from "./data.js";
import { Files } from "./files.js";
import { checkOutput, writePage } from "./html.js";
import { reportJson } from "./json.js";
import { readFlag, readSettings, type RunFlags, withRunner } from "./settings.js";
import type { Streams } from "./streams.js";
import { printable, renderText } from "./text.js";
import { listRange } from "./values.js";
import { VERSION } from "./version.js";

export interface ReportFlags extends RunFlags, DataFlags {
  job?: UserJob;
  levels?: string;
  options?: string;
  html?: string;
  coverage?: boolean;
}

export async function reportCommand(
  book: string | undefined,
  flags: ReportFlags,
  { stdout, stderr }: Streams,
): Promise<void> {
  const settings = readSettings(flags);
  const levels = readFlag("--levels", () =>
    readLevels(flags.levels === undefined ? undefined : listRange(flags.levels)),
  );
  const options = readFlag("--options", () => parseOptions(flags.options));
  const files = new Files(options);
  const { kind, ranges, layer } = await givenData(book, flags, files, options);
  const { job = "reserve" } = flags;
  if (!jobsFor(kind).includes(job)) {
    throw refusal("bad-argument", `--job: data of the kind "${kind}" allow only ${jobsFor(kind).join(" or ")}.`);
  }
  const reserveTitle = kind === "single" ? "Chain-ladder reserve report" : "Schnieper reserve report";
  const title = job === "reserve" ? reserveTitle : reportTitle(kind, job);
  if (flags.html !== undefined) checkOutput(flags.html, files);
  const paths = [book, ...PARTS.map((part) => flags[part])].filter((path) => path !== undefined);
  const data = paths.join(", ") || "the example: motor excess of loss, from Schnieper (1991)";
  const bold = (text: string): string => (stdout.isTTY && stdout.hasColors?.() ? `\x1b[1m${text}\x1b[22m` : text);

  const problems = await withRunner(flags, stderr, async (runner) => {
    const input = { ...readReportData(kind, ranges, layer, options), ...settings, levels };
    const source = new Source({ ...input, optionsText: flags.options }, { runner });
    await refuseBadInput(source);
    const { origins, periods } = source.book;
    const subtitle = `${describeData(source.book)}: ${counted(origins.length, "origin")} and ${counted(periods.length, "period")} of ${data}`;
    const asked = sectionsFor(kind, job).filter(({ id }) => id === "coverage" && flags.coverage);
    const brief: Page = { title, subtitle, sections: await load([...briefSections(source, job), ...asked], source) };
    stdout.write(flags.json ? await reportJson(source, brief) : renderText(brief, bold));

    if (flags.html !== undefined) {
      const whole = sectionsFor(kind, job).filter((section) => !section.onRequest || asked.includes(section));
      // Option nextExposure adds a price to the reserve's report.
      whole.push(...briefSections(source, job).filter(({ id }) => !whole.some((section) => section.id === id)));
      const heading = { title, subtitle: `${subtitle}. Version ${VERSION}.` };
      await writePage(
        flags.html,
        load(whole, source).then((sections) => ({ ...heading, sections })),
      );
      if (!flags.quiet) stderr.write(`Wrote ${printable(flags.html)}\n`);
    }
    return brief.sections.flatMap(({ blocks }) => problemsOf(blocks));
  });
  if (problems.length > 0) {
    throw new InputError([...new Set(problems)].map((message) => finding("not-simulable", "report", message)));
  }
}

/** A fault in the book or the flags ends the command at once. What the data merely cannot support does not. */
async function refuseBadInput(source: Source): Promise<void> {
  void source.reserve;
  if (source.input.meanClaim !== undefined || Object.keys(source.ofMainRun).length > 0) await source.facts();
}

/** All at once, so that the workers always have a run to go on with. The runner keeps them within its memory. */
function load(sections: readonly Section[], source: Source): Promise<Page["sections"]> {
  return Promise.all(sections.map(async (section) => ({ section, blocks: await loadSection(section, source) })));
}
