import { type Signal, signal } from "@preact/signals";
import type { Block } from "../../report/blocks.js";
import type { UserJob } from "../../report/jobs.js";
import { loadSection, type Section } from "../../report/section.js";
import { jobOf, sectionsFor } from "../../report/sections.js";
import { Source } from "../../report/source.js";
import { CancelledError, type Runner } from "../../runner/runner.js";
import { messageOf } from "../../model/findings/findings.js";
import type { Inputs } from "../../excel/inputs.js";

export type SectionState = "idle" | "loading" | "cancelled" | Block[];

/** One run's sections, each computed when it is first wanted. */
export class Results {
  readonly job: UserJob;
  readonly sections: readonly Section[];
  readonly states: Signal<Record<string, SectionState>> = signal({});
  private readonly loads = new Map<Section, Promise<SectionState>>();
  private cancellation = new AbortController();
  private source: Source;

  constructor(
    readonly inputs: Inputs,
    private readonly runner: Runner,
  ) {
    this.job = jobOf(inputs.settings);
    this.sections = sectionsFor(inputs.report.book.kind, this.job, inputs.report);
    this.source = this.newSource();
  }

  stateOf({ id }: Section): SectionState {
    return this.states.value[id] ?? "idle";
  }

  /** Never rejects: a failure becomes the section's content. */
  load(section: Section): Promise<SectionState> {
    if (!this.loads.has(section)) this.loads.set(section, this.compute(section));
    return this.loads.get(section)!;
  }

  /** Stops what is being computed. What is finished stays. */
  cancel(): void {
    this.cancellation.abort();
    this.cancellation = new AbortController();
    this.source = this.newSource();
  }

  private newSource(): Source {
    return new Source(this.inputs.report, { runner: this.runner, signal: this.cancellation.signal });
  }

  private async compute(section: Section): Promise<SectionState> {
    const set = (state: SectionState): SectionState => {
      this.states.value = { ...this.states.peek(), [section.id]: state };
      return state;
    };
    set("loading");
    try {
      return set(await loadSection(section, this.source));
    } catch (error) {
      this.loads.delete(section);
      if (error instanceof CancelledError) return set("cancelled");
      return set([{ kind: "problem", text: `This could not be computed; Run tries again. ${messageOf(error)}` }]);
    }
  }
}
