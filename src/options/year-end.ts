import { type ListFault, numberWhere, type OptionKind, parsePlainNumber, wholeNumber, yesOrNo } from "./kinds.js";
import type { Option } from "./option.js";

function numbers(expects: string, faultOf: (values: number[]) => ListFault | undefined): OptionKind<number[]> {
  const read = (text: string): number[] => text.split(",").map((part) => parsePlainNumber(part) ?? NaN);
  const fault = (text: string): ListFault | undefined => {
    const item = read(text).findIndex(Number.isNaN);
    return item < 0 ? faultOf(read(text)) : { item, problem: "is not a number" };
  };
  return {
    expects,
    parse: (text) => (fault(text) ? undefined : read(text)),
    fault,
    write: (values) => values.join(", "),
  };
}

const pattern = numbers("the cumulative share paid by each period, rising to 1, such as 20%, 60%, 100%", (shares) => {
  const above = shares.findIndex((share) => share > 1 + 1e-9);
  if (above >= 0) return { item: above, problem: "is above 100%" };
  const falls = shares.findIndex((share, k) => share < (shares[k - 1] ?? 0));
  if (falls >= 0) return { item: falls, problem: `falls below ${shares[falls - 1] ?? 0}` };
  return shares[shares.length - 1] < 1 - 1e-9
    ? { item: shares.length - 1, problem: "is the last, and does not reach 1" }
    : undefined;
});

const taper = numbers("a yearly factor and, if wanted, its floor, both from 0 to 1, such as 0.96, 50%", (values) => {
  const item = values.findIndex((value, k) => value < 0 || value > 1 || k > 1);
  return item < 0 ? undefined : { item, problem: item > 1 ? "is one too many" : "is not from 0 to 1" };
});

/** Options for the figures that are booked. */
export const YEAR_END_OPTIONS = {
  pattern: {
    kind: pattern,
    help: "The cumulative share of the ultimate that is paid by the end of each development period. By default, from the paid triangle.",
    field: {
      label: "Payment pattern",
      placeholder: "From the paid triangle",
      hint: "Cumulative, such as 20%, 60%, 100%",
    },
  },
  runOffYears: {
    kind: wholeNumber(1, 100),
    help: "The years after the paid triangle's last period over which the rest is paid, evenly.",
    default: 1,
    field: { label: "Years after the last period", placeholder: "1", hint: "Over which the rest is paid." },
  },
  periodsPerYear: {
    kind: wholeNumber(1, 12),
    help: "The development periods in a year. By default as the labels show, and else an origin period is a year.",
  },
  paidCumulative: { kind: yesOrNo, help: "Whether the paid triangle holds running totals, as it does by default." },
  negativeCase: {
    kind: yesOrNo,
    help: "Accepts paid amounts above incurred ones, as case reserves below 0.",
    default: false,
  },
  costOfCapital: {
    kind: numberWhere(
      "a yearly rate from 0 and below 50%: for six per cent, 6% or 0.06",
      (rate) => rate >= 0 && rate < 0.5,
    ),
    help: "The yearly cost of capital in the risk margin.",
    default: 0.06,
    field: { label: "Cost of capital", placeholder: "6%", isRate: true },
  },
  taper: {
    kind: taper,
    help: "Weighs the capital of year t, from 0, by this factor to the power t, but by no less than the floor.",
    field: {
      label: "Taper of the risk margin",
      placeholder: "None",
      hint: "A yearly factor and its floor, such as 0.96, 50%",
    },
  },
  booked: {
    kind: numberWhere("an amount", (value) => Math.abs(value) <= 1e30),
    help: "A booked amount, case reserves included, whose confidence level is wanted.",
    field: { label: "Booked amount", hint: "Gives the confidence level that it stands at." },
  },
} satisfies Record<string, Option>;
