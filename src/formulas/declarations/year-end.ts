// From the reserve to the figures that are booked.
import { bookWarnings } from "../../analysis/checks/warnings.js";
import type { RunFacts } from "../../analysis/distribution/facts.js";
import { DEFAULT_LEVELS } from "../../analysis/distribution/simulator.js";
import { benchmarks } from "../../analysis/reserve/benchmarks.js";
import { cashFlows } from "../../analysis/year-end/cash-flows.js";
import { provision } from "../../analysis/year-end/provision.js";
import { rollForward } from "../../analysis/year-end/roll-forward.js";
import { requireHonoured, type Scope } from "../../options/scope.js";
import { BOOTSTRAP_NAMES } from "../../simulation/methods.js";
import { type Formula, OF_MODEL_ERROR, ON_DISTRIBUTIONS, ON_MODEL_ERROR } from "../formula.js";
import { ANY_BOOK, EZ, optional, optionsLike, optionsThat, required, RUN } from "../parameters.js";
import { warningsTable } from "../tables/reserve.js";
import * as tables from "../tables/year-end.js";

const OF_PAYMENTS = {
  pattern: true,
  runOffYears: true,
  periodsPerYear: true,
  paidCumulative: true,
  negativeCase: true,
} as const;
const OF_MEANS = { ignores: [...ON_DISTRIBUTIONS, ...ON_MODEL_ERROR, "horizon"] } as const satisfies Scope;

export const YEAR_END_FORMULAS = {
  "SCHNIEPER.BENCHMARKS": {
    help: "Reserves by origin and in total by the chain ladder and the additive, Cape Cod and Bornhuetter–Ferguson methods.",
    parameters: [required("incurred"), required("exposure"), optional("priorRate"), optionsLike('"tail=fit"')],
    ...OF_MEANS,
    evaluate: ({ book, options, priorRate }) => tables.benchmarksTable(benchmarks(book, options, priorRate)),
  },
  "SCHNIEPER.CASHFLOWS": {
    help: "The outstanding (case reserves and IBNR) as expected payments by year, with their present value.",
    parameters: [
      ...[...ANY_BOOK, optional("paid"), optional("discount")],
      optionsThat(
        '"pattern=20%, 60%, 100%" states the timing; "show=origins" or "show=pattern" gives that table instead.',
      ),
    ],
    honours: { show: ["origins", "pattern"], ...OF_PAYMENTS },
    ...OF_MEANS,
    evaluate(call) {
      const { options } = call;
      const flows = cashFlows(call, options);
      if (options.show === "origins") return tables.outstandingTable(flows);
      return options.show ? tables.patternTable(flows) : tables.cashFlowsTable(flows);
    },
  },
  "CT.PROVISION": {
    help:
      "From paid and case reserves to the discounted best estimate, the IFRS 17 risk adjustment, the one-year capital " +
      "and the cost-of-capital risk margin, with each assumption.",
    parameters: [
      ...[...ANY_BOOK, optional("paid"), optional("discount"), EZ, ...RUN],
      optionsThat(
        '"costOfCapital=4.75%" sets that rate; "booked=500" gives its confidence level; "show=runoff" gives the capital by year.',
      ),
    ],
    honours: {
      show: ["runoff", "warnings"],
      method: BOOTSTRAP_NAMES,
      sampler: true,
      lastVariance: true,
      ...OF_MODEL_ERROR,
      ...OF_PAYMENTS,
      costOfCapital: true,
      taper: true,
      booked: true,
    },
    // It gives both the one-year and the ultimate view.
    ignores: ["horizon"],
    async evaluate(call) {
      const { options, simulator, levels = DEFAULT_LEVELS } = call;
      const run = async (): Promise<RunFacts> => (await provision(call, options, simulator)).facts;
      if (options.show === "warnings") return warningsTable(await bookWarnings(call.book, options, [run]));
      const figures = await provision(call, options, simulator);
      return options.show ? tables.runOffTable(figures) : tables.provisionTable(figures, call, levels, options);
    },
  },
  "SCHNIEPER.ROLLFORWARD": {
    help:
      "Why each origin's ultimate moved over the latest origin period: new claims, known claims, re-estimation, " +
      "judgement and the new origin.",
    parameters: [...ANY_BOOK, optionsLike('"tail=1.05"'), optional("priorOptions")],
    ...OF_MEANS,
    evaluate({ book, options, priorOptions }) {
      requireHonoured("SCHNIEPER.ROLLFORWARD", OF_MEANS, priorOptions ?? {}, "priorOptions");
      return tables.rollForwardTable(rollForward(book, options, priorOptions));
    },
  },
} satisfies Record<string, Formula>;
