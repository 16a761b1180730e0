// The record that a page carries in a hidden element, from which the page can be computed again.
import { counted } from "../../model/lists.js";
import type { Block } from "../blocks.js";
import type { JobContext } from "../job.js";
import type { LoadedSection } from "../load.js";
import type { Page } from "../page.js";
import { type Provenance, wholeReport } from "./record.js";
import { type SavedInput, saveInput } from "./saved-input.js";

/** Raise this when an older release would misread a record, and keep reading every earlier format. */
export const RECORD_FORMAT = 1;

export interface SavedRecord {
  format: number;
  provenance: Provenance;
  sections: string[];
  input: SavedInput;
}

/** As JSON in which nothing can pass for markup. JSON itself has no infinity, which an unlimited layer needs. */
export function encodeRecord(record: SavedRecord): string {
  const json = JSON.stringify(record, (_, value: unknown) =>
    typeof value === "number" && !Number.isFinite(value) ? { nonFinite: String(value) } : value,
  );
  return json.replace(/[^ -~]|[<>&]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

export function decodeRecord(text: string): SavedRecord {
  return JSON.parse(text, (_, value) => (value?.nonFinite ? Number(value.nonFinite) : value));
}

/** FNV-1a. It shows a change that is too small to move a figure, and is no signature. */
export function checksum(text: string): string {
  let hash = 0x811c9dc5;
  for (let k = 0; k < text.length; k++) hash = Math.imul(hash ^ text.charCodeAt(k), 0x01000193);
  return (hash >>> 0).toString(16).padStart(8, "0");
}

/** The page of a record, with a note that says what it carries. */
export function pageOfRecord(context: JobContext, record: SavedRecord, sections: LoadedSection[]): Page {
  const data = encodeRecord(record);
  const { claims } = record.input;
  const ofClaims = claims
    ? ` That includes claim-level data: the origin and the ${claims.paid ? "incurred and paid" : "incurred"} amounts ` +
      `of ${counted(claims.origin.length, "claim")}, without their names or other columns.`
    : "";
  const text = `This file carries its input, so that “schnieper verify” can compute its figures again.${ofClaims}`;
  const remarks: Block[] = [{ kind: "note", text: `${text} Checksum of the input: ${checksum(data)}.` }];
  return { ...wholeReport(context, record.provenance, sections, remarks), data };
}

export function standalonePage(context: JobContext, provenance: Provenance, sections: LoadedSection[]): Page {
  const input = saveInput(context.input);
  const ids = sections.map(({ section }) => section.id);
  return pageOfRecord(context, { format: RECORD_FORMAT, provenance, sections: ids, input }, sections);
}
