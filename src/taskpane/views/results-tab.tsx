import type { VNode } from "preact";
import { useEffect, useMemo, useState } from "preact/hooks";
import { splitApplied } from "../../report/applied-options.js";
import type { Block, TableBlock } from "../../report/blocks.js";
import { toCsv } from "../../report/csv.js";
import type { Section } from "../../report/exhibit.js";
import { exhibitsOf, formOf } from "../../report/job.js";
import { itemsBlock, optionItems } from "../../report/record/record.js";
import { jobOf } from "../state/fields.js";
import { BrowserPane } from "../state/in-browser.js";
import type { Pane } from "../state/pane.js";
import type { Results } from "../state/results.js";
import { asFields } from "../state/wording.js";
import { BlockView } from "./block.js";
import { AboutFields, Button, StepButton } from "./controls.js";
import { Warnings } from "./findings.js";
import { LeftOut, Notice } from "./notices.js";

export function ResultsTab({ pane }: { pane: Pane }): VNode {
  const [open, setOpen] = useState<Record<string, boolean>>({});
  const results = pane.results.value;
  if (!results) return <p class="soft">Give the data, then choose Run to see {jobOf(pane.current).choice.results}.</p>;
  const [headline, ...sections] = results.sections;
  const state = results.stateOf(headline);
  const diagnostics = sections.filter(({ isDiagnostic }) => isDiagnostic);
  const again = { label: "Run again", perform: (): void => void pane.run() };
  if (state === "cancelled") return <Notice kind="info" text="The run was cancelled." action={again} />;
  if (!Array.isArray(state)) return <p class="soft">Running…</p>;
  const toggle = ({ id }: Section, isOpen: boolean): void => setOpen((others) => ({ ...others, [id]: isOpen }));
  const isOpen = (section: Section): boolean => open[section.id] ?? !!section.isOpen;
  const fold = (section: Section): VNode => (
    <details key={section.id} open={isOpen(section)} onToggle={(event) => toggle(section, event.currentTarget.open)}>
      <summary>{section.isDiagnostic ? <h3>{section.title}</h3> : <h2>{section.title}</h2>}</summary>
      {isOpen(section) && <SectionBody pane={pane} results={results} section={section} />}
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
      {pane instanceof BrowserPane && <SavePage pane={pane} name={`${results.paneReport.report.request.job}.html`} />}
    </>
  );
}

function SavePage({ pane, name }: { pane: BrowserPane; name: string }): VNode {
  return (
    <>
      <h2 class="part">Report</h2>
      <AboutFields pane={pane} />
      <div class="buttons part">
        <StepButton pane={pane} onClick={() => pane.savePage((html) => download(name, "text/html", html))}>
          Save all as HTML
        </StepButton>
      </div>
    </>
  );
}

function settingsLine({ paneReport: { report }, context, sections }: Results): string {
  const { meanClaim = "X̂/5", replicates, seed } = context.settings;
  const { applied } = splitApplied(report, exhibitsOf(sections));
  const size = formOf(report).hasNoMeanClaim ? "" : `E[Z] = ${meanClaim}, `;
  const line = `${report.data.description}. ${size}M = ${replicates.toLocaleString("en")}, seed ${seed}.`;
  return applied ? `${line} ${asFields(applied)}.` : line;
}

function SectionBody({ pane, results, section }: { pane: Pane; results: Results; section: Section }): VNode {
  const state = results.stateOf(section);
  useEffect(() => void (section.onRequest || results.load(section)), [results, section]);
  // A page has these in its record.
  const optionsBlock = useMemo(() => {
    const exhibits = exhibitsOf(results.sections.filter(({ onRequest }) => !onRequest));
    return itemsBlock("Options and judgement", optionItems(results.paneReport.report, exhibits));
  }, [results]);
  const waitsForUser = state === "cancelled" || (state === "idle" && section.onRequest);
  return (
    <section aria-label={section.title} aria-busy={!Array.isArray(state) && !waitsForUser}>
      <p class="hint">{section.explanation}</p>
      {Array.isArray(state) ? (
        <Blocks pane={pane} blocks={section.id === "facts" ? [...state, optionsBlock] : state} />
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
    <div class="save small">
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
