import { burningCostRate } from "../analysis/reserve/reserve.js";
import { parseOptions } from "../input/options.js";
import { readLevels } from "../input/run-arguments.js";
import { PARTS } from "../input/slots.js";
import { finding, InputError } from "../model/findings/findings.js";
import { writeOptions } from "../options/options.js";
import { type About, aboutOf } from "../report/about.js";
import { reportTitle, type UserJob } from "../report/jobs.js";
import type { Page } from "../report/page.js";
import { readGiven } from "../report/record/given.js";
import { provenanceOf, recordJson, wholeReport } from "../report/record/record.js";
import { standalonePage } from "../report/record/saved.js";
import { loadSection, problemsOf, type Section } from "../report/section.js";
import { briefSections, sectionsFor } from "../report/sections.js";
import { portfolioOf } from "../report/sections/portfolio.js";
import { pricesOf } from "../report/sections/tower.js";
import { Source } from "../report/source.js";
import { type DataFlags, givenData } from "./data.js";
import { Files } from "./files.js";
import { checkOutput, writePage } from "./html.js";
import { chosenJob, type JobFlags, optionsOfJob, towerRanges } from "./job.js";
import { priceJson, reportJson } from "./json.js";
import { readFlag, readSettings, type RunFlags, withRunner } from "./settings.js";
import type { Streams } from "./streams.js";
import { printable, renderText } from "./text.js";
import { listRange } from "./values.js";
import { asksForYearEnd, refuseUnused, type YearEndFlags, yearEndJson, yearEndRanges } from "./year-end.js";

export interface ReportFlags extends RunFlags, DataFlags, JobFlags, YearEndFlags, About {
  levels?: string;
  options?: string;
  html?: string;
  coverage?: boolean;
}

const JSON_OF = { reserve: reportJson, price: priceJson, close: yearEndJson };

export async function reportCommand(
  book: string | undefined,
  typedFlags: ReportFlags,
  { stdout, stderr }: Streams,
): Promise<void> {
  const flags: ReportFlags = { ...(asksForYearEnd(typedFlags) && { job: "close" }), ...typedFlags };
  const settings = readSettings(flags);
  const levels = readFlag("--levels", () =>
    readLevels(flags.levels === undefined ? undefined : listRange(flags.levels)),
  );
  const typed = readFlag("--options", () => parseOptions(flags.options));
  const options = optionsOfJob(flags, typed);
  const optionsText = writeOptions(options) === writeOptions(typed) ? flags.options : writeOptions(options);
  const files = new Files(options);
  const given = await givenData(book, flags, files, options);
  const { kind, layer } = given;
  const job = chosenJob(kind, flags, options);
  const hasTower = kind === "listing" && job === "price";
  const isExample = book === undefined && flags.new === undefined;
  const ranges = {
    ...given.ranges,
    ...(await yearEndRanges(given, job, flags, files, isExample)),
    ...(hasTower && (await towerRanges(given, flags, files, options, book === undefined))),
  };
  const reserveTitle = kind === "single" ? "Chain-ladder reserve report" : "Schnieper reserve report";
  const title = job === "reserve" ? reserveTitle : reportTitle(kind, job);
  if (flags.html !== undefined) checkOutput(flags.html, files);
  const example =
    kind === "listing" ? "the example: made-up claims" : "the example: motor excess of loss, from Schnieper (1991)";
  const paths = [
    isExample ? example : book,
    ...PARTS.map((part) => flags[part]),
    flags.layers,
    flags.index,
    flags.paid,
  ];
  const data = paths.filter((path) => path !== undefined).join(", ");
  const bold = (text: string): string => (stdout.isTTY && stdout.hasColors?.() ? `\x1b[1m${text}\x1b[22m` : text);

  const problems = await withRunner(flags, stderr, async (runner) => {
    runner.startWorkers();
    const input = { ...readGiven(kind, ranges, layer, options, job), ...settings, levels };
    refuseUnused(flags, input);
    const source = new Source({ ...input, optionsText }, { runner });
    await refuseBadInput(source, job);
    const said = { job, subject: title, about: aboutOf(flags), data };
    const provenance = provenanceOf(source, said, isExample ? "the example" : "the command's flags");
    const asked = sectionsFor(kind, job, input).filter(({ id }) => id === "coverage" && flags.coverage);
    const brief = wholeReport(source, provenance, await load([...briefSections(source, job), ...asked], source));
    const withRecord = (json: string): string =>
      `${JSON.stringify({ ...JSON.parse(json), record: recordJson(source, provenance) }, null, 2)}\n`;
    stdout.write(flags.json ? withRecord(await JSON_OF[job](source, brief)) : renderText(brief, bold));

    if (flags.html !== undefined) {
      const whole = sectionsFor(kind, job, input).filter((section) => !section.onRequest || asked.includes(section));
      // Option nextExposure adds a price to the reserve's report.
      whole.push(...briefSections(source, job).filter(({ id }) => !whole.some((section) => section.id === id)));
      await writePage(
        flags.html,
        load(whole, source).then((sections) => standalonePage(source, provenance, sections)),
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
async function refuseBadInput(source: Source, job: UserJob): Promise<void> {
  if (job === "price")
    return void (await (source.input.tower ? pricesOf(source) : source.analyse(burningCostRate, source.ofRate)));
  if (source.input.portfolio) return void (await portfolioOf(source));
  void source.reserve;
  if (job === "close") return;
  if (source.input.meanClaim !== undefined || Object.keys(source.ofMainRun).length > 0) await source.facts();
}

/** All at once, so that the workers always have a run to go on with. The runner keeps them within its memory. */
function load(sections: readonly Section[], source: Source): Promise<Page["sections"]> {
  return Promise.all(sections.map(async (section) => ({ section, blocks: await loadSection(section, source) })));
}
