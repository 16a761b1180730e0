import type { VNode } from "preact";
import { useEffect, useId, useMemo, useRef, useState } from "preact/hooks";
import { describeStray, listJudgements, strayReasons } from "../../analysis/fitting/judgement-list.js";
import type { Subject } from "../../options/reasons.js";
import { formatCell } from "../../report/format.js";
import { jobInputs } from "../state/fields.js";
import { without, withReason } from "../state/judgement-edits.js";
import { type Judged, JudgementState } from "../state/judgement.js";
import type { Pane } from "../state/pane.js";
import { Button, Icon } from "./controls.js";
import { Entry } from "./entry.js";
import { LeftOut, Notice } from "./notices.js";
import { RatioGrid, type Reach, type Shown, signed } from "./ratio-grid.js";

const REACHES: Record<Reach, string> = { cell: "A cell", origin: "An origin", diagonal: "A diagonal" };
const SHOWN: Record<Shown, string> = { ratio: "Ratios", effect: "Effects on reserve", residual: "Residuals" };
/** A larger triangle is drawn some origins at a time, to stay quick. */
const MOST_CELLS = 2500;

/** Nothing is computed or drawn while another tab is shown. */
export function JudgementTab({ pane }: { pane: Pane }): VNode | null {
  const state = useMemo(() => new JudgementState(pane), [pane]);
  return pane.tab.value === "Judgement" ? <Pointing state={state} /> : null;
}

function Pointing({ state }: { state: JudgementState }): VNode {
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
  if (judged === undefined) return <p class="lead">Give the data on the Data tab, and their ratios appear here.</p>;
  return (
    <div class="pointing">
      <div class="outcome">
        {typeof judged === "string" ? <Notice kind="error" text={judged} /> : <Reserves judged={judged} />}
        <Button waiting={!state.canUndo.value} onClick={() => state.undo()}>
          Undo
        </Button>
      </div>
      {pane.data.unread.value && (
        <Notice
          kind="warning"
          text="The workbook has changed since these data were read."
          action={{ label: "Read them again", perform: () => void pane.refresh() }}
        />
      )}
      <LeftOut pane={pane} />
      {typeof judged !== "string" && <Triangles state={state} judged={judged} />}
      <Judgements state={state} judged={typeof judged === "string" ? undefined : judged} />
    </div>
  );
}

function Reserves({ judged: { reserve, plainReserve, decimals } }: { judged: Judged }): VNode {
  const shown = (value: number | undefined): string =>
    value === undefined ? "None" : formatCell(value, "amount", decimals);
  const change = reserve - (plainReserve ?? reserve);
  return (
    <dl aria-live="polite" aria-atomic="true">
      <div>
        <dt>Reserve (IBNR)</dt>
        <dd>{shown(reserve)}</dd>
      </div>
      <div>
        <dt>Without judgement</dt>
        <dd>{shown(plainReserve)}</dd>
      </div>
      <div class="change">
        <dt>Change</dt>
        <dd>{plainReserve === undefined ? "–" : signed(change, decimals)}</dd>
      </div>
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
      <div class="ways">
        <Choice label="A click excludes" choices={REACHES} value={reach} onChange={setReach} />
        <Choice label="Cells show" choices={SHOWN} value={shown} onChange={setShown} />
        {origins.length > rows && <Choice label="Origins" choices={pages} value={page} onChange={setPage} />}
      </div>
      <div class="triangles">
        {(kind === "single" ? (["decay"] as const) : (["rate", "decay"] as const)).map((ratio) => (
          <RatioGrid key={ratio} {...{ state, judged, ratio, reach, shown }} origins={drawn} />
        ))}
      </div>
      <p class="hint legend">
        Residual: <span class="below far">−2 or less</span> <span class="below">−1</span> <span class="above">+1</span>{" "}
        <span class="above far">+2 or more</span> <span class="excluded">Excluded</span>
      </p>
      <p class="hint" id="pointing-keys">
        A second click restores. Arrow keys move, Space clicks, O takes the origin and D the diagonal. Type a selection
        under its column. Ctrl+Z undoes.
      </p>
    </>
  );
}

interface ChoiceProps<Value extends string> {
  label: string;
  choices: Record<Value, string>;
  value: Value;
  onChange(value: Value): void;
}

function Choice<Value extends string>({ label, choices, value, onChange }: ChoiceProps<Value>): VNode {
  const id = useId();
  return (
    <div>
      <label for={id} class="hint">
        {label}
      </label>
      <select id={id} value={value} onChange={(event) => onChange(event.currentTarget.value as Value)}>
        {Object.entries<string>(choices).map(([choice, text]) => (
          <option key={choice} value={choice}>
            {text}
          </option>
        ))}
      </select>
    </div>
  );
}

function Judgements({ state, judged }: { state: JudgementState; judged?: Judged }): VNode {
  const heading = useRef<HTMLHeadingElement>(null);
  const options = state.options.value;
  const made = listJudgements(options, judged?.fit, state.pane.current.kind);
  const strays = strayReasons({ ...judged?.options, ...options });
  const item = (subject: Subject, words: string, field?: VNode): VNode => {
    const remove = (): void => {
      // The button is about to go.
      if (state.change((given) => without(given, subject))) heading.current!.focus();
    };
    return (
      <li key={`${subject.option} ${subject.at}`}>
        <div class="with-button">
          <span>{words}</span>
          <Button look="subtle" label={`Remove: ${words}`} onClick={remove}>
            <Icon name="close" />
          </Button>
        </div>
        {field}
      </li>
    );
  };
  return (
    <>
      <h2 ref={heading} class="part" tabIndex={-1}>
        Judgements and their reasons
      </h2>
      {made.length === 0 && <p class="hint">None is made. The tail and a window of diagonals are under Settings.</p>}
      <ul class="judgements">
        {made.map((each) =>
          item(
            each,
            each.words,
            <Entry
              label={`Reason: ${each.words}`}
              placeholder="Reason"
              value={each.reason ?? ""}
              onEnter={(text) => state.change((given) => withReason(given, each, text))}
            />,
          ),
        )}
        {strays.map((reason) => item(reason, describeStray(reason)))}
      </ul>
    </>
  );
}
