import { Command, CommanderError } from "commander";
import { FORMULA_NAMES } from "../formulas/catalogue.js";
import { InputError } from "../model/findings/findings.js";
import { writeValue } from "../options/kinds.js";
import { OPTION_NAMES, type OptionName, OPTIONS } from "../options/options.js";
import { VERSION } from "../report/version.js";
import { formulaCommand, signature } from "./formula.js";
import type { Streams } from "./streams.js";
import { hanging, printable } from "./text.js";

const EXIT_DISAGREES = 1;
const EXIT_BAD_INPUT = 2;
const MOST_ERRORS_SHOWN = 10;

const optionsHelp = (): string => `
Options of the formulas, as name=value with a semicolon between them:
${OPTION_NAMES.flatMap((name) => hanging(`  ${name}`.padEnd(22), optionHelp(name))).join("\n")}`;

const REPORT_HELP = `
Examples:
  schnieper report                                the example from Schnieper's paper
  schnieper report motor/ --html motor.html       a folder with new.csv, decrease.csv and exposure.csv
  schnieper report 'motor.xlsx#Paid!A1:K11'       one cumulative triangle, by the chain ladder
  schnieper report claims.csv --exposure premiums.csv --priority 500000 --limit 500000
  schnieper report claims.csv --exposure premiums.csv --layers tower.csv --options "trend=5%; nextExposure=5e7"
  schnieper report motor/ --paid paid.csv --discount 3%      the year end
  schnieper report --kind listing --priority 500000     an example of a listing
  schnieper report motor.xlsx --replicates 1e6 --options "horizon=1; exclude=2019@3"`;

const FORMULA_HELP = `
An ARG is a file, a part of one (motor.xlsx#Sheet, #Sheet!A1:K11 or #Name), a value, a list (0.9,0.995),
or - for omitted.
One folder or workbook may stand for new, decrease and exposure together.
The flags for E[Z], M and the seed serve where those arguments are omitted, as the task pane's settings do.

Examples:
  schnieper formula SCHNIEPER.RESERVE new.csv decrease.csv exposure.csv
  schnieper formula CT.BOOTSTRAP motor/ - 1e6 - 0.9,0.995 "lastVariance=mack"

Formulas:
${FORMULA_NAMES.map((name) => `  ${signature(name)}`).join("\n")}`;

const HINDSIGHT_HELP = `
FILE has the columns origin, premium (optional), and incurred1, incurred2… or paid1, paid2… or both.
Any other columns identify the book.

Example:
  schnieper hindsight squares.csv --by line --fit --insurer company --html hindsight.html`;

function optionHelp(name: OptionName): string {
  const { help, kind, default: fallback } = OPTIONS[name];
  return `${help} Give ${kind.expects}${fallback === undefined ? "" : ` (default: ${writeValue(kind, fallback)})`}.`;
}

/** A second --options adds to the first. Replacing it would drop an exclusion in silence. */
function addOptions(text: string, earlier?: string): string {
  return earlier === undefined ? text : `${earlier}; ${text}`;
}

function withRunFlags(command: Command): Command {
  return command
    .option("--mean-claim <EZ>", "mean size of a claim when reported (default: auto, which is X̂/5)")
    .option("--replicates <M>", "number of replicates (default: 100000)")
    .option("--seed <S>", "seed of the simulation (default: 1)")
    .option("--workers <W>", "number of threads; the figures do not depend on it")
    .option("--quiet", "show no progress");
}

function createProgram(
  streams: Streams,
  outcome: { status: number },
  addInputFlags?: (report: Command) => void,
): Command {
  const program = new Command("schnieper")
    .description("Schnieper's claims reserve and its continuous-time bootstrap.")
    .version(VERSION)
    .exitOverride()
    .configureOutput({ writeOut: (text) => streams.stdout.write(text), writeErr: (text) => streams.stderr.write(text) })
    .showHelpAfterError("Add --help to see the usage.")
    .addHelpText("after", "\nTry it on the data of Schnieper's paper: schnieper report");
  const report = withRunFlags(program.command("report"))
    .description("print the reserve with its distribution, a price or a year end, and the run's facts")
    .argument(
      "[BOOK]",
      "a folder or workbook of new, decrease and exposure; a cumulative triangle; or a claim listing",
    );
  addInputFlags?.(report);
  report
    .option("--levels <LIST>", "levels of the quantiles, such as 0.75,99.5%")
    .option("--options <TEXT>", 'the formulas\' options, such as "method=residual; lastVariance=mack"', addOptions)
    .option("--title <TEXT>", "the report's title")
    .option("--valuation-date <TEXT>", "the date at which the data stand, for the report's head")
    .option("--currency <TEXT>", "the currency of the amounts, for the report's head")
    .option("--unit <TEXT>", "their unit, such as thousands; it scales nothing")
    .option("--coverage", "also measure how often the quantiles are passed (slow)")
    .option("--json", "print unrounded figures as JSON")
    .option("--html <FILE>", "also write the full report, with comparisons and charts, as one page")
    .addHelpText("after", () => `${optionsHelp()}\n${REPORT_HELP}`)
    .action(async (book, flags) => (await import("./report.js")).reportCommand(book, flags, streams));
  program
    .command("verify")
    .description("compute a saved page's figures again, and say whether they agree (status 0) or not (1)")
    .argument("<PAGE>", "a page from report --html, or saved from the pane")
    .option("--workers <W>", "number of threads; the figures do not depend on it")
    .option("--quiet", "show no progress")
    .action(async (page, flags) => {
      const { verifyCommand } = await import("./verify/command.js");
      if (!(await verifyCommand(page, flags, streams))) outcome.status = EXIT_DISAGREES;
    });
  withRunFlags(program.command("formula"))
    .description("print the result of any of the add-in's formulas, as CSV")
    .argument("<NAME>", "the formula, in any letter case")
    .argument("[ARG...]", "its arguments, in order")
    .option("--json", "print the cells as JSON")
    .addHelpText("after", () => `${FORMULA_HELP}\n${optionsHelp()}`)
    .action((name, texts, flags) => formulaCommand(name, texts, flags, streams));
  program
    .command("hindsight")
    .description("measure the quantiles on books whose outcomes are known, and fit model error to them")
    .argument("<FILE>", "completed squares: a row for each origin of each book")
    .option("--by <COLUMN>", "also give the figures for each value of this column")
    .option("--newest <K>", "use only the newest K origins, and K periods")
    .option("--fit", "fit the two shares of model error, and print the options that set them")
    .option("--insurer <COLUMN>", "with --fit: also fit on each half of the insurers, and measure on the other")
    .option("--portfolios", "with --insurer: also test the total of each insurer's books, at three correlations")
    .option("--options <TEXT>", 'such as "horizon=1", or "modelError=paid" for the paid amounts', addOptions)
    .option("--replicates <M>", "number of replicates of each book (default: 2000)")
    .option("--seed <S>", "seed of the simulation (default: 1)")
    .option("--workers <W>", "number of threads; the figures do not depend on it")
    .option("--json", "print unrounded figures as JSON, with each book's percentiles")
    .option("--html <FILE>", "also write a page, with plots of the outcomes' percentiles")
    .option("--quiet", "show no progress")
    .addHelpText("after", HINDSIGHT_HELP)
    .action(async (file, flags) => (await import("./hindsight.js")).hindsightCommand(file, flags, streams));
  return program;
}

/** Runs the command line, and returns its exit status. */
export async function runProgram(args: readonly string[], streams: Streams): Promise<number> {
  try {
    const outcome = { status: 0 };
    // The other commands start sooner without the jobs' code.
    const report = args.includes("report") ? await import("./report.js") : undefined;
    await createProgram(streams, outcome, report?.addInputFlags).parseAsync(args, { from: "user" });
    return outcome.status;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : EXIT_BAD_INPUT;
    if (!(error instanceof InputError)) throw error;
    const { findings } = error;
    const shown = findings.slice(0, MOST_ERRORS_SHOWN);
    const lines = shown.map(({ message }) => `error: ${printable(message)}`);
    if (findings.length > lines.length) lines.push(`… and ${findings.length - lines.length} more.`);
    const hasOptionsFlag = args[0] === "report" || args[0] === "hindsight";
    if (hasOptionsFlag && shown.some(({ fixes }) => fixes?.length)) lines.push('Options go in --options "name=value".');
    streams.stderr.write(`${lines.join("\n")}\n`);
    return EXIT_BAD_INPUT;
  }
}
