import type { VNode } from "preact";
import { useEffect, useState } from "preact/hooks";
import { DEFAULT_REPLICATES, DEFAULT_SEED } from "../../analysis/distribution/simulator.js";
import type { Block, TableBlock } from "../../report/blocks.js";
import { toCsv } from "../../report/csv.js";
import { describeInput } from "../../report/data.js";
import { JOBS } from "../../report/jobs.js";
import { jobOf } from "../../report/sections.js";
import type { Section } from "../../report/section.js";
import { optionsText } from "../state/draft.js";
import { isOfOtherJob } from "../state/fields.js";
import { BrowserPane } from "../state/in-browser.js";
import type { Pane } from "../state/pane.js";
import type { Results } from "../state/results.js";
import { AboutFields } from "./about-fields.js";
import { asFields } from "../state/wording.js";
import { BlockView } from "./block.js";
import { Button } from "./controls.js";
import { Warnings } from "./findings.js";
import { LeftOut, Notice } from "./notices.js";

const OPEN_AT_FIRST: readonly string[] = [
  "origins",
  "quantiles",
  "methods",
  "tower",
  "experience",
  "provision",
  "rollForward",
  "facts",
];

export function ResultsTab({ pane }: { pane: Pane }): VNode {
  const [open, setOpen] = useState(OPEN_AT_FIRST);
  const results = pane.results.value;
  if (!results) return <p class="lead">Give the data, then choose Run to see {JOBS[jobOf(pane.current)].results}.</p>;
  const [headline, ...sections] = results.sections;
  const state = results.stateOf(headline);
  const diagnostics = sections.filter(({ job }) => job === "diagnostics");
  const again = { label: "Run again", perform: (): void => void pane.run() };
  if (state === "cancelled") return <Notice kind="info" text="The run was cancelled." action={again} />;
  if (!Array.isArray(state)) return <p class="lead">Running…</p>;
  const toggle = ({ id }: Section, isOpen: boolean): void =>
    setOpen((ids) => [...ids.filter((other) => other !== id), ...(isOpen ? [id] : [])]);
  const fold = (section: Section): VNode => (
    <details
      key={section.id}
      open={open.includes(section.id)}
      onToggle={(event) => toggle(section, event.currentTarget.open)}
    >
      <summary>{section.job === "diagnostics" ? <h3>{section.title}</h3> : <h2>{section.title}</h2>}</summary>
      {open.includes(section.id) && <SectionBody pane={pane} results={results} section={section} />}
    </details>
  );
  return (
    <>
      {pane.outdated.value && (
        <div class="outdated">
          <Notice kind="warning" text="The data or settings may have changed since this run." action={again} />
        </div>
      )}
      <LeftOut pane={pane} />
      <section class="headline" aria-label={headline.title}>
        <Blocks pane={pane} blocks={state} />
        <p class="hint">{settingsLine(results)}</p>
        <p class="hint">{headline.explanation}</p>
      </section>
      {sections.filter((section) => !diagnostics.includes(section)).map(fold)}
      {diagnostics.length > 0 && (
        <details class="diagnostics">
          <summary>
            <h2>The model's diagnostics</h2>
          </summary>
          {diagnostics.map(fold)}
        </details>
      )}
      {pane instanceof BrowserPane && <h2 class="part">Report</h2>}
      {pane instanceof BrowserPane && <AboutFields pane={pane} />}
      {pane instanceof BrowserPane && (
        <div class="buttons apply">
          <Button
            waiting={pane.busy.value !== undefined}
            onClick={() => pane.savePage((html) => download(`${results.job}.html`, "text/html", html))}
          >
            Save all as HTML
          </Button>
        </div>
      )}
    </>
  );
}

function settingsLine({ inputs: { settings, report } }: Results): string {
  const { meanClaim = "X̂/5", replicates = DEFAULT_REPLICATES, seed = DEFAULT_SEED } = settings;
  const options = optionsText(
    settings.options,
    (name) => !name || (name !== "reason" && !isOfOtherJob(name, settings)),
  );
  const size = report.book.kind === "single" || report.tower ? "" : `E[Z] = ${meanClaim}, `;
  const line = `${describeInput(report)}. ${size}M = ${replicates.toLocaleString("en")}, seed ${seed}.`;
  return options ? `${line} ${asFields(options)}.` : line;
}

function SectionBody({ pane, results, section }: { pane: Pane; results: Results; section: Section }): VNode {
  const state = results.stateOf(section);
  useEffect(() => void (section.onRequest || results.load(section)), [results, section]);
  const waitsForUser = state === "cancelled" || (state === "idle" && section.onRequest);
  return (
    <section aria-label={section.title} aria-busy={!Array.isArray(state) && !waitsForUser}>
      <p class="hint">{section.explanation}</p>
      {Array.isArray(state) ? (
        <Blocks pane={pane} blocks={state} />
      ) : waitsForUser ? (
        <div class="buttons">
          <Button onClick={() => results.load(section)}>Compute</Button>
          <span class="hint">
            {state === "cancelled" ? "It was cancelled." : "This takes many times as long as a run."}
          </span>
        </div>
      ) : (
        <p class="hint">Computing…</p>
      )}
    </section>
  );
}

function Blocks({ pane, blocks }: { pane: Pane; blocks: Block[] }): VNode {
  return (
    <div class="blocks">
      {blocks.flatMap((block, k) => [
        block.kind === "warnings" ? (
          <Warnings key={k} pane={pane} warnings={block.warnings} />
        ) : (
          <BlockView key={k} block={block} />
        ),
        // Not every Excel lets a pane save files. There, the Insert tab puts tables into cells.
        block.kind === "table" && pane instanceof BrowserPane && <SaveTable key={`save ${k}`} block={block} />,
      ])}
    </div>
  );
}

function SaveTable({ block: { title, cells } }: { block: TableBlock }): VNode {
  // Without the byte-order mark, Excel would misread the Greek letters.
  const save = (): void =>
    download(`${title.replace(/[^\p{L}\p{N}]+/gu, " ").trim()}.csv`, "text/csv", `\uFEFF${toCsv(cells)}`);
  return (
    <div class="save">
      <Button look="link" label={`Save as CSV: ${title}`} onClick={save}>
        Save as CSV
      </Button>
    </div>
  );
}

function download(name: string, type: string, content: string): void {
  const href = URL.createObjectURL(new Blob([content], { type }));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
