/** An error leaves no figure. With a warning the figure may mislead. A note is for the record. */
export type Severity = "error" | "warning" | "note";

/** The heading under which SCHNIEPER.CHECK lists a finding. */
export type FindingKind = "read" | "error" | "note" | "test";

const ERROR = { kind: "error", severity: "error" } as const;
const WARNING = { kind: "note", severity: "warning" } as const;
const NOTE = { kind: "note", severity: "note" } as const;
const READ = { kind: "read", severity: "note" } as const;

/** Every code that a finding can have. Programs rely on them: add one, and never rename one. */
export const FINDING_CODES = {
  error: ERROR,
  note: NOTE,
  read: READ,

  // Arguments and options.
  "bad-argument": ERROR,
  "bad-option": ERROR,
  "option-not-honoured": ERROR,
  "bad-judgement": ERROR,
  "past-limit": ERROR,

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
  "no-new-variance": WARNING,
  "no-decrease-variance": WARNING,
  "unseen-new": WARNING,
  "unseen-decrease": WARNING,
  "claims-wiped-out": WARNING,
  "last-variance-rule": READ,
  judgement: READ,

  // The run.
  "fixed-claim-size": WARNING,
  "deviation-gap": WARNING,
  "rule-gap": NOTE,

  // Tests of the assumptions.
  "assumption-fails": { kind: "test", severity: "warning" },
  "assumption-holds": { kind: "test", severity: "note" },
  "assumption-untested": { kind: "test", severity: "note" },
} as const satisfies Record<string, { kind: FindingKind; severity: Severity }>;

export type FindingCode = keyof typeof FINDING_CODES;
