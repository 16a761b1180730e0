import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { InputError } from "../../src/model/findings/findings.js";
import { decodeSettings, encodeSettings, FORMAT_VERSION, SETTINGS_KEY } from "../../src/excel/settings-format.js";
import { SettingsStore } from "../../src/excel/settings.js";

function fixture(version: number) {
  const workbook = JSON.parse(readFileSync(new URL(`fixtures/settings-v${version}.json`, import.meta.url), "utf8"));
  return JSON.parse(workbook[SETTINGS_KEY]);
}

function storeHolding(stored: unknown) {
  const workbook = { stored, reads: 0, recalculations: 0, refuses: false };
  const store = new SettingsStore({
    read: async () => (workbook.reads++, workbook.stored),
    async write(next) {
      if (workbook.refuses) throw new Error("read-only");
      workbook.stored = next;
    },
    recalculate: async () => void workbook.recalculations++,
  });
  return { store, workbook };
}

const NEWER = { version: FORMAT_VERSION + 1, seed: 7 };
const BAD_VALUES = {
  meanClaim: [-1, 0],
  replicates: [1],
  seed: ["7", 0, 1.5, 2 ** 32, null],
  levels: [[99.5], 0.5],
  method: ["mack"],
  lastVariance: [""],
  options: [1],
  listing: ["yes"],
  priority: [-1],
  limit: [0],
  kind: ["triangle", true],
  sead: [7],
  constructor: [7],
};
const DAMAGED = [
  ...["seed=7", 7, [], {}, { seed: 7 }, { version: "1" }, { version: 0 }],
  ...[
    { version: 1, kind: "single" },
    { version: 2, listing: true },
  ],
  ...Object.entries(BAD_VALUES).flatMap(([name, values]) =>
    values.flatMap((value) => [1, 2].map((version) => ({ version, [name]: value }))),
  ),
];

describe("the stored format of settings", () => {
  it("reads what version 1 saved", () => {
    const settings = { meanClaim: 1.5, replicates: 3000, seed: 42, method: "residual", levels: [0.75, 0.995] };
    assert.deepEqual(decodeSettings(fixture(1)), {
      state: "ok",
      settings: { ...settings, lastVariance: "mack", options: "exclude=2@3", kind: "split", priority: 0, limit: 500 },
    });
  });

  it("reads version 1's listing with its layer, and saves it whole as the current version", async () => {
    const { store, workbook } = storeHolding({ ...fixture(1), listing: true });
    await store.save({ seed: 43 });
    const { listing, ...others } = fixture(1);
    assert.equal(listing, false);
    assert.deepEqual(workbook.stored, { ...others, version: FORMAT_VERSION, kind: "listing", seed: 43 });
  });

  it("writes what the fixture of the current version holds", () => {
    const { version, ...settings } = fixture(FORMAT_VERSION);
    assert.deepEqual(encodeSettings(settings), { version, ...settings });
  });

  it("tells newer settings from damaged ones", () => {
    assert.equal(decodeSettings(NEWER).state, "newer");
    for (const stored of DAMAGED) assert.equal(decodeSettings(stored).state, "damaged", JSON.stringify(stored));
  });
});

describe("a workbook's settings", () => {
  it("are empty until saved, and are read once", async () => {
    const { store, workbook } = storeHolding(null);
    assert.deepEqual(await Promise.all([store.defaults(), store.defaults()]), [{}, {}]);
    assert.equal(workbook.reads, 1);
  });

  it("keep both of two changes made at once, and forget one that is undefined", async () => {
    const { store, workbook } = storeHolding({ version: 1, meanClaim: 2 });
    await Promise.all([store.save({ seed: 5 }), store.save({ replicates: 10, meanClaim: undefined })]);
    assert.deepEqual(workbook.stored, { version: 2, seed: 5, replicates: 10 });
    assert.deepEqual(await store.defaults(), { seed: 5, replicates: 10 });
  });

  it("recalculate only when a change reaches formulas", async () => {
    const { store, workbook } = storeHolding({ version: 1, seed: 5 });
    await store.save({ seed: 5, method: "gamma" });
    assert.equal(workbook.recalculations, 0);
    await store.save({ seed: 6 });
    assert.equal(workbook.recalculations, 1);
  });

  it("stay as they were when a value is bad or the workbook refuses it", async () => {
    const { store, workbook } = storeHolding({ version: 1, seed: 5 });
    await assert.rejects(store.save({ replicates: NaN }), /not saved: M is not valid/);
    workbook.refuses = true;
    await assert.rejects(store.save({ seed: 6 }), /read-only/);
    assert.deepEqual([await store.defaults(), workbook.recalculations], [{ seed: 5 }, 0]);
    workbook.refuses = false;
    await store.save({ replicates: 10 });
    assert.deepEqual(workbook.stored, { version: 2, seed: 5, replicates: 10 });
  });

  it("are neither used nor saved over when newer or damaged, until they are replaced on purpose", async () => {
    for (const stored of [NEWER, ...DAMAGED]) {
      const { store, workbook } = storeHolding(stored);
      const defaults = await store.defaults();
      for (const name of ["meanClaim", "replicates", "seed"]) assert.throws(() => defaults[name], InputError);
      await assert.rejects(store.save({ seed: 9 }), /left as they are/);
      assert.equal(workbook.stored, stored);
      await store.overwrite({});
      assert.deepEqual([workbook.stored, workbook.recalculations], [{ version: FORMAT_VERSION }, 1]);
    }
  });
});
