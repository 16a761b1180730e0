import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import type { Excel } from "../../support/excel.js";
import { assertAsInNode, paperBook, useExcel } from "./support.js";

const FIXTURE = new URL("../fixtures/settings-v1.json", import.meta.url);
const RECALCULATION = { name: "Calculate", parameters: ["Full"] };

const recalculations = ({ actions }: Excel) => actions.filter(({ name }) => name === RECALCULATION.name);

async function apply({ page }: Excel, fields: Record<string, string>) {
  await page.getByRole("tab", { name: "Settings" }).click();
  for (const [label, text] of Object.entries(fields)) await page.getByLabel(label).fill(text);
  await page.getByRole("button", { name: "Apply" }).click();
}

async function recalculated(excel: Excel) {
  for (let tries = 0; recalculations(excel).length === 0 && tries < 600; tries++) await excel.page.waitForTimeout(50);
  assert.deepEqual(recalculations(excel), [RECALCULATION]);
}

/** Checks that a formula without EZ, M and seed gives the figures of one with these. */
async function assertDefaults(excel: Excel, ...settings: unknown[]) {
  await assertAsInNode(await excel.call("CT.BOOTSTRAP", ...paperBook()), "CT.BOOTSTRAP", ...paperBook(), ...settings);
}

describe("saved settings under office.js", () => {
  const open = useExcel();

  it("of format 1 stand for omitted arguments, and yield to given ones", async () => {
    const excel = await open({ settings: JSON.parse(readFileSync(FIXTURE, "utf8")) });
    await assertDefaults(excel, 1.5, 3000, 42);
    const given = await excel.call("CT.BOOTSTRAP", ...paperBook(), "auto", null, 9);
    await assertAsInNode(given, "CT.BOOTSTRAP", ...paperBook(), null, 3000, 9);
  });

  it("are set in the pane, recalculate, and come back with the workbook", async () => {
    const excel = await open({ settings: { another: '"kept"' } });
    await apply(excel, { "Mean claim size": "2", Replicates: "2500", Seed: "11" });
    await recalculated(excel);
    await assertDefaults(excel, 2, 2500, 11);
    assert.deepEqual(JSON.parse(excel.settings.schnieper), { version: 2, meanClaim: 2, replicates: 2500, seed: 11 });
    assert.equal(excel.settings.another, '"kept"');
    await assertDefaults(await open({ settings: excel.settings }), 2, 2500, 11);
  });

  it("stay as they were, with a message, when Excel refuses to save", async () => {
    const excel = await open({ settings: JSON.parse(readFileSync(FIXTURE, "utf8")) });
    excel.refusesToSave = true;
    await apply(excel, { Seed: "11" });
    await excel.page.getByText("Excel did not save the settings").waitFor();
    await assertDefaults(excel, 1.5, 3000, 42);
    assert.equal(await excel.page.evaluate("Office.context.document.settings.get('schnieper').seed"), 42);
    assert.deepEqual(recalculations(excel), []);
  });

  for (const [kind, text, problem] of [
    ["from a newer release", '{"version":99,"seed":5,"novelty":true}', /newer release/],
    ["with a bad value", '{"version":1,"seed":"five"}', /damaged \(the seed is not valid\)/],
    ["cut short", '{"version":1,"see', /damaged/],
  ] as const) {
    it(`${kind} are reported, not used, and replaced only on request`, async () => {
      const saved = { schnieper: text, "schnieper.saved": "true" };
      const excel = await open({ settings: { ...saved } });
      const { error, message } = await excel.call("CT.BOOTSTRAP", ...paperBook(), 1, 500);
      assert.equal(error, "#VALUE!");
      assert.match(message, /^seed is omitted/);
      assert.match(message, problem);
      const complete = [...paperBook(), 1, 500, 3];
      await assertAsInNode(await excel.call("CT.BOOTSTRAP", ...complete), "CT.BOOTSTRAP", ...complete);
      await assertAsInNode(await excel.call("SCHNIEPER.RESERVE", ...paperBook()), "SCHNIEPER.RESERVE", ...paperBook());

      await apply(excel, { Replicates: "700" });
      await excel.page.getByText(problem).first().waitFor();
      await excel.page.getByRole("button", { name: "Replace them" }).click();
      await excel.page.getByRole("dialog").waitFor();
      assert.deepEqual(excel.settings, saved);
      await excel.page
        .getByRole("dialog")
        .getByRole("button", { name: /Replace/ })
        .click();
      await recalculated(excel);
      await assertDefaults(excel, null, 700);
    });
  }
});
