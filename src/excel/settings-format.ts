import type { RunSettings } from "../analysis/distribution/simulator.js";
import { TERMS } from "../input/read-layers.js";
import { DATA_KINDS } from "../input/slots.js";
import type { DataKind } from "../model/data/book.js";
import type { About } from "../report/about.js";
import { JOB_NAMES, type UserJob } from "../report/jobs.js";
import type { SavedLayer } from "../report/layers.js";
import { METHOD_NAMES, type MethodName } from "../simulation/methods.js";

/** The name under which the workbook holds the settings. */
export const SETTINGS_KEY = "schnieper";
/** Raise this when an older release would misread what is saved, and keep reading every earlier version. */
export const FORMAT_VERSION = 2;

const VARIANCE_RULES = ["mack", "zero"] as const;

/** An absent setting takes its default. Only those of `RunSettings` reach formulas; the rest are the pane's. */
export interface Settings extends RunSettings, About {
  method?: MethodName;
  levels?: readonly number[];
  lastVariance?: (typeof VARIANCE_RULES)[number];
  /** Options as text, as a formula takes them. */
  options?: string;
  /** The kind of the pane's data. For a listing, `priority` and `limit` give the layer. */
  kind?: DataKind;
  priority?: number;
  limit?: number;
  job?: UserJob;
  /** The tower that a listing's price is for. */
  layers?: readonly SavedLayer[];
  discountRate?: number;
  /** The prior valuation's options. Empty text is none; without it, they were as today's. */
  priorOptions?: string;
  correlation?: number;
  priorRate?: number;
}

export type SavedSettings =
  | { state: "ok"; settings: Settings }
  /** `problem` is a sentence for the user. */
  | { state: "newer" | "damaged"; problem: string };

const isText = (value: unknown): boolean => typeof value === "string";
const isPositive = (value: unknown): boolean => Number.isFinite(value) && Number(value) > 0;
const isProbability = (value: unknown): boolean => typeof value === "number" && value > 0 && value < 1;
const isWhole = (value: unknown, least: number): value is number => Number.isInteger(value) && Number(value) >= least;
const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && Object.getPrototypeOf(value) === Object.prototype;
const isLayer = (value: unknown): boolean =>
  isRecord(value) &&
  Object.entries(value).every(([term, amount]) => Object.hasOwn(TERMS, term) && (amount === 0 || isPositive(amount)));

const FIELDS: Record<keyof Settings, { label: string; accepts: (value: unknown) => boolean }> = {
  title: { label: "the title", accepts: isText },
  valuationDate: { label: "the valuation date", accepts: isText },
  currency: { label: "the currency", accepts: isText },
  unit: { label: "the unit", accepts: isText },
  meanClaim: { label: "E[Z]", accepts: isPositive },
  replicates: { label: "M", accepts: (value) => isWhole(value, 2) },
  seed: { label: "the seed", accepts: (value) => isWhole(value, 1) && value < 2 ** 32 },
  method: { label: "the method", accepts: (value) => METHOD_NAMES.some((method) => method === value) },
  levels: { label: "a level", accepts: (value) => Array.isArray(value) && value.every(isProbability) },
  lastVariance: { label: "the last-variance rule", accepts: (value) => VARIANCE_RULES.some((rule) => rule === value) },
  options: { label: "the options text", accepts: isText },
  kind: { label: "the kind of data", accepts: (value) => DATA_KINDS.some((kind) => kind === value) },
  priority: { label: "the priority", accepts: (value) => value === 0 || isPositive(value) },
  limit: { label: "the limit", accepts: isPositive },
  layers: { label: "a layer", accepts: (value) => Array.isArray(value) && value.every(isLayer) },
  discountRate: { label: "the discount rate", accepts: Number.isFinite },
  priorOptions: { label: "last year's judgement", accepts: (value) => typeof value === "string" },
  correlation: { label: "the correlation", accepts: Number.isFinite },
  priorRate: { label: "the prior rate", accepts: isPositive },
  job: { label: "the job", accepts: (value) => JOB_NAMES.some((job) => job === value) },
};

/** What is wrong with these settings, if anything. */
function faultIn(settings: object): string | undefined {
  for (const [name, value] of Object.entries(settings)) {
    // A mangled name may be all that is left of a seed, so it cannot be skipped.
    if (!Object.hasOwn(FIELDS, name)) return "one has an unknown name";
    const { label, accepts } = FIELDS[name as keyof Settings];
    if (!accepts(value)) return `${label} is not valid`;
  }
  return undefined;
}

function damaged(fault: string): SavedSettings {
  return { state: "damaged", problem: `This workbook's saved settings are damaged (${fault}).` };
}

export const UNREADABLE = damaged("they cannot be read");

/** Version 1 knew two kinds of data, and told them apart by the flag `listing`. What it could not hold stays a fault. */
function fromVersion1(fields: Record<string, unknown>): object {
  const { listing, ...others } = fields;
  if ("kind" in others) return { ...others, kind: null };
  if (listing === undefined) return others;
  return { ...others, kind: listing === true ? "listing" : listing === false ? "split" : null };
}

/** Reads what the workbook holds under `SETTINGS_KEY`; null where nothing was ever saved. */
export function decodeSettings(stored: unknown): SavedSettings {
  if (stored === null || stored === undefined) return { state: "ok", settings: {} };
  if (!isRecord(stored)) return UNREADABLE;
  const { version, ...fields } = stored;
  if (!isWhole(version, 1)) return damaged("they have no format version");
  if (version > FORMAT_VERSION) {
    return { state: "newer", problem: "This workbook's settings were saved by a newer release of the add-in." };
  }
  const settings = version === 1 ? fromVersion1(fields) : fields;
  const fault = faultIn(settings);
  return fault === undefined ? { state: "ok", settings } : damaged(fault);
}

/** Throws on settings that could not be read back. */
export function encodeSettings(settings: Settings): object {
  const given = Object.fromEntries(Object.entries(settings).filter(([, value]) => value !== undefined));
  const fault = faultIn(given);
  if (fault !== undefined) throw new Error(`The settings were not saved: ${fault}.`);
  return { version: FORMAT_VERSION, ...structuredClone(given) };
}
