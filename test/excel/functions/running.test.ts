import assert from "node:assert/strict";
import type { Page } from "playwright-core";
import type { Excel } from "../../support/excel.js";
import { assertAsInNode, paperBook, useExcel } from "./support.js";

const RUN = [...paperBook(), 1, 5000, 3];

/** Holds back what the page sends to its workers, so that a run lasts until the test lets it go on. */
const GATE = `{
  const post = Worker.prototype.postMessage;
  window.gate = { held: [], sent: 0, open: false, release() { this.open = true; this.held.forEach((send) => send()); } };
  Worker.prototype.postMessage = function (...message) {
    const send = () => (gate.sent++, post.apply(this, message));
    if (gate.open) send();
    else gate.held.push(send);
  };
}`;
const gated = { prepare: (page: Page) => page.addInitScript(GATE) };
const runHasBegun = (excel: Excel) => excel.page.waitForFunction("gate.held.length > 0");
const release = (excel: Excel) => excel.page.evaluate("gate.release()");
const sentToWorkers = (excel: Excel) => excel.page.evaluate<number>("gate.sent");

describe("simulations under office.js", () => {
  const open = useExcel();

  it("end a cancelled formula, and finish another that shares its run", async () => {
    const excel = await open(gated);
    const [cancelled, kept] = [excel.start("CT.BOOTSTRAP", RUN), excel.start("CT.SUMMARY", RUN)];
    await runHasBegun(excel);
    await cancelled.cancel();
    assert.equal((await cancelled.answer).error, "#N/A");
    await release(excel);
    await assertAsInNode(await kept.answer, "CT.SUMMARY", ...RUN);

    const sent = await sentToWorkers(excel);
    await assertAsInNode(await excel.call("CT.BOOTSTRAP", ...RUN), "CT.BOOTSTRAP", ...RUN);
    assert.equal(await sentToWorkers(excel), sent, "the run is cached");
  });

  it("survive a cancellation that arrives after the call that replaces it, or after the answer", async () => {
    const excel = await open(gated);
    const replaced = excel.start("CT.BOOTSTRAP", RUN);
    await runHasBegun(excel);
    const replacement = excel.start("CT.BOOTSTRAP", RUN);
    await replaced.cancel();
    await release(excel);
    const answer = await replacement.answer;
    await assertAsInNode(answer, "CT.BOOTSTRAP", ...RUN);
    await replacement.cancel();
    assert.deepEqual(await excel.call("CT.BOOTSTRAP", ...RUN), answer);
  });

  it("start afresh after the only formula was cancelled", async () => {
    const excel = await open(gated);
    const cancelled = excel.start("CT.BOOTSTRAP", RUN);
    await runHasBegun(excel);
    await cancelled.cancel();
    const again = excel.start("CT.BOOTSTRAP", RUN);
    await release(excel);
    assert.equal((await cancelled.answer).error, "#N/A");
    await assertAsInNode(await again.answer, "CT.BOOTSTRAP", ...RUN);
  });

  const WITHOUT_WORKERS = {
    "there are none": (page: Page) => page.addInitScript("delete window.Worker"),
    "they are forbidden": (page: Page) =>
      page.addInitScript(`Worker = function () { throw new DOMException("Forbidden", "SecurityError"); }`),
    "their script is missing": (page: Page) =>
      page.addInitScript(`Worker = class extends Worker { constructor() { super("missing.js"); } }`),
  };
  for (const [reason, prepare] of Object.entries(WITHOUT_WORKERS)) {
    it(`give the workers' digits when ${reason}`, async () => {
      const [usual, without] = [await open(), await open({ prepare })];
      const { value } = await usual.call("CT.BOOTSTRAP", ...RUN);
      assert.equal(value.length, 7);
      assert.deepEqual(await without.call("CT.BOOTSTRAP", ...RUN), { value });
    });
  }

  it("run in slices without workers, between which other formulas answer and Excel can cancel", async () => {
    const excel = await open({ prepare: WITHOUT_WORKERS["there are none"] });
    const long = excel.start("CT.BOOTSTRAP", [...paperBook(), 1, 5_000_000]);
    assert.equal(typeof (await excel.call("SCHNIEPER.RESERVE", ...paperBook())).value, "number");
    await long.cancel();
    assert.equal((await long.answer).error, "#N/A");
  });
});
