// The pane's fields. Those of options, and the groups that they stand in, follow from the options' declarations.
import { DEFAULT_LEVELS, DEFAULT_REPLICATES, DEFAULT_SEED } from "../../analysis/distribution/simulator.js";
import type { Settings } from "../../excel/settings.js";
import { type Slot, slotsFor } from "../../input/slots.js";
import type { DataKind } from "../../model/data/book.js";
import { levelText } from "../../model/findings/findings.js";
import { JUDGEMENT_OPTIONS } from "../../options/judgement.js";
import { ABOUT_LABELS, ABOUT_NAMES } from "../../report/about.js";
import type { UserJob } from "../../report/jobs.js";
import type { Field } from "../../options/option.js";
import { isReadingOption, OPTION_NAMES, type OptionName, OPTIONS } from "../../options/options.js";
import { jobOf } from "../../report/sections.js";
import { YEAR_END_FIELDS } from "./year-end.js";

const SETTING_FIELDS = {
  title: { label: ABOUT_LABELS.title, placeholder: "Not stated" },
  valuationDate: { label: ABOUT_LABELS.valuationDate, placeholder: "Not stated" },
  currency: { label: ABOUT_LABELS.currency, placeholder: "Not stated" },
  unit: { label: ABOUT_LABELS.unit, placeholder: "Not stated", hint: "Such as thousands. It scales nothing." },
  meanClaim: { label: "Mean claim size, E[Z]" },
  replicates: {
    label: "Replicates, M",
    placeholder: DEFAULT_REPLICATES.toLocaleString("en"),
    hint: "About a million settle a 99.5% quantile.",
  },
  seed: { label: "Seed", placeholder: String(DEFAULT_SEED), hint: "The same seed gives the same figures." },
  levels: { label: "Quantile levels", placeholder: DEFAULT_LEVELS.map(levelText).join(", ") },
  kind: { label: "Kind of data", choices: { "": "N and D", single: "One triangle", listing: "Claim listing" } },
  job: { label: "Job" },
  layers: { label: "Layers" },
  priority: { label: "Priority", placeholder: "0" },
  limit: { label: "Limit", placeholder: "None" },
  ...YEAR_END_FIELDS,
  other: { label: "Other options", hint: "As a formula takes them, such as sampler=exact; selectLambda=0@7" },
} satisfies Record<string, Field>;

export type FieldName = keyof typeof SETTING_FIELDS | OptionName;

const WITH_FIELD = OPTION_NAMES.filter((name) => OPTIONS[name].field);

const OPTION_FIELDS = Object.fromEntries(WITH_FIELD.map((name) => [name, OPTIONS[name].field]));

export const FIELDS: Record<FieldName, Field> = { ...SETTING_FIELDS, ...(OPTION_FIELDS as Record<OptionName, Field>) };

/** These two have a place of their own in the saved settings. The other options are saved as one text. */
export const RUN_OPTION_FIELDS: readonly OptionName[] = ["method", "lastVariance"];
export const TEXT_FIELDS = WITH_FIELD.filter((name) => !RUN_OPTION_FIELDS.includes(name));

const readingFields = (without: "triangles" | "listing"): OptionName[] =>
  TEXT_FIELDS.filter((name) => isReadingOption(name) && OPTIONS[name].for !== without);

export const READING_FIELDS: Record<DataKind, OptionName[]> = {
  split: readingFields("listing"),
  single: readingFields("listing").filter((name) => name !== "second"),
  listing: [
    ...readingFields("triangles"),
    ...TEXT_FIELDS.filter((name) => !isReadingOption(name) && OPTIONS[name].for === "listing"),
  ],
};
const OF_YEAR_END = [
  "discountRate",
  "booked",
  "costOfCapital",
  "runOffYears",
  "pattern",
  "taper",
  "priorOptions",
] as const;
/** What each job asks for besides the data. The fields of the other jobs keep their text, out of sight. */
const JOB_FIELDS: Record<UserJob, Partial<Record<DataKind, FieldName[]>>> = {
  reserve: { listing: ["priority", "limit"] },
  price: {
    split: ["nextExposure", "exposureTrend", "aggregateDeductible", "aggregateLimit", "trendTo"],
    listing: ["layers", "nextExposure", "threshold", "trend", "exposureTrend", "trendTo"],
  },
  close: {
    split: [...OF_YEAR_END, "correlation"],
    single: [...OF_YEAR_END, "correlation"],
    listing: ["priority", "limit", ...OF_YEAR_END],
  },
};
const OF_ANY_JOB = Object.values(JOB_FIELDS).flatMap((byKind) => Object.values(byKind).flat());

export function jobFields(settings: Settings): FieldName[] {
  return JOB_FIELDS[jobOf(settings)][settings.kind ?? "split"] ?? [];
}

/** The ranges that a job takes besides the data. */
const JOB_SLOTS: Partial<Record<UserJob, Partial<Record<DataKind, Slot[]>>>> = {
  price: { listing: ["index"] },
  close: { split: ["paid", "discount"], single: ["paid", "discount"], listing: ["discount"] },
};

export function jobSlots(settings: Settings): Slot[] {
  return JOB_SLOTS[jobOf(settings)]?.[settings.kind ?? "split"] ?? [];
}

export function slotsOf(settings: Settings): Slot[] {
  return [...slotsFor(settings.kind), ...jobSlots(settings)];
}

export function hasTower(settings: Settings): boolean {
  return jobFields(settings).includes("layers");
}

/** Such a field has no say in a run. */
export function isOfOtherJob(name: FieldName, settings: Settings): boolean {
  return OF_ANY_JOB.includes(name) && !jobFields(settings).includes(name);
}

/** The fields that are saved as soon as they are left: those of the Data tab, and of a report's head. */
export const DATA_FIELDS: readonly FieldName[] = [
  ...ABOUT_NAMES,
  ...Object.values(READING_FIELDS).flat(),
  "kind",
  "job",
  ...OF_ANY_JOB,
];
export const JUDGEMENT_FIELDS = TEXT_FIELDS.filter((name) => name in JUDGEMENT_OPTIONS);
export const FURTHER_FIELDS: readonly FieldName[] = [
  ...TEXT_FIELDS.filter((name) => !DATA_FIELDS.includes(name) && !JUDGEMENT_FIELDS.includes(name)),
  "priorRate",
  "other",
];
