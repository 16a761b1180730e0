import type { BookRanges } from "../input/files/find-book.js";
import { parseOptions } from "../input/options.js";
import type { InputRange } from "../input/range.js";
import { readBook } from "../input/read-book.js";
import { readLevels } from "../input/run-arguments.js";
import { finding, InputError, refusal } from "../model/findings.js";
import { counted } from "../model/lists.js";
import { exampleRanges } from "../report/example.js";
import type { Page } from "../report/page.js";
import { loadSection, problemsOf, type Section } from "../report/section.js";
import { briefSections, SECTIONS } from "../report/sections.js";
import { Source } from "../report/source.js";
import { Files } from "./files.js";
import { checkOutput, writePage } from "./html.js";
import { reportJson } from "./json.js";
import { readFlag, readSettings, type RunFlags, withRunner } from "./settings.js";
import type { Streams } from "./streams.js";
import { printable, renderText } from "./text.js";
import { listRange } from "./values.js";
import { VERSION } from "./version.js";

export interface ReportFlags extends RunFlags {
  new?: string;
  decrease?: string;
  exposure?: string;
  levels?: string;
  options?: string;
  html?: string;
  coverage?: boolean;
}

const PARTS = ["new", "decrease", "exposure"] as const;
const TITLE = "Schnieper reserve report";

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
  const ranges = await readRanges(book, flags, files);
  if (flags.html !== undefined) checkOutput(flags.html, files);
  const paths = [book, ...PARTS.map((part) => flags[part])].filter((path) => path !== undefined);
  const data = paths.join(", ") || "the example: motor excess of loss, from Schnieper (1991)";
  const bold = (text: string): string => (stdout.isTTY && stdout.hasColors?.() ? `\x1b[1m${text}\x1b[22m` : text);

  const problems = await withRunner(flags, stderr, async (runner) => {
    const input = { book: readBook(ranges.newClaims, ranges.decrease, ranges.exposure, options), ...settings, levels };
    const source = new Source({ ...input, options, optionsText: flags.options }, { runner });
    await refuseBadInput(source);
    const { origins, periods } = source.book;
    const subtitle = `${counted(origins.length, "origin")} and ${counted(periods.length, "period")} of ${data}`;
    const asked = SECTIONS.filter(({ id }) => id === "coverage" && flags.coverage);
    const brief: Page = { title: TITLE, subtitle, sections: await load([...briefSections(source), ...asked], source) };
    stdout.write(flags.json ? await reportJson(source, brief) : renderText(brief, bold));

    if (flags.html !== undefined) {
      const whole = SECTIONS.filter((section) => !section.onRequest || asked.includes(section));
      const heading = { title: TITLE, subtitle: `${subtitle}. Version ${VERSION}.` };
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

async function readRanges(book: string | undefined, flags: ReportFlags, files: Files): Promise<BookRanges> {
  const given: Partial<Record<(typeof PARTS)[number], InputRange>> = {};
  for (const part of PARTS) if (flags[part] !== undefined) given[part] = await files.range(flags[part], part);
  if (book !== undefined) return files.book(book, given);
  if (given.new && given.decrease && given.exposure) {
    return { newClaims: given.new, decrease: given.decrease, exposure: given.exposure };
  }
  const missing = PARTS.filter((part) => !given[part]).map((part) => `--${part}`);
  if (missing.length === PARTS.length) return exampleRanges();
  throw refusal("bad-argument", `Give ${missing.join(" and ")} too, or a BOOK that holds the rest.`);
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
