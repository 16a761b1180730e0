// The rates that docs/input.md gives. RATES=1 prints them.
import assert from "node:assert/strict";
import { chainLadder as ladderOf } from "../../src/analysis/reserve/chain-ladder.js";
import { fitMeans, totalReserve } from "../../src/analysis/fitting/fitting.js";
import { readIncurred } from "../../src/input/read-incurred.js";
import { asInputError } from "../../src/model/findings/findings.js";
import { describeShared, sharedCells } from "../support/shared.js";
import { assertNear, assertSameBook, count, labelled, optionsOf, read, sum, withBlank, withLabels } from "./support.js";

const print = (...items) => process.env.RATES && console.log(...items);
const tally = (keys) => keys.reduce((counts, key) => ({ ...counts, [key]: (counts[key] ?? 0) + 1 }), {});

/** The reserve, or the code of the refusal. */
function outcome(rows, text = "") {
  const options = optionsOf(text);
  try {
    const book = readIncurred({ cells: withBlank(labelled(rows, count(10, 1988)), 0) }, options);
    return totalReserve(fitMeans(book, options));
  } catch (error) {
    return asInputError(error).findings[0].code;
  }
}

function chainLadder(rows) {
  const factors = count(9).map((j) => {
    const seen = rows.filter((row) => row.length > j && row[j - 1] > 0);
    return seen.length > 0 ? sum(seen.map((row) => row[j])) / sum(seen.map((row) => row[j - 1])) : 1;
  });
  return sum(rows.map((row) => factors.slice(row.length - 1).reduce((c, f) => c * f, row.at(-1)) - row.at(-1)));
}

/** With no check but these, a triangle gives a reserve. */
const isValid = (rows) =>
  rows.some((row) => row.at(-1) > 0) &&
  rows.every((row) => row.every((c, j) => c === 0 || (c > 0 && row[j - 1] !== 0)));

describeShared("the triangles of Schedule P", () => {
  const triangles = (column) => {
    const [header, ...rows] = sharedCells("schedule-p/squares.csv");
    const first = header.indexOf(`${column}1`);
    return count(rows.length / 10, 0, 10).map((top) => ({
      name: `${rows[top][0]} ${rows[top][1]}`,
      half: Number(rows[top][1]) % 2 ? "odd" : "even",
      rows: rows.slice(top, top + 10).map((row, i) => row.slice(first, first + 10 - i).map(Number)),
    }));
  };

  for (const column of ["incurred", "paid"]) {
    it(`raise no false alarm, if ${column}`, () => {
      const valid = triangles(column).filter(({ rows }) => isValid(rows));
      print(column, valid.length);
      assert.ok(valid.length > 500);
      const found = valid.map((each) => ({ ...each, reserve: outcome(each.rows) }));
      const refused = found.filter(({ reserve }) => typeof reserve === "string");
      assert.deepEqual(
        refused.map(({ name, reserve, rows }) => `${name}: ${reserve}, ${rows.join(" | ")}`),
        [],
      );
      for (const { rows, reserve } of found) assertNear(reserve, chainLadder(rows), 1 + sum(rows.flat()));
    });
  }

  it("are refused at least 95 times in 100, if paid and given as increments that differ from the totals", () => {
    const ladder = (rows, text = "") => {
      const options = optionsOf(text);
      try {
        const book = readIncurred({ cells: withBlank(labelled(rows, count(10, 1988)), 0) }, options);
        return { reserve: ladderOf(book, options).total.reserve, findings: book.findings };
      } catch (error) {
        return { refusal: asInputError(error).message };
      }
    };
    const found = triangles("paid")
      .filter(({ rows }) => isValid(rows) && !ladder(rows).refusal)
      .map(({ rows }) => {
        const increments = rows.map((row) => row.map((c, j) => c - (row[j - 1] ?? 0)));
        if (String(increments) === String(rows)) return "same cells";
        const { refusal, findings } = ladder(increments);
        if (!refusal) return findings.some(({ code }) => code === "looks-incremental") ? "warned" : "silent";
        const [cure] = /(ages=\S+; )?cumulative=no/.exec(refusal) ?? [];
        if (!cure) return "refused otherwise";
        assertNear(ladder(increments, cure).reserve, chainLadder(rows), 1 + sum(rows.flat()));
        return "cured";
      });
    print(found.length, tally(found));
    const { cured, "same cells": same } = tally(found);
    assert.ok(cured >= 0.95 * (found.length - same), `${cured} of ${found.length - same} were caught`);
  });

  it("are never refused for a rise from 0 under excludeRises=yes", () => {
    const codes = (options) =>
      triangles("incurred")
        .map(({ rows }) => outcome(rows, options))
        .filter((each) => typeof each === "string");
    const left = codes("excludeRises=yes");
    print(tally(left), tally(codes("excludeRises=yes; trueZeros=yes; cumulative=yes")));
    assert.ok(!left.includes("rise-from-zero"));
  });
});

describe("sparse books drawn from the model", () => {
  it("are read as they are, as decreases, as incurred amounts and as running totals", () => {
    let state = 1;
    const uniform = () => (state = (state * 48271) % 2147483647) / 2147483647;
    const size = () => -100 * Math.log(uniform());
    const refusals = [];
    for (let k = 0; k < 600; k++) {
      // Claims come as a Poisson process. Each moves in every period, and one in ten vanishes.
      const [origins, frequency] = [6 + (k % 5), [0.3, 0.6, 1.2][k % 3]];
      const paths = count(origins, origins, -1).map((age) => {
        let claims = [];
        return count(age, 0).map((j) => {
          const opening = sum(claims);
          claims = claims.map((claim) => (uniform() < 0.1 ? 0 : Math.ceil(claim * (0.7 + 0.8 * uniform()))));
          const known = sum(claims);
          for (let t = size(); t < 100 * frequency * 0.75 ** j; t += size()) claims.push(Math.ceil(size()));
          return { n: sum(claims) - known, d: opening - known, c: sum(claims) };
        });
      });
      const part = (name) => paths.map((row) => row.map((cell) => cell[name]));
      const totals = (name) => part(name).map((row) => row.map((_, j) => sum(row.slice(0, j + 1))));
      const book = { newClaims: part("n"), decrease: part("d"), exposure: count(origins, 1000, 37) };
      const forms = {
        "": book,
        "second=incurred": { ...book, decrease: part("c") },
        "cumulative=yes": { ...book, newClaims: totals("n"), decrease: totals("d") },
      };
      for (const [options, form] of Object.entries(forms)) {
        try {
          assertSameBook(read(withLabels(form), options, 0), book);
        } catch (error) {
          const { code } = asInputError(error).findings[0];
          // Running totals that all end in 0 have always needed option ages.
          if (!options || code !== "ambiguous-shape")
            refusals.push(`${options} ${code} ${form.newClaims.join("|")} / ${form.decrease.join("|")}`);
        }
      }
    }
    assert.deepEqual(refusals, []);
  }).timeout(60_000);
});
