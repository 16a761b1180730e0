// Every method, by the name that the option `method` takes. The option, the pane and saved settings follow this list.
import type { LawName } from "../model/laws/fitted-law.js";
import { continuous } from "./methods/continuous.js";
import { claims } from "./methods/listed-claims.js";
import { residual } from "./methods/residual.js";
import { timeseries } from "./methods/time-series.js";

export const BOOTSTRAPS = { continuous, residual, timeseries };

/** These are fitted to the closed-form mean and MSEP, and have a total only. */
const LAWS = {
  lognormal: { title: "Log-normal", label: "Log-normal law" },
  gamma: { title: "Gamma", label: "Gamma law" },
} satisfies Record<LawName, object>;

export const METHODS = { ...BOOTSTRAPS, ...LAWS };
export const DRAWN_METHODS = { ...BOOTSTRAPS, claims };

export type BootstrapName = keyof typeof BOOTSTRAPS;
export type MethodName = keyof typeof METHODS;

export const BOOTSTRAP_NAMES = Object.keys(BOOTSTRAPS) as BootstrapName[];
export const METHOD_NAMES = Object.keys(METHODS) as MethodName[];

type Bootstraps = typeof DRAWN_METHODS;

/** The name and settings of a bootstrap, as they stand in a RunSpec. */
export type Method = {
  [Name in keyof Bootstraps]: { name: Name } & Parameters<Bootstraps[Name]["create"]>[1];
}[keyof Bootstraps];
export type ContinuousMethod = Extract<Method, { name: "continuous" }>;

export function isLaw(name: MethodName): name is LawName {
  return name in LAWS;
}

export function titleOf(name: MethodName | Method["name"]): string {
  return { ...METHODS, ...DRAWN_METHODS }[name].title;
}
