import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { parseHTML } from "linkedom";
import { toCsv } from "../../src/report/csv.js";
import { examplePaid, examplePaidListing } from "../../src/report/examples/paid.js";
import { exampleSlots } from "../../src/report/examples/paper.js";
import { axisStart } from "../../src/jobs/year-end/waterfall.js";
import { formula } from "../support/engine.js";
import { incurredCells, segmentTable } from "../support/year-end.js";
import { schnieper, useFolder, writeBook } from "./support.js";

const M = 500;
const report = (...args: string[]) => schnieper("report", "--workers", "1", "--quiet", "--replicates", `${M}`, ...args);

async function json(...args: string[]) {
  const { status, stdout, stderr } = await report("--json", ...args);
  assert.deepEqual([status, stderr], [0, ""]);
  return JSON.parse(stdout);
}

const objects = ([header, ...rows]) => rows.map((row) => Object.fromEntries(header.map((name, k) => [name, row[k]])));

describe("schnieper report on a year end", () => {
  const at = useFolder();
  const paid = examplePaid();
  const write = (name: string, cells) => {
    writeFileSync(at(name), toCsv(cells.map((row) => row.map((cell) => cell ?? ""))));
    return at(name);
  };
  const writeSplit = () => {
    for (const [slot, { cells }] of Object.entries(exampleSlots())) write(`${slot}.csv`, cells);
    return at();
  };

  it("records a single value on a line, and a reason once, in the words of the data's kind", async () => {
    const args = [
      write("triangle.csv", incurredCells()),
      "--paid",
      write("paid.csv", paid.cells),
      "--discount",
      "3.25%",
    ];
    args.push("--prior-options", "none", "--options", 'exclude=3@5; reason=exclude 3@5: "Large; settled"');
    const { stdout } = await report(...args);
    const record = stdout.slice(stdout.indexOf("\nRecord"));
    assert.match(record, /Discount rate +3\.25%\n +Last year's judgement +none\n +Options +exclude=3@5\n/);
    assert.doesNotMatch(record, /Discount curve|Prior options/);
    assert.equal(stdout.split("settled").length, 2);
    assert.deepEqual((await json(...args)).judgement, [
      "Excluded from estimation: link ratio of origin 3, period 5. Reason: Large; settled",
    ]);
  });

  const kinds = {
    split: async () => ({
      args: [writeSplit(), "--paid", write("paid.csv", paid.cells)],
      book: exampleSlots(),
      paid,
    }),
    // Its exposure must not reach the draws.
    single: async () => ({
      args: [
        write("triangle.csv", incurredCells()),
        ...["--exposure", write("premium.csv", exampleSlots().exposure.cells), "--paid", write("paid.csv", paid.cells)],
      ],
      book: { new: incurredCells(), decrease: undefined, exposure: undefined },
      paid,
    }),
    async listing() {
      const { listing, exposure } = examplePaidListing();
      const cut = (show) =>
        formula("SCHNIEPER.FROMCLAIMS", { listing, priority: 5e5, limit: 5e5, options: `show=${show}` });
      const files = [write("claims.csv", listing.cells), "--exposure", write("premium.csv", exposure.cells)];
      return {
        args: [...files, "--priority", "5e5", "--limit", "5e5"],
        book: { new: await cut("new"), decrease: await cut("decrease"), exposure },
        paid: await cut("paid"),
      };
    },
  };

  for (const [kind, given] of Object.entries(kinds)) {
    it(`gives the formulas' figures on ${kind} data`, async () => {
      const { args, book, paid } = await given();
      const options = "tail=1.02; runOffYears=3; costOfCapital=4.75%; booked=800; modelError=yes; method=residual";
      const got = await json(...args, "--discount", "3%", "--prior-options", "tail=1.05", "--options", options);
      const of = async (name, show = "", more = {}) =>
        objects(await formula(name, { ...book, paid, discount: 0.03, options: `${options}; ${show}`, ...more }));
      const items = Object.fromEntries((await of("CT.PROVISION", "", { M })).map(({ Item, Value }) => [Item, Value]));
      assert.deepEqual([got.kind, got.job, got.errors], [kind, "close", []]);
      assert.ok(got.provision["Risk margin"] > 0 && "Confidence level" in got.provision);
      for (const [item, value] of Object.entries({ ...got.provision, ...got.assumptions }))
        assert.equal(value, items[item], item);
      assert.deepEqual(got.runOff, await of("CT.PROVISION", "show=runoff", { M }));
      assert.deepEqual(got.cashFlows, await of("SCHNIEPER.CASHFLOWS"));
      assert.deepEqual(got.outstanding, await of("SCHNIEPER.CASHFLOWS", "show=origins"));
      const rolled = await formula("SCHNIEPER.ROLLFORWARD", { ...book, options, priorOptions: "tail=1.05" });
      assert.deepEqual(got.rollForward, objects(rolled));
      assert.ok(got.rollForward.at(-1).Judgement < 0);
    });
  }

  it("rolls forward without payments, and says what to add", async () => {
    const { status, stdout } = await report(writeBook(at("book")), "--job", "close");
    assert.equal(status, 0);
    assert.match(stdout, /Add the cumulative paid triangle[^]*Re-estimation/);
    assert.doesNotMatch(stdout, /Best estimate/);
  });

  it("closes the example, says that its payments are made up, and draws the waterfall", async () => {
    const { status, stdout } = await report("--discount", "3%", "--html", at("close.html"));
    assert.equal(status, 0);
    assert.match(stdout, /Best estimate[^]*made up/);
    const { document } = parseHTML(readFileSync(at("close.html"), "utf8"));
    assert.match(document.querySelector("#rollForward figcaption").textContent, /the axis starts at \d/);
    assert.match((await schnieper("verify", at("close.html"), "--workers", "1")).stdout, /agrees/);
    assert.ok((await json("--kind", "listing", "--job", "close", "--priority", "5e5")).provision.Paid > 0);
  });

  it("starts a waterfall's axis below every step, and at 0 where the steps are large", () => {
    const start = (...totals: number[]) => axisStart(totals.map((to) => ({ to })) as never);
    assert.deepEqual([start(1000, 980, 1100), start(10, 100), start(5, 5), start(-5, 9)], [900, 0, 0, 0]);
  });

  it("gives the portfolio of several segments, and the year end of a chosen one", async () => {
    const table = segmentTable();
    const file = write("segments.csv", table);
    const got = await json(file, "--correlation", "0.5", "--options", "horizon=1");
    const joined = await formula("CT.PORTFOLIO", { correlation: 0.5, M, options: "horizon=1", segments: table });
    assert.deepEqual(got.portfolio, objects(joined));
    const own = await json(file, "--paid", write("paid.csv", paid.cells), "--options", "segment=Motor");
    assert.deepEqual(own.provision, (await json("--job", "close")).provision);
    assert.match((await report(file, "--paid", at("paid.csv"))).stderr, /--paid is for one segment/);
    assert.match((await report(file)).stderr, /holds 2 segments/);
  });

  it("refuses flags that would be left unused, and names a bad cell", async () => {
    const high = paid.cells.map((row, i) => (i === 7 ? [7, 99] : row));
    for (const [args, message] of [
      [["--job", "reserve", "--discount", "3%"], /--discount is for a year end/],
      [["--discount", "3"], /For 3%, give 0.03/],
      [["--discount", "2,5%"], /not a number/],
      [["--correlation", "0.5"], /--correlation is for one long table/],
      [[writeBook(at("book")), "--discount", "3%"], /--discount needs payments/],
      [["--paid", write("high.csv", high)], /high\.csv.*99 is paid, but only 19.1/],
      [[write("triangle.csv", incurredCells()), "--prior-rate", "80%"], /--prior-rate is a rate on the exposure/],
    ] as const) {
      const { status, stderr } = await report(...args);
      assert.match(stderr, message);
      assert.equal(status, 2);
    }
  });

  it("sets the benchmarks and a fitted tail beside a reserve", async () => {
    const got = await json("--prior-rate", "0.007", "--options", "tail=fit");
    const { exposure } = exampleSlots();
    const named = { incurred: incurredCells(), exposure, priorRate: 0.007, options: "tail=fit" };
    const { Schnieper, ...total } = got.benchmarks.at(-1);
    assert.ok(Math.abs(Schnieper / got.reserve - 1) < 1e-12);
    for (const [method, value] of Object.entries(objects(await formula("SCHNIEPER.BENCHMARKS", named)).at(-1)).slice(1))
      assert.ok(Math.abs(total[method] / +value - 1) < 1e-12, method);
    assert.deepEqual(got.tail, objects(await formula("SCHNIEPER.PARAMETERS", { options: "tail=fit; show=tail" })));
  });

  it("takes a single triangle, three files, a folder or one table for a formula's three ranges", async () => {
    const cells = async (...args: string[]) => {
      const { stdout, stderr } = await schnieper("formula", "--json", "--workers", "1", "--quiet", ...args);
      assert.equal(stderr, "");
      return JSON.parse(stdout);
    };
    const [triangle, payments] = [write("triangle.csv", incurredCells()), write("paid.csv", paid.cells)];
    const single = { new: incurredCells(), decrease: undefined, exposure: undefined };
    assert.deepEqual(
      await cells("CT.PROVISION", triangle, "", "", payments, "3%", "-", `${M}`),
      await formula("CT.PROVISION", { ...single, paid, discount: 0.03, M }),
    );
    const flows = await formula("SCHNIEPER.CASHFLOWS", { ...exampleSlots(), paid, discount: 0.03 });
    const table = write(
      "table.csv",
      segmentTable().filter(([segment]) => segment !== "Fire"),
    );
    for (const book of [[writeSplit()], [table], ["new", "decrease", "exposure"].map((part) => at(`${part}.csv`))])
      assert.deepEqual(await cells("SCHNIEPER.CASHFLOWS", ...book, payments, "3%"), flows);
    assert.deepEqual(
      await cells("SCHNIEPER.ROLLFORWARD", triangle, "-", "-", "-", "tail=1.05"),
      await formula("SCHNIEPER.ROLLFORWARD", { ...single, priorOptions: "tail=1.05" }),
    );
  });
});
