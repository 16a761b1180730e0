import type { VNode } from "preact";
import { useId, useLayoutEffect, useRef } from "preact/hooks";
import { type CellEffect, cellEffects, type Exclusion } from "../../analysis/fitting/effects.js";
import { complement } from "../../analysis/fitting/judgement-list.js";
import type { Ratio } from "../../model/estimation/judgement.js";
import { InputError } from "../../model/findings/findings.js";
import { parsePlainNumber } from "../../options/kinds.js";
import { amountDecimals, formatCell } from "../../report/format.js";
import { toggledCell, toggledLine, withSelection } from "../state/judgement-edits.js";
import type { Judged, JudgementState } from "../state/judgement.js";
import { Entry } from "./entry.js";
import { makeTabStop, moveFocus } from "./grid-focus.js";

export type Reach = "cell" | "origin" | "diagonal";
export type Shown = "ratio" | "effect" | "residual";

interface GridProps {
  state: JudgementState;
  judged: Judged;
  ratio: Ratio;
  /** The rows to draw. */
  origins: number[];
  reach: Reach;
  shown: Shown;
}

const TITLES = { rate: "New claims over exposure, N/E", decay: "Decrease over known claims, D/C" };
const KEYS: Record<string, Reach> = { o: "origin", d: "diagonal" };
const WIDER: Record<Exclude<Exclusion, "cell">, string> = {
  origin: "Excluded with its origin",
  diagonal: "Excluded with its diagonal",
  window: "Older than the latest diagonals in use",
};

export function signed(value: number, decimals: number): string {
  const text = formatCell(value, "amount", decimals);
  return value > 0 && /[1-9]/.test(text) ? `+${text}` : text;
}

function shadeOf(residual: number = 0): string | undefined {
  // Round as it is shown. The residuals of a period with two cells are ±1, and must both be shaded.
  const size = Math.round(10 * Math.abs(residual)) / 10;
  return size < 1 ? undefined : `${residual > 0 ? "above" : "below"}${size < 2 ? "" : " far"}`;
}

/** One triangle of ratios, in which cells are excluded and means selected. A single triangle's are factors, 1 − D/C. */
export function RatioGrid({ state, judged, ratio, origins, reach, shown }: GridProps): VNode {
  const { book, options, fit, decimals } = judged;
  const id = useId();
  const table = useRef<HTMLTableElement>(null);
  useLayoutEffect(() => makeTabStop(table.current!));
  const isSingle = book.kind === "single";
  const { cells, estimates } = cellEffects(book, options, fit, ratio);
  const periods = [...book.periods.keys()].slice(ratio === "rate" ? 0 : 1);
  const places = ratio === "rate" ? amountDecimals(Math.max(...estimates.map((mean = 0) => Math.abs(mean)))) - 2 : 3;
  const ratioText = (value: number): string => formatCell(isSingle ? 1 - value : value, "amount", Math.max(places, 0));

  const toggle = (target: EventTarget | null, what: Reach): void => {
    const { origin, period } = (target as HTMLElement).dataset;
    if (origin === undefined) return;
    const [i, j] = [Number(origin), Number(period)];
    state.change((present) => {
      if (period === undefined || what === "origin") return toggledLine(present, "excludeOrigins", book.origins[i]);
      if (what === "diagonal") return toggledLine(present, "excludeDiagonals", fit.diagonalOf(i, j));
      const { excludedBy = "cell" } = cells[i][j]!;
      if (excludedBy === "cell") return toggledCell(present, book, ratio, i, j);
      throw new InputError(`${WIDER[excludedBy]}, this cell cannot be restored alone. Remove that judgement below.`);
    });
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const what = event.key === " " || event.key === "Enter" ? reach : KEYS[event.key.toLowerCase()];
    const isCommand = event.ctrlKey || event.metaKey || event.altKey;
    if (!what || isCommand || event.target instanceof HTMLInputElement) return moveFocus(table.current!, event);
    event.preventDefault();
    toggle(event.target, what);
  };
  const select = (j: number, text: string): boolean =>
    state.change((present) => withSelection(present, ratio, book.periods[j], selectionOf(text, isSingle)));

  const drawCell = (cell: CellEffect | undefined, i: number, j: number): VNode => {
    if (!cell) return <td key={j}>{j < book.ages[i] && "–"}</td>;
    const { excludedBy, effect } = cell;
    const residual = cell.residual !== undefined && isSingle ? -cell.residual : cell.residual;
    const texts: Record<Shown, string | undefined> = {
      ratio: ratioText(cell.ratio),
      effect: effect === undefined ? undefined : signed(effect, decimals),
      residual: residual === undefined ? undefined : signed(residual, 1),
    };
    const outcome =
      excludedBy && excludedBy !== "cell"
        ? WIDER[excludedBy]
        : texts.effect
          ? `${excludedBy ? "Excluded. Restoring" : "Excluding"} it changes the reserve by ${texts.effect}`
          : `It cannot be ${excludedBy ? "restored" : "excluded"} alone`;
    const figures = texts.ratio + (texts.residual ? `, residual ${texts.residual}` : "");
    const name = `Origin ${book.origins[i]}, period ${book.periods[j]}: ${figures}. ${outcome}.`;
    const look = excludedBy ? "excluded" : shadeOf(residual);
    return (
      <td key={j} class={look} tabIndex={-1} data-origin={i} data-period={j} aria-label={name} title={name}>
        {texts[shown] ?? "–"}
      </td>
    );
  };
  const drawOrigin = (i: number): VNode => {
    const look = fit.spec.judgement.excludedOrigins.includes(i) ? "excluded" : undefined;
    const name = `Origin ${book.origins[i]}${look ? ", excluded" : ""}`;
    return (
      <tr key={i}>
        <th scope="row" class={look} tabIndex={-1} data-origin={i} aria-label={name}>
          {book.origins[i]}
        </th>
        {periods.map((j) => drawCell(cells[i][j], i, j))}
      </tr>
    );
  };
  const drawSelection = (j: number): VNode => {
    const value = fit.spec.judgement.selected[ratio].mean[j];
    return (
      <td key={j}>
        <Entry
          label={`Selected ${isSingle ? "factor into" : ratio === "rate" ? "N/E in" : "D/C in"} period ${book.periods[j]}`}
          value={value === null ? "" : String(isSingle ? complement(value) : value)}
          tabIndex={-1}
          onEnter={(text) => select(j, text)}
        />
      </td>
    );
  };

  return (
    <div class="ratios">
      <h2 id={id}>{isSingle ? "Link ratios" : TITLES[ratio]}</h2>
      <div class="scroller">
        <table
          ref={table}
          role="grid"
          aria-labelledby={id}
          aria-describedby="grid-keys"
          onClick={({ target }) => toggle(target, reach)}
          onKeyDown={onKeyDown}
          onFocusIn={({ target }) => makeTabStop(table.current!, target as HTMLElement)}
        >
          <thead>
            <tr>
              <th scope="col">Origin</th>
              {periods.map((j) => (
                <th key={j} scope="col">
                  {isSingle ? `${book.periods[j - 1]}–${book.periods[j]}` : book.periods[j]}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>{origins.map(drawOrigin)}</tbody>
          <tfoot>
            <tr>
              <th scope="row">Estimate</th>
              {periods.map((j) => (
                <td key={j}>{estimates[j] === undefined ? "–" : ratioText(estimates[j])}</td>
              ))}
            </tr>
            <tr>
              <th scope="row">Selected</th>
              {periods.map(drawSelection)}
            </tr>
          </tfoot>
        </table>
      </div>
    </div>
  );
}

/** Undefined for an empty field, which gives the estimate back. */
function selectionOf(text: string, isFactor: boolean): number | undefined {
  if (text.trim() === "") return undefined;
  const value = parsePlainNumber(text);
  if (value === undefined) throw new InputError("Type a selection with a point and no commas, such as 1.05.");
  if (isFactor && value < 0) throw new InputError("Type a factor that is not negative.");
  return isFactor ? complement(value) : value;
}
