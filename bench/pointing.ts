// Judgement by pointing, on a large book.
import type { Browser } from "playwright-core";
import { D, E, N, User } from "../test/taskpane/driver.js";
import { openWorkbook } from "../test/taskpane/simulated-excel/host.js";
import { Workbook } from "../test/taskpane/simulated-excel/workbook.js";
import { rangesOf, syntheticBook } from "./books.js";
import type { Measure } from "./measure.js";

/** A task that is queued in a frame's callback runs once that frame is painted. */
const timeClick = (origin: number) => `(async () => {
  const reserve = document.querySelector(".outcome dd");
  const before = reserve.textContent;
  const start = performance.now();
  document.querySelector('td[data-origin="${origin}"][data-period="30"]').click();
  await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
  if (reserve.textContent === before) throw new Error("The reserve did not follow.");
  return performance.now() - start;
})()`;

export async function excluding(browser: Browser): Promise<Measure> {
  const book = new Workbook();
  const [newClaims, decrease, exposure] = rangesOf(syntheticBook(40));
  book.type("Sheet1", "A1", newClaims);
  book.type("Sheet1", "A43", decrease);
  book.type("Sheet1", "A85", exposure);
  const excel = await openWorkbook(browser, book);
  const user = new User(excel.page);
  for (const [label, address] of Object.entries({ [N]: "A1:AN40", [D]: "A43:AN82", [E]: "A85:A124" }))
    await user.enter(label, address);
  await user.sees("40 origins");
  await user.goTo("Judgement");
  // The slowest view, since nearly every cell's text changes.
  await user.field("Cells show").selectOption("effect");
  const times: number[] = [];
  for (let origin = 0; origin < 5; origin++) {
    await user.page.waitForTimeout(1000);
    times.push(await user.page.evaluate<number>(timeClick(origin)));
  }
  await excel.close();
  return {
    what: "From excluding a cell of a 40 × 40 book to the new reserve",
    value: Math.min(...times),
    unit: "ms",
    atMost: 100,
    detail: `least of ${times.map(Math.round).join(", ")} ms`,
  };
}
