import * as v from "valibot";
import { inputFields, type InputSettings, type SavedForms } from "../input/inputs.js";
import { TERM_NAMES } from "../input/saved-layers.js";
import { DATA_KINDS } from "../input/slots.js";
import { METHOD_NAMES } from "../simulation/methods.js";

/** The name under which the workbook holds the settings. */
export const SETTINGS_KEY = "schnieper";
/** Raise this when an older release would misread what is saved, and keep reading every earlier version. */
export const FORMAT_VERSION = 2;

const FINITE = v.pipe(v.number(), v.finite());
const [POSITIVE, FROM_ZERO] = [v.pipe(FINITE, v.gtValue(0)), v.pipe(FINITE, v.minValue(0))];
const FORMS: Record<keyof SavedForms, v.GenericSchema> = {
  number: FINITE,
  positive: POSITIVE,
  fromZero: FROM_ZERO,
  text: v.string(),
  layers: v.array(v.record(v.picklist(TERM_NAMES), FROM_ZERO)),
};
const wholeNumber = (least: number, most: number = Infinity): v.GenericSchema<number> =>
  v.pipe(v.number(), v.integer(), v.minValue(least), v.maxValue(most));

/** The settings that are no input's. Only E[Z], M and the seed reach formulas; the rest are the pane's. */
const GENERAL = {
  title: v.string("the title"),
  valuationDate: v.string("the valuation date"),
  currency: v.string("the currency"),
  unit: v.string("the unit"),
  meanClaim: v.message(POSITIVE, "E[Z]"),
  replicates: v.message(wholeNumber(2), "M"),
  seed: v.message(wholeNumber(1, 2 ** 32 - 1), "the seed"),
  method: v.picklist(METHOD_NAMES, "the method"),
  levels: v.message(v.pipe(v.array(v.pipe(FINITE, v.gtValue(0), v.ltValue(1))), v.readonly()), "a level"),
  lastVariance: v.picklist(["mack", "zero"], "the last-variance rule"),
  options: v.string("the options text"),
  kind: v.picklist(DATA_KINDS, "the kind of data"),
  // Any name, so that formulas start without the jobs' code. For an unknown job, the pane shows the default one.
  job: v.string("the job"),
};

/** An absent setting takes its default. */
export type Settings = { [Name in keyof typeof GENERAL]?: v.InferOutput<(typeof GENERAL)[Name]> } & InputSettings;

const OF_INPUTS = inputFields().map(({ setting, saved, label }) => [setting, v.message(FORMS[saved], `“${label}”`)]);
// An unknown name is a fault, since it may be a damaged "seed".
const SETTINGS = v.partial(v.strictObject({ ...GENERAL, ...Object.fromEntries(OF_INPUTS) }, "the name of a setting"));
const STORED = v.looseObject({ version: wholeNumber(1) });

export type SavedSettings =
  | { state: "ok"; settings: Settings }
  /** `problem` is a sentence for the user. */
  | { state: "newer" | "damaged"; problem: string };

/** What is wrong with these settings, if anything. */
function faultIn(settings: object): string | undefined {
  const { issues } = v.safeParse(SETTINGS, settings);
  return issues && `${issues[0].message} is not valid`;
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
  if (!v.is(STORED, stored)) return typeof stored === "object" ? damaged("they have no format version") : UNREADABLE;
  const { version, ...fields } = stored;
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
