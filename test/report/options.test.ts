// Generated from the declarations: every job, with every kind of data and every option.
import assert from "node:assert/strict";
import { Simulator } from "../../src/analysis/distribution/simulator.js";
import { FORMULAS } from "../../src/formulas/catalogue.js";
import { evaluateFormula, tableOf } from "../../src/formulas/evaluate.js";
import { parseOptions, splitOptions } from "../../src/input/options.js";
import { JOBS } from "../../src/jobs/jobs.js";
import { EXAMPLE, exampleIncurred } from "../../src/model/data/example.js";
import { InputError } from "../../src/model/findings/findings.js";
import { isReadingOption, OPTION_NAMES, OPTIONS } from "../../src/options/options.js";
import { fixedOptions, formulaFor, optionsFor } from "../../src/report/formula-use.js";
import { exhibitsOf, sectionsIn } from "../../src/report/job.js";
import { Runner } from "../../src/runner/runner.js";
import { computed } from "../support/report.js";

const M = 60;

/** For each option, a value that is not its default, and then any options that it needs beside it. `O` is an origin. */
const SAMPLES = {
  headers: ["no"],
  lastVariance: ["mack"],
  order: ["first", "method=lognormal"],
  method: ["residual"],
  law: ["gamma"],
  EZ: ["0.5"],
  sampler: ["exact"],
  interval: ["studentised"],
  modelError: ["yes"],
  modelErrorConstants: ["0.9, 0.9", "modelError=yes"],
  horizon: ["1"],
  show: ["runoff"],
  origin: ["O"],
  points: ["7"],
  squares: ["10"],
  drop: ["2"],
  exclude: ["O@2"],
  excludeNew: ["O@1"],
  excludeDecrease: ["O@3, O@4"],
  excludeOrigins: ["O"],
  excludeDiagonals: ["2"],
  excludeRises: ["yes"],
  latestDiagonals: ["3"],
  selectLambda: ["0.002@2"],
  selectSigma2: ["0.5@2"],
  selectDelta: ["-0.3@2"],
  selectT2: ["0.001@2"],
  claimRatio: ["9"],
  tail: ["1.1"],
  tailError: ["0.2"],
  reason: ['tail: "Market"', "tail=1.1"],
  nextExposure: ["30000"],
  trend: ["4%"],
  exposureTrend: ["3%"],
  trendTo: ["O", "exposureTrend=3%"],
  threshold: ["900000"],
  aggregateDeductible: ["50"],
  aggregateLimit: ["50"],
  pattern: ["20%, 60%, 100%"],
  runOffYears: ["5"],
  periodsPerYear: ["2"],
  paidCumulative: ["no"],
  negativeCase: ["yes"],
  costOfCapital: ["3%"],
  taper: ["0.5"],
  booked: ["500"],
  second: ["increase"],
  cumulative: ["yes"],
  trueZeros: ["yes"],
  layout: ["transposed"],
  labels: ["none"],
  ages: ["6, 5, 4, 3, 2, 1, 0"],
  step: ["2"],
  originLength: ["quarter"],
  firstOrigin: ["2010"],
  lastOrigin: ["2030"],
  firstValuation: ["3"],
  columns: ["origin:Year"],
  segment: ["Marine"],
  movements: ["yes"],
  ledgerSigns: ["yes"],
  blanks: ["zero"],
  firstPeriod: ["0"],
  yearStart: ["7"],
  decimal: ["comma"],
  dates: ["mdy"],
};

/** Applied options that can have no effect on these data. The test checks that they have none in the formula either. */
const WITHOUT_EFFECT = {
  // A reason is only printed. No amount rises from 0, and no payment is above its incurred amount.
  any: ["reason", "excludeRises", "negativeCase"],
  // A chain ladder has no late claims, and its error is of the first order by default.
  single: ["excludeNew", "claimRatio", "order"],
  // The example's claims are settled long before the last period.
  listing: ["lastVariance"],
};

function segments(kind: string) {
  const rows = ["Motor", "Fire"].flatMap((name, k) =>
    exampleIncurred().flatMap((row, i) =>
      row.map((incurred, j) => {
        const split = [EXAMPLE.newClaims[i][j] * (k + 1), EXAMPLE.decrease[i][j] * (k + 1), EXAMPLE.exposure[i]];
        return [name, i + 1, j + 1, ...(kind === "split" ? split : [incurred * (k + 1)])];
      }),
    ),
  );
  const amounts = kind === "split" ? ["new", "decrease", "exposure"] : ["incurred"];
  const table = { cells: [["segment", "origin", "period", ...amounts], ...rows] };
  return { exposure: undefined, ...Object.fromEntries(amounts.map((name) => [name, table])) };
}

/** The job's example, with all that it needs to show every exhibit. */
function requestFor(job, kind) {
  const isTower = job.forms[kind].inputs.includes("layers");
  const ranges = job.suits ? segments(kind) : { ...job.example?.(kind).ranges };
  if (job.forms[kind].inputs.includes("discount")) ranges.discount = { cells: [[0.03]] };
  if (isTower)
    ranges.layers = {
      cells: [
        ["priority", "limit"],
        [5e5, 5e5],
      ],
    };
  const needed = job.forms[kind].options?.includes("nextExposure") ? `nextExposure=${isTower ? 5e7 : 2e4}` : "";
  const layer = kind === "listing" && !isTower && { layer: { priority: 5e5, limit: 5e5 } };
  return { job: job.choice.name, kind, ranges, replicates: M, needed, ...layer };
}

const numbersIn = (value: unknown): number[] =>
  typeof value === "number"
    ? [value]
    : typeof value === "object" && value
      ? Object.values(value).flatMap(numbersIn)
      : [];
const namesIn = (text: string) => splitOptions(text).map(({ name }) => name);
const REFUSED = "refused";
const orRefused = (work: () => Promise<any>) =>
  Promise.resolve()
    .then(work)
    .catch((error) => (error instanceof InputError ? REFUSED : Promise.reject(error)));

describe("every option in every job", () => {
  const runner = new Runner();
  after(() => runner.close());

  it("has a sample here", () => assert.deepEqual(Object.keys(SAMPLES).sort(), [...OPTION_NAMES].sort()));

  for (const job of JOBS) {
    for (const kind of Object.keys(job.forms)) {
      const { needed, ...request } = requestFor(job, kind);
      const textOf = (...pairs: string[]) =>
        [...(pairs.some((pair) => pair.startsWith("nextExposure")) ? [] : [needed]), ...pairs]
          .filter(Boolean)
          .join("; ")
          .replace(/\bO\b/, kind === "listing" ? "2019" : "3");
      const run = (options: string) =>
        orRefused(async () => {
          const result = computed({ ...request, options }, { runner });
          assert.equal(result.report.job, job);
          await job.check(result.context);
          const { record, errors, warnings: _, ...figures } = await result.json();
          return errors.length > 0 ? REFUSED : { ...result, record, figures: String(numbersIn(figures)) };
        });

      /** What the job's formula makes of the ranges themselves, without the report's code. */
      const direct = (options: string) =>
        orRefused(async () => {
          const { ranges, layer } = computed({ ...request, options: needed }, { runner }).report.request;
          const [name, args] = job.suits
            ? ["CT.PORTFOLIO", [null, M, null, null, options, ranges.new ?? ranges.incurred]]
            : ranges.layers
              ? ["CT.PRICE", [ranges.listing, ranges.exposure, ranges.layers, 5e7, null, M, null, null, options]]
              : kind === "listing"
                ? ["CT.CLAIMS", [ranges.listing, ranges.exposure, layer.priority, layer.limit, M, null, null, options]]
                : ranges.paid
                  ? [
                      "SCHNIEPER.CASHFLOWS",
                      [
                        ranges.new ?? ranges.incurred,
                        ranges.decrease,
                        ranges.new && ranges.exposure,
                        ranges.paid,
                        null,
                        options,
                      ],
                    ]
                  : kind === "single"
                    ? ["CT.CHAINLADDER", [ranges.incurred, M, null, null, options]]
                    : ["CT.SUMMARY", [ranges.new, ranges.decrease, ranges.exposure, null, M, null, null, options]];
          return String(numbersIn(await evaluateFormula(name, args, { runner })));
        });

      /** The exhibits whose own figures would change, if they were given an option that they do not get. */
      async function wouldChange({ report, context }, name: string) {
        const changed = [];
        for (const exhibit of exhibitsOf(sectionsIn(report, "terminal").filter(({ onRequest }) => !onRequest))) {
          const formula = formulaFor(exhibit, kind as any);
          if (!formula || exhibit.warnings || name in fixedOptions(exhibit, report)) continue;
          const table = (added: object) => {
            const call = {
              ...context.view(exhibit).data,
              options: { ...optionsFor(exhibit, report), ...added },
              simulator: new Simulator(context.settings, { runner }),
            };
            return tableOf(formula.name, call as any).then(({ rows }) => String(numbersIn(rows)));
          };
          const declared =
            FORMULAS[formula.name].ignores?.includes(name as any) ||
            !OPTIONS[name].changesMeaning ||
            (name === "EZ" && job.forms[kind].hasNoMeanClaim);
          if (!declared || (await table({ [name]: report.request.options[name] })) !== (await table({})))
            changed.push(exhibit.title);
        }
        return changed;
      }

      it(`is applied, refused or unable to matter in ${job.noun} on ${kind} data, as its record says`, async () => {
        const faults = [];
        const befores = new Map();
        for (const name of OPTION_NAMES) {
          const [value, beside = ""] = SAMPLES[name];
          if (!befores.has(beside)) befores.set(beside, await run(textOf(beside)));
          const [before, after] = [befores.get(beside), await run(textOf(`${name}=${value}`, beside))];
          if (!beside) assert.notEqual(before, REFUSED);
          if (after === REFUSED) continue;
          const fault = (text: string) => faults.push(`${name} ${text}`);
          const isListed = namesIn(after.record.options).includes(name);
          const changes = after.figures !== before.figures;
          if (isListed === namesIn(after.record.notApplied).includes(name))
            fault("is in both lists of the record, or in neither");
          if (changes && !isListed) fault("changes a figure, and is not recorded");
          if (!isListed && !job.forms[kind].leavesOut?.includes(name)) {
            for (const title of await wouldChange(after, name)) fault(`is not applied, but would change “${title}”`);
          }
          // Whether these matter depends on the data, so they must do in a report what they do in a formula.
          const dependsOnData =
            isReadingOption(name) || [...WITHOUT_EFFECT.any, ...(WITHOUT_EFFECT[kind] ?? [])].includes(name);
          if (isListed && !changes && !dependsOnData) fault("is recorded, and changes no figure");
          if (
            isListed &&
            !changes &&
            dependsOnData &&
            (await direct(textOf(`${name}=${value}`, beside))) !== (await direct(textOf(beside)))
          )
            fault("changes no figure, though it does in the formula");
          assert.deepEqual(
            parseOptions(after.record.options)[name],
            isListed ? after.report.request.options[name] : undefined,
          );
        }
        assert.deepEqual(faults, []);
      });
    }
  }
});
