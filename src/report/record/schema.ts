// The shape of the record that a saved page carries, in format 1. Unknown fields are allowed, so a release may add some.
import * as v from "valibot";
import { parseOptions } from "../../input/options.js";
import { DATA_KINDS } from "../../input/slots.js";
import { type Options, writeOptions } from "../../options/options.js";

function areValidOptions(options: unknown): boolean {
  try {
    return v.is(v.looseObject({}), options) && !!parseOptions(writeOptions(options));
  } catch {
    return false;
  }
}

const COUNT = v.pipe(v.number(), v.integer(), v.minValue(0));
const LABELS = v.array(v.union([v.string(), v.number()]));
const TEXTS = v.record(v.string(), v.string());
const CELL = v.nullable(v.union([v.number(), v.nan(), v.string(), v.boolean(), v.looseObject({ error: v.string() })]));

const CLAIMS = v.pipe(
  v.looseObject({
    ...{ origins: LABELS, periods: LABELS, ages: v.array(COUNT), findings: v.array(v.looseObject({})) },
    ...{ origin: v.array(COUNT), start: v.array(COUNT), period: v.array(COUNT) },
    ...{ incurred: v.array(v.number()), paid: v.optional(v.array(v.number())) },
  }),
  v.check(
    ({ origin, start, period, incurred, paid = incurred }) =>
      start.length === origin.length + 1 && [period, incurred, paid].every(({ length }) => length === start.at(-1)),
    "The lengths of its lists do not agree",
  ),
);

const RECORD = v.looseObject({
  format: v.literal(1),
  provenance: v.looseObject({
    ...{ job: v.string(), subject: v.string(), about: TEXTS, data: v.optional(v.string()), sources: TEXTS },
    ...{ version: v.string(), engine: COUNT },
  }),
  sections: v.array(v.string()),
  input: v.looseObject({
    reading: v.looseTuple([
      v.picklist(DATA_KINDS),
      v.record(v.string(), v.looseObject({ cells: v.array(v.array(CELL)) })),
      v.looseObject({ priority: v.number(), limit: v.number() }),
      v.custom<Options>(areValidOptions, "These are not valid options"),
      v.nullish(v.string()),
    ]),
    claims: v.optional(CLAIMS),
    settings: v.looseObject({
      ...{ meanClaim: v.optional(v.number()), replicates: v.optional(COUNT), seed: v.optional(v.number()) },
      ...{ levels: v.optional(v.array(v.number())), optionsText: v.optional(v.string()) },
    }),
  }),
});

/** Returns where a decoded record is not valid and why, or undefined if it is valid. */
export function recordFault(record: unknown): string | undefined {
  const [issue] = v.safeParse(RECORD, record, { abortEarly: true }).issues ?? [];
  if (!issue) return undefined;
  return `${v.getDotPath(issue) ?? "the record"}: ${issue.input === undefined ? "It is missing" : issue.message}.`;
}
