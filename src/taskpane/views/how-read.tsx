import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { column, tabulate } from "../../formulas/table.js";
import type { OneBook } from "../../jobs/shared/book.js";
import type { Book } from "../../model/data/book.js";
import type { Finding } from "../../model/findings/findings.js";
import type { TableBlock } from "../../report/blocks.js";
import { amountDecimals } from "../../report/format.js";
import { tableBlock } from "../../report/tabulate.js";
import type { BrowserPane } from "../state/in-browser.js";
import type { ExcelPane } from "../state/in-excel.js";
import { BlockView } from "./block.js";
import { Button, Icon } from "./controls.js";
import { FindingList } from "./findings.js";

const SHOWN_AT_FIRST = 5;
/** The verdict and the table have these, and each result names its rule. */
const SHOWN_ELSEWHERE: readonly Finding["code"][] = [
  "origins-read",
  "periods-read",
  "diagonal-read",
  "last-variance-rule",
];

export function HowRead({ pane }: { pane: ExcelPane | BrowserPane }): VNode {
  const [all, setAll] = useState(false);
  const { findings, inputs } = pane.data.reading.value;
  const { book, exposure } = (inputs?.report.data ?? {}) as Partial<OneBook>;
  const ofKind = (kind: Finding["kind"]): Finding[] => findings.filter((finding) => finding.kind === kind);
  const doubts = [...ofKind("error"), ...ofKind("note")];
  const list = (items: Finding[]): VNode => <FindingList pane={pane} findings={items} />;
  const errors = ofKind("error").length;
  return (
    <>
      <div role="status">
        {book && (
          <p class="verdict">
            <Icon name="success" />
            <span class="extents">
              <span>{extent(book.origins, "origin")},</span>{" "}
              <span>
                {extent(book.periods, "period")}
                {book.step > 1 && `, ${book.step} to an origin period`}
              </span>
            </span>
          </p>
        )}
        {errors > 0 && <p class="verdict">{errors === 1 ? "1 error" : `${errors} errors`} to put right</p>}
      </div>
      {doubts.length > 0 && list(all ? doubts : doubts.slice(0, SHOWN_AT_FIRST))}
      {doubts.length > SHOWN_AT_FIRST && (
        <p>
          <Button look="link" onClick={() => setAll(!all)}>
            {all ? "Show fewer" : `Show all ${doubts.length}`}
          </Button>
        </p>
      )}
      {book && (
        <details open>
          <summary>
            <h2>How the data were read</h2>
          </summary>
          <BlockView block={latestDiagonal(book, exposure)} />
          {list(ofKind("read").filter(({ code }) => !SHOWN_ELSEWHERE.includes(code)))}
        </details>
      )}
    </>
  );
}

function extent(labels: Book["origins"], noun: string): string {
  return labels.length === 1
    ? `1 ${noun} (${labels[0]})`
    : `${labels.length} ${noun}s (${labels[0]} to ${labels.at(-1)})`;
}

const blocks = new WeakMap<Book, TableBlock>();

function latestDiagonal(book: Book, exposure?: readonly number[]): TableBlock {
  if (!blocks.has(book)) {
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
    blocks.set(book, {
      ...amounts,
      text: amounts.text.map((row, i) => [...row.slice(0, 3), ...exposures.text[i].slice(3)]),
    });
  }
  return blocks.get(book)!;
}
