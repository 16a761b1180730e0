// The pane's fields. Most of them, and their groups, follow from the declarations of options, inputs and jobs.
import { DEFAULT_LEVELS, DEFAULT_REPLICATES, DEFAULT_SEED } from "../../analysis/distribution/simulator.js";
import type { Settings } from "../../excel/settings.js";
import { inputFields, type InputName, INPUTS, type InputSettings } from "../../input/inputs.js";
import { type Slot, slotsFor } from "../../input/slots.js";
import { JOBS, jobsFor } from "../../jobs/jobs.js";
import type { DataKind } from "../../model/data/book.js";
import { levelText } from "../../model/findings/findings.js";
import { JUDGEMENT_OPTIONS } from "../../options/judgement.js";
import type { Field } from "../../options/option.js";
import { isReadingOption, OPTION_NAMES, type OptionName, OPTIONS } from "../../options/options.js";
import { ABOUT_LABELS, ABOUT_NAMES } from "../../report/about.js";
import type { Job, JobForm } from "../../report/job.js";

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
  other: { label: "Other options", hint: "As a formula takes them, such as sampler=exact; selectLambda=0@7" },
} satisfies Record<string, Field>;

export type FieldName = keyof typeof SETTING_FIELDS | keyof InputSettings | OptionName;

const WITH_FIELD = OPTION_NAMES.filter((name) => OPTIONS[name].field);

const OPTION_FIELDS = Object.fromEntries(WITH_FIELD.map((name) => [name, OPTIONS[name].field]));

const INPUT_FIELDS = Object.fromEntries(inputFields().map((field) => [field.setting, field]));

export const FIELDS: Record<FieldName, Field> = {
  ...SETTING_FIELDS,
  ...({ ...INPUT_FIELDS, ...OPTION_FIELDS } as Record<keyof InputSettings | OptionName, Field>),
};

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

/** The first of the jobs behind the user's choice. Another may take its place once the data are read. */
export const jobOf = (settings: Settings): Job => jobsFor(settings)[0];
export const formIn = (settings: Settings, job: Job = jobOf(settings)): JobForm => job.forms[settings.kind ?? "split"]!;
const formsIn = (settings: Settings): JobForm[] => jobsFor(settings).map((job) => formIn(settings, job));

/** The fields that a job has on the Data tab. */
export function fieldsOfForm({ inputs, options = [] }: JobForm): FieldName[] {
  return [...inputFields(inputs).flatMap(({ setting, isAdvanced }) => (isAdvanced ? [] : setting)), ...options];
}

const OF_ANY_JOB = JOBS.flatMap(({ forms }) => Object.values(forms).flatMap(fieldsOfForm));

export const jobFields = (settings: Settings): FieldName[] => formsIn(settings).flatMap(fieldsOfForm);
export const jobInputs = (settings: Settings): InputName[] => formsIn(settings).flatMap(({ inputs }) => inputs);
/** The ranges that the chosen job takes besides the claims and their exposure. */
export const jobSlots = (settings: Settings): Slot[] =>
  jobInputs(settings).filter((name): name is Slot => !!INPUTS[name].range);
export const slotsOf = (settings: Settings): Slot[] => [...slotsFor(settings.kind), ...jobSlots(settings)];

/** Such a field keeps its text, but is hidden and has no effect on a run. */
export function isOfOtherJob(name: FieldName, settings: Settings): boolean {
  if (name === "method") return !!formIn(settings).hasOwnMethod;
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
  ...inputFields().flatMap(({ setting, isAdvanced }) => (isAdvanced ? setting : [])),
  "other",
];
