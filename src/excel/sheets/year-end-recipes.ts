// The formulas of a year end, and the benchmarks that stand beside a reserve.
import { DATA_KINDS, SPLIT_KINDS } from "../../input/slots.js";
import { hasExposure, hasFittedTail, OF_BENCHMARKS } from "../../report/sections/other-methods.js";
import { OF_RESERVES } from "../../report/sections/portfolio.js";
import { hasPaid, LEFT_OUT } from "../../report/sections/year-end.js";
import type { Recipe } from "./recipe.js";

const OF_YEAR_END = { kinds: DATA_KINDS, job: "close" } as const;
const OF_FLOWS = { ...OF_YEAR_END, name: "SCHNIEPER.CASHFLOWS", when: hasPaid, follows: "closing" } as const;
const OF_PROVISION = { ...OF_FLOWS, name: "CT.PROVISION", modelError: "as set" } as const;
const OF_TAIL = { title: "The fitted tail", job: "reserve", when: hasFittedTail, options: { show: "tail" } } as const;

export const YEAR_END_RECIPES = {
  provision: { ...OF_PROVISION, title: "Provision", remark: LEFT_OUT },
  cashFlows: { ...OF_FLOWS, title: "Payments by year" },
  outstanding: { ...OF_FLOWS, title: "Outstanding by origin", options: { show: "origins" } },
  runOff: { ...OF_PROVISION, title: "Capital by year", options: { show: "runoff" } },
  rollForward: {
    ...OF_YEAR_END,
    title: "Roll-forward",
    name: "SCHNIEPER.ROLLFORWARD",
    remark: "Of the undiscounted ultimate, over the latest origin period.",
  },
  portfolio: {
    ...OF_YEAR_END,
    title: "Portfolio",
    name: "CT.PORTFOLIO",
    follows: "run",
    modelError: "as set",
    remark: OF_RESERVES,
  },
  listedPaid: {
    title: "Paid in the layer",
    name: "SCHNIEPER.FROMCLAIMS",
    kinds: ["listing"],
    job: "diagnostics",
    when: hasPaid,
    options: { show: "paid" },
  },
  benchmarks: {
    title: "Benchmarks",
    name: "SCHNIEPER.BENCHMARKS",
    kinds: DATA_KINDS,
    job: "reserve",
    when: hasExposure,
    remark: OF_BENCHMARKS,
  },
  tail: { ...OF_TAIL, name: "SCHNIEPER.PARAMETERS", kinds: SPLIT_KINDS },
  singleTail: { ...OF_TAIL, name: "SCHNIEPER.CHAINLADDER", kinds: ["single"] },
} satisfies Record<string, Recipe>;
