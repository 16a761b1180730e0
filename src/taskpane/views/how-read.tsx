import type { VNode } from "preact";
import { useMemo, useState } from "preact/hooks";
import { column, tabulate } from "../../formulas/table.js";
import type { OneBook } from "../../jobs/shared/book.js";
import type { Book } from "../../model/data/book.js";
import type { Finding } from "../../model/findings/findings.js";
import { counted } from "../../model/lists.js";
import type { TableBlock } from "../../report/blocks.js";
import { amountDecimals } from "../../report/format.js";
import { tableBlock } from "../../report/tabulate.js";
import type { Pane } from "../state/pane.js";
import { BlockView } from "./block.js";
import { Button, Icon } from "./controls.js";
import { FindingList } from "./findings.js";

const SHOWN_AT_FIRST = 5;
/** The summary line and the table show the first three, and each result names its last-variance rule. */
const SHOWN_ELSEWHERE: readonly Finding["code"][] = [
  "origins-read",
  "periods-read",
  "diagonal-read",
  "last-variance-rule",
];

export function HowRead({ pane }: { pane: Pane }): VNode {
  const [all, setAll] = useState(false);
  const { findings, paneReport } = pane.data.reading.value;
  const { book, exposure } = (paneReport?.report.data ?? {}) as Partial<OneBook>;
  const diagonal = useMemo(() => book && latestDiagonal(book, exposure), [book, exposure]);
  const ofKind = (kind: Finding["kind"]): Finding[] => findings.filter((finding) => finding.kind === kind);
  const doubts = [...ofKind("error"), ...ofKind("note")];
  const list = (items: Finding[]): VNode => <FindingList pane={pane} findings={items} />;
  const errors = ofKind("error").length;
  const step = book && book.step > 1 ? `, ${book.step} to an origin period` : "";
  return (
    <>
      <div role="status">
        {book && (
          <p class="verdict strong with-icon">
            <Icon name="success" />
            <span>
              <span>{extent(book.origins, "origin")},</span> <span>{extent(book.periods, "period") + step}</span>
            </span>
          </p>
        )}
        {errors > 0 && <p class="verdict strong">{counted(errors, "error")} to put right</p>}
      </div>
      {doubts.length > 0 && list(all ? doubts : doubts.slice(0, SHOWN_AT_FIRST))}
      {doubts.length > SHOWN_AT_FIRST && (
        <p>
          <Button look="link" onClick={() => setAll(!all)}>
            {all ? "Show fewer" : `Show all ${doubts.length}`}
          </Button>
        </p>
      )}
      {diagonal && (
        <details open>
          <summary>
            <h2>How the data were read</h2>
          </summary>
          <BlockView block={diagonal} />
          {list(ofKind("read").filter(({ code }) => !SHOWN_ELSEWHERE.includes(code)))}
        </details>
      )}
    </>
  );
}

function extent(labels: Book["origins"], noun: string): string {
  const span = labels.length === 1 ? labels[0] : `${labels[0]} to ${labels.at(-1)}`;
  return `${counted(labels.length, noun)} (${span})`;
}

function latestDiagonal(book: Book, exposure?: readonly number[]): TableBlock {
  const { origins, periods, ages, incurred } = book;
  const latest = incurred.map((row) => row.at(-1)!);
  const table = tabulate(
    [...origins.keys()],
    [
      column("Origin", "text", (i) => origins[i]),
      column("Period", "text", (i) => periods[ages[i] - 1]),
      column(book.kind === "single" ? "Amount" : "Incurred", "amount", (i) => latest[i]),
      ...(exposure ? [column("Exposure", "amount", (i: number) => exposure[i])] : []),
    ],
  );
  // Exposure is in a unit of its own.
  const [amounts, exposures] = [latest, exposure ?? latest].map((values) =>
    tableBlock("Latest diagonal", table, amountDecimals(values.reduce((a, b) => a + b))),
  );
  return { ...amounts, text: amounts.text.map((row, i) => [...row.slice(0, 3), ...exposures.text[i].slice(3)]) };
}
