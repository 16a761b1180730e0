import assert from "node:assert/strict";
import axe from "axe-core";
import { figure } from "../support/engine.js";
import { bookOnSheet, eventually, quick, TRIANGLE, TRIANGLE_RESERVE, type User, withBrowser } from "./driver.js";

const grid = ({ page }: User, name: string) => page.getByRole("grid", { name });
const cell = (user: User, name: string, origin: number, period: number) =>
  grid(user, name).getByRole("gridcell", { name: `Origin ${origin}, period ${period}:` });
const reserve = ({ page }: User) => page.locator(".outcome dd").first().innerText();
const shows = (user: User, text: string) => eventually(async () => assert.equal(await reserve(user), text));
const byFormula = async (options: string) => (await figure("SCHNIEPER.RESERVE", { options })).toFixed(2);

async function audit({ page }: User, withContrast = true) {
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate<axe.AxeResults>(
    `axe.run({ rules: { "color-contrast": { enabled: ${withContrast} } } })`,
  );
  assert.deepEqual(
    violations.map(({ id, nodes }) => `${id} at ${nodes[0].html}`),
    [],
  );
  const spare = (all) => all.map((each) => each.scrollWidth - each.clientWidth);
  assert.deepEqual(await page.locator("html, main").evaluateAll(spare), [0, 0]);
}

describe("judgement by pointing", () => {
  const open = withBrowser();

  it("excludes by click and key, undoes, and saves with reasons in the workbook", async () => {
    const book = quick(bookOnSheet(), { options: "sampler=exact" });
    const user = await open.inExcel(book, { context: { viewport: { width: 320, height: 600 } } });
    const { keyboard } = user.page;
    await user.typeRanges();
    await user.goTo("Judgement");
    const large = cell(user, "D/C", 2017, 5);
    assert.match(await large.getAttribute("aria-label"), /Excluding it changes the reserve by -59\.4/);
    await large.click();
    await shows(user, "224.50");

    for (const key of ["ArrowLeft", "ArrowUp", "d"]) await keyboard.press(key);
    await shows(user, await byFormula("excludeDecrease=3@5; excludeDiagonals=3"));
    for (const key of ["Control+z", "Home", "Space"]) await keyboard.press(key);
    await shows(user, await byFormula("excludeDecrease=3@5; excludeOrigins=2"));
    assert.equal(await grid(user, "D/C").locator('[tabindex="0"]').count(), 1);
    await user.click("Undo");
    await shows(user, "224.50");

    await cell(user, "D/C", 2015, 7).click();
    await user.sees("Nothing was changed. The exclusions leave period 7 of decrease without data.");
    await keyboard.press("ArrowDown");
    await keyboard.type("0\n");
    await shows(user, await byFormula("excludeDecrease=3@5; selectDelta=0@7"));

    const words = "Excluded from estimation: D of origin 2017, period 5";
    await user.enter(`Reason: ${words}`, '=1+1; <b>"x"');
    const saved =
      'reason=excludeDecrease 2017@5: "=1+1; <b>""x"""; sampler=exact; excludeDecrease=2017@5; selectDelta=0@7';
    await eventually(() => assert.equal(JSON.parse(book.settings.schnieper).options, saved));
    await audit(user);

    const reopened = await open.inExcel(book);
    await reopened.goTo("Judgement");
    assert.equal(await reopened.field(`Reason: ${words}`).inputValue(), '=1+1; <b>"x"');
    await reopened.click(`Remove: ${words}`);
    await eventually(() => assert.equal(JSON.parse(book.settings.schnieper).options, "sampler=exact; selectDelta=0@7"));
  });

  it("takes a single triangle's selection as a factor, and follows the Settings tab", async () => {
    const user = await open.inBrowser("fails", { colorScheme: "dark" });
    await user.openFiles("Open files", { "triangle.csv": TRIANGLE });
    await user.goTo("Judgement");
    await shows(user, TRIANGLE_RESERVE.toFixed(2));
    const factor = "Selected factor into period 4";
    await user.enter(factor, "1,1");
    await user.sees("with a point and no commas");
    assert.equal(await user.field(factor).inputValue(), "1,1");
    await user.enter(factor, "1.1");
    await shows(user, (216 * 0.1 + 120 * 0.32 + 110 * 0.98).toFixed(2));
    await user.sees("Selected: factor 1.1 into period 4");
    await audit(user);

    await user.goTo("Settings");
    await user.unfold("Judgement");
    await user.field("Exclude cells").fill("1999@2");
    await user.goTo("Judgement");
    await user.sees("There is no origin 1999");
    await user.click("Remove: Excluded from estimation: link ratio of origin 1999, period 2");
    await cell(user, "Link ratios", 2018, 2).click();
    await shows(user, (216 * 0.1 + 120 * 0.32 + 110 * (1.45 * 1.32 - 1)).toFixed(2));
    await user.goTo("Settings");
    assert.equal(await user.field("Exclude cells").inputValue(), "2018@2");
  });

  it("gives a listing the reserve that a run then has, in high contrast", async () => {
    const user = await open.inBrowser("fails", { forcedColors: "active" });
    await user.page.getByRole("radio", { name: "Claim listing" }).check();
    await user.click("Use the example");
    await user.goTo("Settings");
    await user.field("Replicates, M").fill("200");
    await user.goTo("Judgement");
    const before = await reserve(user);
    await user.field("A click excludes").selectOption("A diagonal");
    await grid(user, "N/E").getByRole("gridcell", { name: "Origin" }).nth(3).click();
    await user.sees("(1 is the latest)");
    const after = await reserve(user);
    assert.notEqual(after, before);
    await audit(user, false);
    await user.run();
    assert.equal(await user.section("Reserve").locator("dd").first().innerText(), after);
  });
});
