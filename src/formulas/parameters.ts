// The formulas' arguments, with the help that Excel shows for each.
import { type InputName, INPUTS } from "../input/inputs.js";

export type ParameterName =
  InputName | "segments" | "nextExposure" | "EZ" | "M" | "seed" | "levels" | "time" | "options";

export interface Parameter {
  name: ParameterName;
  help: string;
  isRequired?: boolean;
  /** It takes a row or column of values. */
  isList?: boolean;
  /** It is the last, and takes all the remaining arguments. */
  repeats?: boolean;
}

export const optional = (name: InputName): Parameter => ({
  name,
  help: INPUTS[name].help,
  isList: INPUTS[name].isList,
});
export const required = (name: InputName, help: string = INPUTS[name].help): Parameter => ({
  name,
  help,
  isRequired: true,
});

export const BOOK = [required("new"), required("decrease"), required("exposure")];
/** Without D, the first is one cumulative triangle. Excel lets no required argument follow an optional one. */
export const ANY_BOOK = [
  required(
    "new",
    "Triangle of new claims (N), not cumulative; or, with the next two left out, one cumulative triangle of incurred amounts.",
  ),
  optional("decrease"),
  optional("exposure"),
];
export const LAYER = [optional("priority"), optional("limit")];
export const NEXT_EXPOSURE: Parameter = {
  name: "nextExposure",
  help: "Exposure of the origin that is priced, in that origin's money.",
  isRequired: true,
};
export const EZ: Parameter = {
  name: "EZ",
  help: "Mean size of a claim when reported, in the triangles' currency; below the X of CT.CLAIMSIZE. \"auto\" is a fifth of that X. Default: the task pane's setting, else auto.",
};
export const M: Parameter = {
  name: "M",
  help: "Number of replicates to simulate. Default: the task pane's setting, else 100,000.",
};
export const SEED: Parameter = {
  name: "seed",
  help: "Whole number from 1 that fixes the random draws: the same seed gives the same figures. Default: the task pane's setting, else 1.",
};
export const LEVELS: Parameter = {
  name: "levels",
  help: "A probability such as 0.995, or a row or column of them. Default: 50, 75, 90, 95, 99 and 99.5%.",
  isList: true,
};

export const RUN = [M, SEED, LEVELS];

export function time(fallback: string): Parameter {
  const help = `Periods since the origin's start, such as 6.5, or a row or column of them. Default: ${fallback}.`;
  return { name: "time", help, isList: true };
}

/** @param example Text such as the formula takes. */
export function optionsLike(example: string): Parameter {
  return { name: "options", help: `Text such as ${example}, or a range of names and values.` };
}

/** @param remark What the formula's own options do. */
export function optionsThat(remark: string): Parameter {
  return { name: "options", help: `${remark} Text, or a range of names and values.` };
}

export const OPTIONS_ARGUMENT = optionsLike('"lastVariance=mack; headers=no"');
