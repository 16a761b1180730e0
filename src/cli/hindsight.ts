import { DEFAULT_SEED } from "../analysis/distribution/simulator.js";
import { HINDSIGHT_REPLICATES } from "../analysis/hindsight/hindsight.js";
import { parseOptions } from "../input/options.js";
import { readSquares } from "../input/read-squares.js";
import { hindsight } from "../library/hindsight.js";
import { refusal } from "../model/findings/findings.js";
import { counted } from "../model/lists.js";
import { valueOf, writeOptions } from "../options/options.js";
import { VERSION } from "../report/version.js";
import { Files } from "./files.js";
import { hindsightCharts, hindsightSections } from "./hindsight-page.js";
import { checkOutput, writePage } from "./html.js";
import { readFlag, readSettings, type RunFlags, withRunner } from "./settings.js";
import type { Streams } from "./streams.js";
import { printable, renderText } from "./text.js";

export interface HindsightFlags extends RunFlags {
  by?: string;
  newest?: string;
  fit?: boolean;
  portfolios?: boolean;
  insurer?: string;
  options?: string;
  html?: string;
}

export async function hindsightCommand(path: string, flags: HindsightFlags, streams: Streams): Promise<void> {
  const { stdout, stderr } = streams;
  const { replicates = HINDSIGHT_REPLICATES, seed = DEFAULT_SEED } = readSettings(flags);
  const { decimal, dates, ...options } = readFlag("--options", () => parseOptions(flags.options));
  const { fit = false, portfolios, by: group, insurer } = flags;
  if (insurer !== undefined && !fit && !portfolios)
    throw refusal("bad-argument", "--insurer: it has no effect by itself. Add --fit or --portfolios.");
  if (portfolios && insurer === undefined)
    throw refusal("bad-argument", "--portfolios: name the column of insurers with --insurer.");
  const files = new Files({ decimal, dates });
  const amounts = options.modelError === "paid" ? "paid" : "incurred";
  const squares = readSquares(await files.range(path, "squares"), { amounts, group, insurer }, { decimal, dates });
  if (flags.html !== undefined) checkOutput(flags.html, files);
  const newest = flags.newest === undefined ? undefined : Number(flags.newest);
  const result = await withRunner(flags, stderr, (runner) =>
    hindsight(squares, { options: writeOptions(options), newest, fit, portfolios, replicates, seed, runner }),
  );

  const [origins, horizon] = [newest ?? squares[0].amounts.length, valueOf(options, "horizon")];
  const title = "Quantiles in hindsight";
  const subtitle =
    `${counted(squares.length, "book")} of ${path}: ${amounts}, ${origins} × ${origins}, ` +
    `${horizon === "ultimate" ? "at ultimate" : `over ${counted(horizon, "period")}`}. ` +
    `The chain ladder's continuous-time bootstrap, with ${counted(replicates, "replicate")} a book and seed ${seed}.` +
    (flags.options ? ` Options: ${flags.options}.` : "");
  const facts = { version: VERSION, options: flags.options ?? "", amounts, origins, horizon, replicates, seed };
  stdout.write(
    flags.json
      ? `${JSON.stringify({ ...facts, ...result }, null, 2)}\n`
      : renderText({ title, subtitle, sections: hindsightSections(result) }, (text) => text),
  );
  if (flags.html === undefined) return;
  const heading = { title, subtitle: `${subtitle} Version ${VERSION}.` };
  const page = hindsightCharts(result).then((charts) => ({ ...heading, sections: hindsightSections(result, charts) }));
  await writePage(flags.html, page);
  if (!flags.quiet) stderr.write(`Wrote ${printable(flags.html)}\n`);
}
