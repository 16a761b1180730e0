import assert from "node:assert/strict";
import { draftOf, readDraft } from "../../src/taskpane/state/draft.js";
import { bookOnSheet, eventually, withBrowser } from "./driver.js";

const given = (settings: object) => JSON.parse(JSON.stringify(settings));

describe("settings as they are typed", () => {
  for (const [draft, settings] of [
    [
      { replicates: "1,000,000", seed: " 7 " },
      { replicates: 1e6, seed: 7 },
    ],
    [{ replicates: "100.000" }, { replicates: 1e5 }],
    [
      { replicates: "1e6", meanClaim: "1 250.5" },
      { replicates: 1e6, meanClaim: 1250.5 },
    ],
    [{ meanClaim: "auto", seed: "0", limit: "0" }, {}],
    [{ levels: "75 %; 0.9, 99.9%" }, { levels: [0.75, 0.9, 0.999] }],
    [{ exclude: "2019@3, 2020@2", other: "sampler=exact;" }, { options: "exclude=2019@3, 2020@2; sampler=exact" }],
  ]) {
    it(`take ${JSON.stringify(draft)}, and show it again`, () => {
      assert.deepEqual(given(readDraft(draft)), { settings, faults: {} });
      assert.deepEqual(given(readDraft(draftOf(settings))), { settings, faults: {} });
    });
  }

  for (const [name, text, fault] of [
    ["meanClaim", "1,250", /no commas/],
    ["meanClaim", "-1", /negative/],
    ["replicates", "1", /from 2/],
    ["replicates", "10.5", /whole number/],
    ["seed", "4294967296", /4294967295/],
    ["levels", "99,5%", /“99” is not a level/],
    ["levels", "100%", /not a level/],
    ["tail", "1.1; seed=2", /semicolons/],
    ["other", "samplr=exact", /sampler/],
    ["other", "Tail error=0.1", /field of its own/],
  ] as const) {
    it(`refuse ${name} “${text}”`, () => {
      const { settings, faults } = readDraft({ [name]: text });
      assert.match(faults[name], fault);
      assert.deepEqual(given(settings), {});
    });
  }
});

describe("the pane's settings", () => {
  const open = withBrowser();

  it("show the range of E[Z], and are not saved while one is at fault", async () => {
    const book = bookOnSheet();
    const user = await open.inExcel(book);
    await user.typeRanges();
    await user.goTo("Settings");
    await user.sees("Above 0 and below X̂ = 4.7120. The default is X̂/5 = 0.94240.");
    await user.field("Mean claim size, E[Z]").fill("4.72");
    await user.sees("E[Z] must be below X̂ = 4.71202.");
    await user.click("Run");
    await user.page.getByRole("alert").getByText("must be below").waitFor();
    assert.deepEqual(book.settings, {});

    await user.field("Mean claim size, E[Z]").fill("1");
    await user.unfold("Judgement");
    await user.field("Exclude origins").fill("1999");
    await user.sees(/“Exclude origins”.*1999/);
    await user.field("Exclude origins").fill("");
    await user.field("Tail factor").fill("1.1");
    await user.field("Method").selectOption("residual");
    await user.run();
    assert.deepEqual(JSON.parse(book.settings.schnieper), {
      version: 2,
      meanClaim: 1,
      method: "residual",
      options: "tail=1.1",
    });
    // The latest diagonal of the paper's data sums to 384.1.
    assert.equal(await user.figure("Reserve"), (1.1 * (283.937733 + 384.1) - 384.1).toFixed(2));
    await user.section("Reserve").getByText("Residual bootstrap", { exact: true }).waitFor();
  });

  for (const [saved, problem] of [
    ['{"version":99,"seed":5}', "saved by a newer release"],
    ['{"version":1,"seed":"five"}', "are damaged"],
  ]) {
    it(`that ${problem} are reported, and replaced only on request`, async () => {
      const book = bookOnSheet();
      book.settings.schnieper = saved;
      const user = await open.inExcel(book);
      await user.sees(problem);
      await user.typeRanges();
      await user.goTo("Settings");
      await user.field("Replicates, M").fill("2000");
      await user.run();
      await user.click("Replace them");
      await user.click("Leave as it is");
      assert.equal(book.settings.schnieper, saved);
      await user.click("Replace them");
      await user.click("Replace");
      await eventually(() => assert.deepEqual(JSON.parse(book.settings.schnieper), { version: 2, replicates: 2000 }));
    });
  }

  it("say so when Excel does not save them", async () => {
    const user = await open.inExcel(bookOnSheet());
    user.excel.refusesToSave = true;
    await user.goTo("Settings");
    await user.enter("Seed", "3");
    await user.sees("Excel did not save the settings");
    await user.sees("Changed.");
  });
});
