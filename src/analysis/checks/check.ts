// Lists how the data were read, what is doubtful in them, and whether the model's assumptions hold.
import type { Book } from "../../model/data/book.js";
import type { Fit } from "../../model/estimation/fit.js";
import { doubtsAbout } from "../../model/findings/doubts.js";
import type { FindingKind } from "../../model/findings/finding-codes.js";
import { asInputError, type Finding, finding, simulationWarning } from "../../model/findings/findings.js";
import { mention, msg, type Phrase } from "../../model/findings/phrase.js";
import { type Options, optionsWhere } from "../../options/options.js";
import { type AssumptionTests, testAssumptions } from "../../simulation/assumptions.js";
import { prepare } from "../distribution/bootstrap.js";
import { fitMeans } from "../fitting/fitting.js";
import { describeJudgement, describeStray, strayReasons } from "../fitting/judgement-list.js";

const ALARM_LEVEL = 0.05;

const TESTS: Record<keyof AssumptionTests, [subject: string, effect: string, advice: Phrase]> = {
  calendarNew: [
    "Calendar years, N",
    "calendar-year effect in N",
    msg`Look for inflation or a change in reporting; ${mention("excludeDiagonals")} leaves a year out.`,
  ],
  calendarDecrease: [
    "Calendar years, D",
    "calendar-year effect in D",
    msg`Look for a change in case reserving; ${mention("excludeDiagonals")} leaves a year out.`,
  ],
  trend: [
    "Trend in N/E",
    "trend in N/E across origins",
    msg`Bring the exposure to one level of prices and claims inflation, or use ${mention("latestDiagonals")}.`,
  ],
  correlation: [
    "N with D",
    "correlation of N with D",
    "The model takes them as independent, so its error may be too small or too large. Look for claims booked as new in place of a rise, and lean on the figure with model error.",
  ],
};

/** A single triangle has no new claims after its first period, so one test alone applies. */
const SINGLE_TESTS: Partial<typeof TESTS> = {
  calendarDecrease: [
    "Calendar years",
    "calendar-year effect",
    msg`Look for inflation or a change in claims handling; ${mention("excludeDiagonals")} leaves a year out.`,
  ],
};

/** "failed" is for a list of warnings, and is much faster than "all". */
type TestsWanted = "all" | "failed" | "none";

export function testFindings({ kind }: Book, fit: Fit, wanted: TestsWanted): Finding[] {
  if (wanted === "none") return [];
  const results = testAssumptions(fit, wanted === "all" ? 1 : ALARM_LEVEL);
  const findings = Object.entries(kind === "single" ? SINGLE_TESTS : TESTS).map(
    ([name, [subject, effect, advice]]): Finding => {
      const p = results[name as keyof AssumptionTests];
      if (p === undefined) return finding("assumption-untested", subject, "Not tested: too few cells vary.");
      const level = `at the 5% level (p = ${p.toPrecision(2)})`;
      // A list of warnings has no column for the subject, so there the message names the test.
      const fails = wanted === "all" ? "Fails" : `The test “${subject}” fails`;
      return p <= ALARM_LEVEL
        ? finding("assumption-fails", subject, msg`${fails} ${level}: there is a sign of a ${effect}. ${advice}`)
        : finding("assumption-holds", subject, `Passes ${level}: no sign of a ${effect}.`);
    },
  );
  return findings.filter(({ code }) => wanted === "all" || code === "assumption-fails");
}

/** Errors of the default simulation. They are warnings here, because the reserve does not need it. */
function simulationWarnings(book: Book, options: Options): Finding[] {
  try {
    const plain = optionsWhere(options, ({ changesMeaning }, name) => !changesMeaning || name === "nextExposure");
    prepare({ ...book, asIf: undefined }, plain, "continuous", {});
    return [];
  } catch (error) {
    return asInputError(error).findings.map(simulationWarning);
  }
}

function modelFindings(book: Book, options: Options, tests: TestsWanted): readonly Finding[] {
  try {
    const fit = fitMeans(book, options);
    const rule = options.lastVariance ?? "mack for SCHNIEPER's closed forms, zero for simulations and the CT formulas";
    return [
      finding("last-variance-rule", "Last variance", rule),
      ...describeJudgement(options, fit, book.kind).map((message) => finding("judgement", "Judgement", message)),
      ...strayReasons(options).map((reason) => finding("judgement", "Reason", describeStray(reason))),
      ...doubtsAbout(book, fit),
      ...simulationWarnings(book, options),
      ...testFindings(book, fit, tests),
    ];
  } catch (error) {
    return asInputError(error).findings;
  }
}

const ORDER: readonly FindingKind[] = ["read", "error", "note", "test"];

/** Every finding on a book under these options. A fault in the options is among them, and is not thrown. */
export function check(book: Book, options: Options, tests: TestsWanted = "all"): Finding[] {
  const findings = [...book.findings, ...modelFindings(book, options, tests)];
  return findings.sort((a, b) => ORDER.indexOf(a.kind) - ORDER.indexOf(b.kind));
}
