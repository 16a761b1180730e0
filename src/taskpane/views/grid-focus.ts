// One tab stop in a table, moved by the keys of an ARIA grid. A stop is a cell with `tabindex`, or the field in it.
const PAGE_ROWS = 10;

const stopIn = (cell: Element | undefined): HTMLElement | null | undefined =>
  cell?.matches("[tabindex]") ? (cell as HTMLElement) : cell?.querySelector<HTMLElement>("[tabindex]");

/** The stops are all drawn with a tabindex of -1, so that moving among them draws nothing again. */
export function makeTabStop(table: HTMLTableElement, stop?: HTMLElement): void {
  const present = table.querySelector<HTMLElement>('[tabindex="0"]');
  const next = stop ?? present ?? table.querySelector<HTMLElement>("td[tabindex]");
  if (present) present.tabIndex = -1;
  if (next) next.tabIndex = 0;
}

export function moveFocus(table: HTMLTableElement, event: KeyboardEvent): void {
  const target = event.target as HTMLElement;
  if (target instanceof HTMLInputElement && movesCaret(target, event)) return;
  const cell = target.closest<HTMLTableCellElement>("td, th")!;
  const row = cell.parentElement as HTMLTableRowElement;
  const stops = (cells: Iterable<Element>): HTMLElement[] => [...cells].flatMap((each) => stopIn(each) ?? []);
  const across = stops(row.cells);
  const down = stops([...table.rows].map(({ cells }) => cells[cell.cellIndex]));
  const [x, y] = [across.indexOf(target), down.indexOf(target)];
  const ends = event.ctrlKey ? stops(table.querySelectorAll("td, th")) : across;
  const next = {
    ArrowLeft: across[Math.max(x - 1, 0)],
    ArrowRight: across[x + 1] ?? target,
    ArrowUp: down[Math.max(y - 1, 0)],
    ArrowDown: down[y + 1] ?? target,
    PageUp: down[Math.max(y - PAGE_ROWS, 0)],
    PageDown: down[y + PAGE_ROWS] ?? down.at(-1),
    Home: ends[0],
    End: ends.at(-1),
  }[event.key];
  if (!next) return;
  event.preventDefault();
  next.focus({ preventScroll: true });
  // Focus alone leaves a cell half hidden.
  next.scrollIntoView({ block: "nearest", inline: "nearest" });
}

function movesCaret(input: HTMLInputElement, { key, shiftKey }: KeyboardEvent): boolean {
  const { selectionStart, selectionEnd, value } = input;
  if (shiftKey) return true;
  if (key === "ArrowLeft" || key === "Home") return selectionEnd !== 0;
  return (key === "ArrowRight" || key === "End") && selectionStart !== value.length;
}
