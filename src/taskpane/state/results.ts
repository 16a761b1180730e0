import { type Signal, signal } from "@preact/signals";
import type { PaneReport } from "../../excel/pane-report.js";
import { runner } from "../../excel/runtime.js";
import { messageOf } from "../../model/findings/findings.js";
import type { Block } from "../../report/blocks.js";
import { ReportContext } from "../../report/context.js";
import type { Section } from "../../report/exhibit.js";
import { type JobContext, sectionsIn } from "../../report/job.js";
import { loadSection } from "../../report/load.js";
import { CancelledError } from "../../runner/runner.js";

type SectionState = "idle" | "loading" | "cancelled" | Block[];

/** One run's sections, each computed when it is first wanted. */
export class Results {
  readonly sections: readonly Section[];
  private readonly states: Signal<Record<string, SectionState>> = signal({});
  private readonly loads = new Map<Section, Promise<SectionState>>();
  private cancellation = new AbortController();
  context: JobContext;

  constructor(readonly paneReport: PaneReport) {
    this.sections = sectionsIn(paneReport.report, "page");
    this.context = this.newContext();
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
    this.context = this.newContext();
  }

  private newContext(): JobContext {
    return new ReportContext(this.paneReport.report, { runner, signal: this.cancellation.signal });
  }

  private async compute(section: Section): Promise<SectionState> {
    const set = (state: SectionState): SectionState => {
      this.states.value = { ...this.states.peek(), [section.id]: state };
      return state;
    };
    set("loading");
    try {
      return set(await loadSection(section, this.context));
    } catch (error) {
      this.loads.delete(section);
      if (error instanceof CancelledError) return set("cancelled");
      return set([{ kind: "problem", text: `This could not be computed; Run tries again. ${messageOf(error)}` }]);
    }
  }
}
