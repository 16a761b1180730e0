import type { VNode } from "preact";
import { useEffect, useMemo, useRef, useState } from "preact/hooks";
import { describeStray, listJudgements, strayReasons } from "../../analysis/fitting/judgement-list.js";
import type { Subject } from "../../options/reasons.js";
import { formatCell } from "../../report/format.js";
import { jobInputs } from "../state/fields.js";
import { without, withReason } from "../state/judgement-edits.js";
import { type Judged, JudgementState } from "../state/judgement.js";
import type { Pane } from "../state/pane.js";
import { Button, CloseButton, SelectField } from "./controls.js";
import { Entry } from "./entry.js";
import { LeftOut, Notice, WorkbookChanged } from "./notices.js";
import { RatioGrid, type Reach, type Shown, signed } from "./ratio-grid.js";

const REACHES: Record<Reach, string> = { cell: "A cell", origin: "An origin", diagonal: "A diagonal" };
const SHOWN: Record<Shown, string> = { ratio: "Ratios", effect: "Effects on reserve", residual: "Residuals" };
/** A larger triangle is drawn in pages of origins, for speed. */
const MOST_CELLS = 2500;

/** Nothing is computed or drawn while another tab is shown. */
export function JudgementTab({ pane }: { pane: Pane }): VNode | null {
  const state = useMemo(() => new JudgementState(pane), [pane]);
  return pane.tab.value === "Judgement" ? <JudgementPanel state={state} /> : null;
}

function JudgementPanel({ state }: { state: JudgementState }): VNode {
  useEffect(() => {
    const undo = (event: KeyboardEvent): void => {
      if (!(event.ctrlKey || event.metaKey) || event.shiftKey || event.key.toLowerCase() !== "z") return;
      event.preventDefault();
      state.undo();
    };
    document.addEventListener("keydown", undo);
    return () => document.removeEventListener("keydown", undo);
  }, [state]);
  const { pane } = state;
  const judged = state.judged.value;
  if (judged === undefined) return <p class="soft">Give the data on the Data tab, and their ratios appear here.</p>;
  return (
    <>
      <div class="outcome row">
        {typeof judged === "string" ? <Notice kind="error" text={judged} /> : <Reserves judged={judged} />}
        <Button waiting={!state.canUndo.value} onClick={() => state.undo()}>
          Undo
        </Button>
      </div>
      <WorkbookChanged pane={pane} />
      <LeftOut pane={pane} />
      {typeof judged !== "string" && <Triangles state={state} judged={judged} />}
      <Judgements state={state} judged={typeof judged === "string" ? undefined : judged} />
    </>
  );
}

function Reserves({ judged: { reserve, plainReserve, decimals } }: { judged: Judged }): VNode {
  const shown = (value: number | undefined): string =>
    value === undefined ? "None" : formatCell(value, "amount", decimals);
  const figure = (label: string, text: string, look?: string): VNode => (
    <div class={look}>
      <dt>{label}</dt>
      <dd>{text}</dd>
    </div>
  );
  return (
    <dl class="wrap" aria-live="polite" aria-atomic="true">
      {figure("Reserve (IBNR)", shown(reserve))}
      {figure("Without judgement", shown(plainReserve))}
      {figure("Change", plainReserve === undefined ? "–" : signed(reserve - plainReserve, decimals), "change")}
    </dl>
  );
}

function Triangles({ state, judged }: { state: JudgementState; judged: Judged }): VNode {
  const [reach, setReach] = useState<Reach>("cell");
  const [shown, setShown] = useState<Shown>("ratio");
  const [chosen, setPage] = useState("0");
  const { origins, periods, kind } = judged.book;
  const rows = Math.floor(MOST_CELLS / periods.length);
  const pages: Record<string, string> = {};
  for (let i = 0; i < origins.length; i += rows)
    pages[i] = `${origins[i]} to ${origins[i + rows - 1] ?? origins.at(-1)}`;
  const page = chosen in pages ? chosen : "0";
  const drawn = [...origins.keys()].slice(Number(page), Number(page) + rows);
  return (
    <>
      {jobInputs(state.pane.current).includes("layers") && (
        <p class="hint">These are the claims from the ground up. Judgement made here reaches every layer.</p>
      )}
      <div class="grid-choices wrap">
        <SelectField label="A click excludes" choices={REACHES} value={reach} onValue={setReach} />
        <SelectField label="Cells show" choices={SHOWN} value={shown} onValue={setShown} />
        {origins.length > rows && <SelectField label="Origins" choices={pages} value={page} onValue={setPage} />}
      </div>
      <div class="triangles wrap">
        {(kind === "single" ? (["decay"] as const) : (["rate", "decay"] as const)).map((ratio) => (
          <RatioGrid key={ratio} {...{ state, judged, ratio, reach, shown }} origins={drawn} />
        ))}
      </div>
      <p class="hint legend">
        Residual: <span class="below far">−2 or less</span> <span class="below">−1</span> <span class="above">+1</span>{" "}
        <span class="above far">+2 or more</span> <span class="excluded">Excluded</span>
      </p>
      <p class="hint" id="grid-keys">
        A second click restores. Arrow keys move, Space clicks, O takes the origin and D the diagonal. Type a selection
        under its column. Ctrl+Z undoes.
      </p>
    </>
  );
}

function Judgements({ state, judged }: { state: JudgementState; judged?: Judged }): VNode {
  const heading = useRef<HTMLHeadingElement>(null);
  const options = state.options.value;
  const made = listJudgements(options, judged?.fit, state.pane.current.kind);
  const ofTable = state.ofTable();
  const strays = strayReasons({ ...judged?.options, ...options });
  // A reason without its judgement can only be removed, so it has no field.
  const item = (subject: Subject, words: string, reason?: string): VNode => {
    const enter = (text: string): boolean => state.change((present) => withReason(present, subject, text));
    const remove = (): void => {
      // Move the focus, because its button is removed.
      if (state.change((present) => without(present, subject))) heading.current!.focus();
    };
    return (
      <li key={`${subject.option} ${subject.at}`}>
        <div class="row">
          <span class="grow">{words}</span>
          <CloseButton label={`Remove: ${words}`} onClick={remove} />
        </div>
        {reason !== undefined && (
          <Entry label={`Reason: ${words}`} placeholder="Reason" value={reason} onEnter={enter} />
        )}
      </li>
    );
  };
  return (
    <>
      <h2 ref={heading} class="part" tabIndex={-1}>
        Judgements and their reasons
      </h2>
      {made.length + ofTable.length === 0 && (
        <p class="hint">None is made. The tail and a window of diagonals are under Settings.</p>
      )}
      <ul class="judgements">
        {ofTable.map(({ words }) => (
          <li key={words}>{words}. It is in the table's column “options”.</li>
        ))}
        {made.map((each) => item(each, each.words, each.reason ?? ""))}
        {strays.map((reason) => item(reason, describeStray(reason)))}
      </ul>
    </>
  );
}
