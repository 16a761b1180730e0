// Computes a section's exhibits, as blocks for the pane, the page and the terminal.
import { NothingToDraw } from "../charts/chart.js";
import { InputError } from "../model/findings/findings.js";
import { leftOutNotes } from "./applied-options.js";
import { type Block, figuresBlock, noteBlocks, problemBlock, problemsOf } from "./blocks.js";
import type { View } from "./context.js";
import { type Exhibit, type Section, tableOfExhibit } from "./exhibit.js";
import type { JobContext } from "./job.js";

export interface LoadedSection {
  section: Section;
  blocks: Block[];
}

type Part = () => Promise<Block[]>;

/** The parts of an exhibit. One may fail, and the others are still shown. */
function partsOf(exhibit: Exhibit, view: View, withCharts: boolean): Part[] {
  const { title, charts, warnings, figures, caption, blocks, notes } = exhibit;
  // The plotting library is slow to load, so it is loaded only when a chart is wanted.
  const draw: Part = async () =>
    (await charts!(view, await import("../charts/index.js"))).map((chart) => ({ kind: "chart", chart }));
  const tabulate: Part = async () => {
    const text = typeof caption === "function" ? await caption(view) : (caption ?? view.titled(title));
    return [view.block(text, await tableOfExhibit(exhibit, view))];
  };
  const parts: (Part | false | undefined)[] = [
    withCharts && charts && draw,
    warnings && (async () => [{ kind: "warnings", warnings: await warnings(view) }]),
    figures && (async () => [figuresBlock(await figures(view))]),
    (!!caption || !(charts || warnings || figures || blocks || notes)) && tabulate,
    blocks && (async () => blocks(view)),
    notes && (async () => noteBlocks(await notes(view))),
  ];
  return parts.filter((part) => !!part);
}

/** A part that the data do not allow becomes a "problem" block that says why. Warnings come first. */
export async function loadSection(section: Section, context: JobContext, withCharts: boolean = true): Promise<Block[]> {
  const blocks: Block[] = [];
  for (const part of section.exhibits.flatMap((exhibit) => partsOf(exhibit, context.view(exhibit), withCharts))) {
    try {
      blocks.push(...(await part()));
    } catch (error) {
      if (!(error instanceof InputError || error instanceof NothingToDraw)) throw error;
      if (!problemsOf(blocks).includes(error.message)) blocks.push(problemBlock(error));
    }
  }
  if (section.exhibits.some(({ warnings }) => warnings)) blocks.push(...noteBlocks(leftOutNotes(context.input)));
  return blocks.sort((a, b) => Number(b.kind === "warnings") - Number(a.kind === "warnings"));
}

/** All at once, so that the workers always have a run to do. The runner keeps the runs within its memory. */
export function loadSections(sections: Section[], context: JobContext, withCharts?: boolean): Promise<LoadedSection[]> {
  return Promise.all(
    sections.map((section) => loadSection(section, context, withCharts).then((blocks) => ({ section, blocks }))),
  );
}
