import assert from "node:assert/strict";
import { clip, labelAxis, linearAxis, short } from "../../src/charts/axes.js";

const tickTexts = ({ ticks, tickFormat }) => ticks.map(tickFormat);

describe("a chart's axes", () => {
  it("write all ticks in one unit", () => {
    assert.deepEqual(tickTexts(linearAxis(null, [-5e5, 1.6e6], 4).scale), ["−0.5m", "0", "0.5m", "1m", "1.5m"]);
    assert.deepEqual(tickTexts(linearAxis(null, [0, 4.1e-7], 2).scale), ["0", "2e-7", "4e-7"]);
  });

  it("have a length even where all values are one", () => {
    assert.deepEqual(linearAxis(null, [0, 0], 4).scale.domain, [0, 1]);
    assert.deepEqual(linearAxis(null, [50, 50], 4).scale.domain, [45, 55]);
  });

  it("write only the labels that fit", () => {
    const years = Array.from({ length: 40 }, (_, k) => 1981 + k);
    assert.equal(tickTexts(labelAxis(null, years, 1600)).length, 40);
    assert.deepEqual(tickTexts(labelAxis(null, years, 200)), ["1981", "1988", "1995", "2002", "2009", "2016"]);
  });

  it("shorten figures and labels for a sentence", () => {
    assert.deepEqual([674.31, 2031554, -12345, 0].map(short), ["674.3", "2.032m", "−12.35k", "0"]);
    assert.equal(clip("Accident\nyear 2019", 12), "Accident ye…");
  });
});
