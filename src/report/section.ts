import { NothingToDraw } from "../charts/chart.js";
import type { DataKind } from "../model/data/book.js";
import { InputError } from "../model/findings/findings.js";
import type { Block } from "./blocks.js";
import type { Purpose } from "./jobs.js";
import type { ReportInput, Source } from "./source.js";

export type SectionId =
  | "headline"
  | "origins"
  | "quantiles"
  | "methods"
  | "oneYear"
  | "development"
  | "parameters"
  | "claimSize"
  | "residuals"
  | "sensitivity"
  | "chainLadder"
  | "benchmarks"
  | "tail"
  | "provision"
  | "cashFlows"
  | "runOff"
  | "rollForward"
  | "rate"
  | "tower"
  | "experience"
  | "trend"
  | "backtest"
  | "coverage"
  | "claims"
  | "checks"
  | "record"
  | "facts";

/** A piece of a section that stands or falls by itself. */
export type Part = (source: Source) => Promise<Block[]>;

export interface Section {
  /** Sections for different kinds of data may share one. */
  id: SectionId;
  /** The kinds of data whose reports have it. */
  kinds: readonly DataKind[];
  job: Purpose;
  /** What it needs of the input, if more than its kind. */
  when?: (input: ReportInput) => boolean;
  title: string;
  explanation: string;
  /** Takes many times the main run, so it is computed only when asked for. */
  onRequest?: boolean;
  parts: Part[];
  /** The parts for a terminal, where they are fewer: a chart is slow to load, and would not be shown. */
  brief?: Part[];
}

/**
 * Computes a section. A part that the data do not allow becomes a "problem" block that says why. Warnings come first.
 *
 * @throws CancelledError
 */
export async function loadSection(section: Section, source: Source): Promise<Block[]> {
  const blocks: Block[] = [];
  for (const part of section.parts) {
    try {
      blocks.push(...(await part(source)));
    } catch (error) {
      if (!(error instanceof InputError || error instanceof NothingToDraw)) throw error;
      const finding = error instanceof InputError ? error.findings[0] : undefined;
      if (!problemsOf(blocks).includes(error.message)) blocks.push({ kind: "problem", text: error.message, finding });
    }
  }
  return blocks.sort((a, b) => Number(b.kind === "warnings") - Number(a.kind === "warnings"));
}

/** Why some of a section's figures are missing. */
export function problemsOf(blocks: readonly Block[]): string[] {
  return blocks.flatMap((block) => (block.kind === "problem" ? block.text : []));
}
