// Faults of earlier releases. A page that has one is compared with what its release computed, and the fault is named.
import type { InputName } from "../../input/inputs.js";
import type { InputRange } from "../../input/range.js";
import { chosenSegmentOptions } from "../../input/read-segments.js";
import { plainText } from "../../input/records/columns.js";
import { ifValid } from "../../model/findings/findings.js";
import { listed } from "../../model/lists.js";
import { type OptionName, optionsWhere } from "../../options/options.js";
import type { SavedRecord } from "../../report/record/saved.js";
import type { Recomputation } from "./recompute.js";

interface Correction {
  /** Returns the options, ranges or segment that have the fault. There are none if the record does not have it. */
  find(record: SavedRecord): string[];
  /** Changes a copy of the request into what that release computed. */
  reproduce(request: Recomputation, found: string[]): void;
  text(found: string): string;
}

type Cells = InputRange["cells"];

/** Those of these options that the record states, at another value than the default. */
function stated({ input }: SavedRecord, ...names: OptionName[]): string[] {
  return names.filter((name) => ![undefined, "plain", "ultimate"].includes(input.reading[3][name] as string));
}

function dropOptions({ record: { input } }: Recomputation, names: string[]): void {
  input.reading[3] = optionsWhere(input.reading[3], (_, name) => !names.includes(name));
}

const unsupported = ({ input }: SavedRecord): OptionName[] => (input.claims ? ["EZ", "show"] : ["EZ", "show", "law"]);
const isOneYearEnd = ({ sections }: SavedRecord): boolean => sections.includes("rollForward");
const isPortfolio = (record: SavedRecord): boolean => record.provenance.job === "close" && !isOneYearEnd(record);
const optionsColumn = (cells: Cells): number =>
  cells.map((row) => row.findIndex((cell) => plainText(cell) === "options")).find((k) => k >= 0) ?? -1;

/** The options that have no effect without another one, which the record lacks. */
function statedAlone(record: SavedRecord): string[] {
  const { modelError, nextExposure } = record.input.reading[3];
  return [
    ...(modelError ? [] : stated(record, "modelErrorConstants")),
    ...(nextExposure ? [] : stated(record, "aggregateDeductible", "aggregateLimit")),
  ];
}

const OF_0_2_0: Correction[] = [
  {
    find: (record) =>
      record.provenance.job === "price"
        ? [...stated(record, "interval", "horizon", ...unsupported(record)), ...statedAlone(record)]
        : [],
    reproduce: dropOptions,
    text: (found) => `The price ignored these options, although the page lists them: ${found}.`,
  },
  {
    find: (record) =>
      record.provenance.job === "reserve" && record.sections.includes("rate") ? stated(record, "interval") : [],
    reproduce: (request) => (request.sectionOptions = { rate: { interval: undefined } }),
    text: () => "The quantiles of the new origin are not studentised, although the page lists that option.",
  },
  {
    find: (record) => (isOneYearEnd(record) ? [...stated(record, ...unsupported(record)), ...statedAlone(record)] : []),
    reproduce: dropOptions,
    text: (found) => `The year end ignored these options, although the page lists them: ${found}.`,
  },
  {
    find(record) {
      const [, { paid }, , { method }] = record.input.reading;
      const hasPayments = paid || record.input.claims?.paid;
      return isOneYearEnd(record) && hasPayments && (method === "lognormal" || method === "gamma") ? ["method"] : [];
    },
    reproduce: dropOptions,
    text: () => "The page has no provision, because its method cannot give one. No figure is wrong.",
  },
  {
    find: (record) =>
      isPortfolio(record) ? ["paid", "discount", "priorOptions"].filter((name) => name in record.input.reading[1]) : [],
    reproduce: ({ record }, names) => names.forEach((name) => delete record.input.reading[1][name as InputName]),
    text: (found) => `The portfolio ignored these inputs, although the page lists them: ${found}.`,
  },
  {
    find(record) {
      if (isPortfolio(record)) return [];
      const [, ranges, , options] = record.input.reading;
      const own = ifValid(() => chosenSegmentOptions(ranges.new ?? ranges.incurred, options));
      if (own && Object.keys(own).length === 0) return [];
      return [options.segment === undefined ? "its segment" : `segment ${options.segment}`];
    },
    reproduce({ record }) {
      for (const range of Object.values(record.input.reading[1])) {
        const column = optionsColumn(range.cells);
        range.cells = range.cells.map((row) => row.map((cell, k) => (k === column ? null : cell)));
      }
    },
    text: (found) => `The figures ignore what the table's column "options" states for ${found}.`,
  },
];

/** By the version that had the faults. */
const CORRECTIONS = new Map([["0.2.0", OF_0_2_0]]);

/** Returns what the record's release computed, and a line for each of its faults that has been corrected since. */
export function applyCorrections(record: SavedRecord): { request: Recomputation; lines: string[] } {
  const request = { record: structuredClone(record) };
  const lines = (CORRECTIONS.get(record.provenance.version) ?? []).flatMap(({ find, reproduce, text }) => {
    const found = find(record);
    if (found.length === 0) return [];
    reproduce(request, found);
    return `Corrected since version ${record.provenance.version}: ${text(listed(found))} Make the page again.`;
  });
  return { request, lines };
}
