import assert from "node:assert/strict";
import { declaredFormulas } from "../../scripts/site/formulas.js";
import { Repository } from "../../scripts/site/repository.js";
import { FORMULAS } from "../../src/formulas/catalogue.js";
import { evaluateFormula } from "../../src/formulas/evaluate.js";
import { Runner } from "../../src/runner/runner.js";
import { examplePaid } from "../../src/report/examples/paid.js";
import { exampleSlots } from "../../src/report/examples/paper.js";
import { ROOT } from "../support/browser.js";
import { incurredCells } from "../support/year-end.js";
import { listing } from "../taskpane/driver.js";

const runner = new Runner();
const layers = [
  ["priority", "limit"],
  [20, 30],
  [50, 50],
];

const books = { ...exampleSlots(), incurred: incurredCells(), paid: examplePaid() };

/** Evaluates a formula as it is typed in a cell: calls, named ranges, text, numbers and rows of numbers. */
function evaluateText(formula: string, ranges: object) {
  const tokens = formula.slice(1).match(/"[^"]*"|\{[^}]*\}|[(),]|[^\s(),]+/g);
  async function value() {
    if (tokens[0] === ",") return null;
    const token = tokens.shift();
    if (/^[\d.]+%$/.test(token)) return parseFloat(token) / 100;
    if (tokens[0] !== "(") return ranges[token] ?? JSON.parse(token.replace(/^\{(.*)\}$/, "[$1]"));
    const args = [];
    while (tokens.shift() !== ")") args.push(await value());
    return evaluateFormula(token, args, { runner, defaults: { replicates: 500 } });
  }
  return value();
}

describe("the formulas' entries in the manual", () => {
  let entries;
  const entry = (name: string) => entries.find((each) => each.name === name);

  before(async () => (entries = await declaredFormulas(new Repository(ROOT))));

  for (const [name, { parameters }] of Object.entries(FORMULAS)) {
    it(`have an example of ${name} that gives figures`, async () => {
      const { claims, exposure } = listing();
      const ranges = parameters[0].name === "listing" ? { listing: claims, exposure, layers } : books;
      const cells = (await evaluateText(entry(name).example.formula, ranges)).flat();
      if (name === "SCHNIEPER.CHECK") assert.ok(cells.includes("Read") && !cells.includes("Error"));
      else assert.ok(cells.some(Number.isFinite));
    });
  }

  it("list a formula's own options, with the values that the catalogue allows it", () => {
    const options = (name: string) => Object.fromEntries(entry(name).options.map((each) => [each.name, each.values]));
    assert.equal(options("SCHNIEPER.RESIDUALS").show, "`new`, `decrease`");
    assert.equal(options("SCHNIEPER.QUANTILES").law, "`lognormal`, `gamma`");
    assert.deepEqual(Object.keys(options("CT.PATHS")), [
      "show",
      "origin",
      "points",
      "method",
      "modelError",
      "modelErrorConstants",
      "lastVariance",
      "nextExposure",
    ]);
    assert.ok("horizon" in options("CT.BOOTSTRAP") && !("horizon" in options("SCHNIEPER.SUMMARY")));
  });
});
