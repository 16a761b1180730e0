import { msg, offer, type Phrase } from "./phrase.js";

/** An error leaves no figure. With a warning the figure may mislead. A note is for the record. */
export type Severity = "error" | "warning" | "note";

/** The heading under which SCHNIEPER.CHECK lists a finding. */
export type FindingKind = "read" | "error" | "note" | "test";

export interface FindingDeclaration {
  kind: FindingKind;
  severity: Severity;
  /** What to do about it, where the message does not say. A list of warnings adds this to the message. */
  advice?: Phrase;
}

const ERROR = { kind: "error", severity: "error" } as const;
const WARNING = { kind: "note", severity: "warning" } as const;
const NOTE = { kind: "note", severity: "note" } as const;
const READ = { kind: "read", severity: "note" } as const;
const advising = (advice: Phrase): FindingDeclaration => ({ ...WARNING, advice });

/** Every code that a finding can have. Programs rely on them: add one, and never rename one. */
export const FINDING_CODES = {
  "bad-input": ERROR, // Of `new InputError("text")`, which names no code.
  remark: NOTE, // One that a program gave with its book.

  // Arguments and options.
  "bad-argument": ERROR,
  "bad-option": ERROR,
  "option-not-honoured": ERROR,
  "bad-judgement": ERROR,
  "past-limit": ERROR,

  // Files.
  "file-access": ERROR, // The system cannot read or write it.
  "bad-file": ERROR, // It is damaged, or neither a text table nor an xlsx workbook.
  "missing-sheet": ERROR, // No sheet or file has the name that is needed.
  "ambiguous-sheet": ERROR, // Several sheets or files may hold the same part.
  "mixed-decimals": ERROR, // One file has a decimal comma, which puts another's points in doubt.

  // Faults in ranges and tables. What is ambiguous could be read in more than one way.
  "no-data": ERROR,
  "bad-label": ERROR, // An origin, period, date or claim is missing or cannot be read.
  "bad-spacing": ERROR, // Origins or periods are uneven, or do not fit one another.
  "duplicate-label": ERROR,
  "duplicate-row": ERROR,
  "missing-column": ERROR,
  "ambiguous-column": ERROR,
  "ambiguous-labels": ERROR, // Numbers may be labels or amounts.
  "ambiguous-shape": ERROR,
  "ambiguous-step": ERROR, // The length of a period or an origin is in doubt.
  "ranges-differ": ERROR, // In their origins or periods.
  "exposures-differ": ERROR, // Between the rows of one origin.
  "several-segments": ERROR, // A table holds several, and option segment chooses none.
  "unknown-segment": ERROR,
  "counts-as-amounts": ERROR, // The column that would be read may hold numbers of claims.
  "blank-amount": ERROR, // In a listing, after an amount of the same claim.
  "looks-like-movements": ERROR, // A listing's amounts may be changes, not totals to date.
  "ledger-signs": ERROR, // Most of a listing's amounts are negative.
  "ambiguous-start": ERROR, // A listing may lack its early valuations.
  "before-origin": ERROR, // An amount is dated before its origin starts.
  "beyond-diagonal": ERROR,
  "title-disagrees": ERROR, // A range's title says that it holds something else.
  "cumulative-in-doubt": ERROR, // Increments look like running totals, or the reverse.
  "cumulative-hole": ERROR, // A running total is blank, or a 0 that is out of place.
  "blank-corner": ERROR, // Early valuations may be unrecorded.
  "several-triangles": ERROR,

  // Readings that may be wrong.
  "labels-as-amounts": WARNING, // Numbers that look like labels are read as amounts.
  "labels-as-exposure": advising("If they are origins, select the exposures too."),
  "order-assumed": WARNING, // Taken as oldest first, though newest first would fit.
  // A range without labels follows another's unusual order.
  "order-borrowed": advising("If that is wrong, give it labels."),
  "sign-assumed": WARNING, // Read as decreases, though the title leaves the sign open.
  "looks-cumulative": WARNING,
  "looks-incremental": WARNING,
  "step-assumed": WARNING, // Option ages leaves the step open, and it is taken as 1.
  "empty-diagonal": WARNING, // The latest diagonal's zeros are read as data.
  "incomplete-period": WARNING, // The latest valuation falls inside a period, which is taken as complete.
  "incomplete-year": advising("If it is not, leave that valuation out."), // As above, in months.
  "incurred-to-zero": WARNING, // Perhaps a cell is blank by mistake.
  "zero-exposure": advising("If it has business, enter its exposure."), // No new claims are projected.
  "negative-claim": WARNING, // A claim's incurred is below 0, and counts as 0.
  "claim-reopened": WARNING, // A 0 between two amounts of a claim may be a blank.
  "claim-ends-blank": WARNING, // A blank after a claim's last amount is read as 0.
  "listing-taken-whole": WARNING, // Its first row is late, and earlier valuations are read as 0.
  "segments-together": WARNING, // A listing's segments are summed.
  "lone-valuation": WARNING, // Only one origin has a row at the latest valuation.
  "no-later-claims": WARNING, // The listing may lack its youngest origins.

  // Readings for the record.
  "blank-as-zero": NOTE,
  "blank-carried": NOTE, // A claim keeps its amount over a blank.
  "listing-starts-late": NOTE, // Its early valuations are unrecorded.
  "segment-read": READ,
  "newest-first": NOTE,
  "cells-left-out": NOTE, // Factors, an ultimate or the like, beside or below a triangle.
  "unrecorded-cells": NOTE, // A triangle starts at a later valuation than its oldest origin.
  "exposure-column": NOTE, // Which of two columns is taken as the exposure.
  "empty-origins-left-out": NOTE,
  "later-origins-left-out": NOTE, // They have an exposure, and start after the latest diagonal.
  "origins-past-ages": NOTE, // Empty origins that option ages does not reach are left out.
  "range-read": READ, // Which cells hold the amounts and labels.
  "listing-read": READ, // Its rows, claims and columns.
  "origins-read": READ,
  "periods-read": READ,
  "diagonal-read": READ,
  "cumulative-read": READ, // The triangles are running totals.
  "increments-read": READ, // A triangle on its own holds increments.
  "increases-read": READ, // The second triangle holds increases.
  "incurred-read": READ, // The second triangle holds incurred amounts.

  // The book.
  "bad-shape": ERROR,
  "bad-amount": ERROR,
  "negative-incurred": ERROR,
  "decrease-from-zero": ERROR,
  "rise-from-zero": ERROR,
  "negative-new": NOTE,
  "decrease-above-opening": NOTE,

  // The fit.
  "too-few-cells": ERROR,
  "not-simulable": ERROR,
  "no-claim-size": ERROR,
  overflow: ERROR,
  "no-simulation": WARNING,
  "tiny-exposure": WARNING,
  "tiny-opening": WARNING,
  "small-opening": WARNING,
  "rises-left-out": WARNING,
  "claims-above-limit": WARNING,
  "no-new-variance": WARNING,
  "no-decrease-variance": WARNING,
  "unseen-new": advising(msg`If claims may still be reported then, ${offer("selectLambda", undefined, "give")}.`),
  "unseen-decrease": advising(msg`If claims may still move then, ${offer("selectDelta", undefined, "give")}.`),
  "claims-wiped-out": WARNING,
  "last-variance-rule": READ,
  judgement: READ,

  // The run.
  "fixed-claim-size": WARNING,
  "selection-not-met": WARNING,
  "mean-gap": WARNING,
  "deviation-gap": WARNING,
  "rule-gap": NOTE,
  "rule-understates": WARNING, // The gap leaves the simulation the narrower.

  // Pricing.
  "bad-terms": ERROR,
  "missing-index": ERROR,
  "below-threshold": ERROR,
  "as-if-reserve": ERROR,
  "looks-truncated": WARNING,
  "development-cut": WARNING,
  "unpriced-layer": WARNING,
  "few-claims": advising("Set it beside an exposure rating, or beside a lower layer."),

  // Year end.
  "implausible-tail": ERROR,
  "bad-rate": ERROR,
  "short-curve": ERROR,
  "paid-above-incurred": ERROR,

  // Portfolios.
  "bad-correlation": ERROR,

  // Tests of the assumptions.
  "assumption-fails": { kind: "test", severity: "warning" },
  "assumption-holds": { kind: "test", severity: "note" },
  "assumption-untested": { kind: "test", severity: "note" },
} as const satisfies Record<string, FindingDeclaration>;

/** What a finding is about, such as "rise-from-zero". A code stays the same when its message is reworded. */
export type FindingCode = keyof typeof FINDING_CODES;
