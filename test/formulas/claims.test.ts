import assert from "node:assert/strict";
import { assertRefused, cell, formula } from "../support/engine.js";
import { assertClose, assertWithin, mean } from "../support/statistics.js";

describe("the bootstrap from a listing", () => {
  // Claims never change, so the reserve is a compound Poisson sum with closed-form moments.
  const NEW = { "2020,1": 9, "2020,2": 6, "2020,3": 4, "2021,1": 11, "2021,2": 8, "2022,1": 10 };
  const listing: (string | number)[][] = [["claim", "origin", "period", "incurred"]];
  for (const [place, count] of Object.entries(NEW)) {
    for (let k = 0; k < count; k++)
      listing.push([`c${listing.length}`, ...place.split(",").map(Number), 10 + 5 * ((k * k) % 7)]);
  }
  const amounts = listing.slice(1).map((row) => row[3] as number);
  const [first, second] = [mean(amounts), mean(amounts.map((amount) => amount ** 2))];
  const book = { listing, exposure: [[1], [1], [1]] };

  for (const law of ["empirical", "gamma", "lognormal"]) {
    it(`has the closed-form mean and variance with law=${law}, both λ and Z re-estimated`, async () => {
      const M = 40_000;
      const table = await formula("CT.CLAIMS", { ...book, M, options: `law=${law}; show=compare` });
      const [count, countVariance] = [7 + 2 * 4, 7 / 2 + 4 * 4];
      // The redrawn listing has about 48 claims, whose mean has this variance.
      const meanVariance = (second - first ** 2) / 47;
      const variance = count * second + countVariance * first ** 2 + (count ** 2 + countVariance) * meanVariance;
      assertWithin(cell(table, "Mean", "From claims"), count * first, Math.sqrt(variance / M));
      assertWithin(cell(table, "Deviation", "From claims"), Math.sqrt(variance), Math.sqrt((3 * variance) / (4 * M)));
      assertClose(cell(table, "X", "From claims"), second / first);
    });
  }

  it("spills triangles that the other formulas accept", async () => {
    const [fresh, decrease, counts] = await Promise.all(
      ["", "show=decrease", "show=counts"].map((options) => formula("SCHNIEPER.FROMCLAIMS", { listing, options })),
    );
    assert.deepEqual(counts.slice(1), [
      [2020, 9, 6, 4],
      [2021, 11, 8, ""],
      [2022, 10, "", ""],
    ]);
    const [[reserve]] = await formula("SCHNIEPER.RESERVE", { new: fresh, decrease, exposure: book.exposure });
    assertClose(reserve, ((fresh[1][2] as number) + (fresh[2][2] as number)) / 2 + 2 * (fresh[1][3] as number));
  });

  it("notes a period in which every claim fell to nothing", async () => {
    const closed = listing.filter((row) => row[1] === 2020 && row[2] !== 3).map(([claim]) => [claim, 2020, 3, 0]);
    const info = await formula("CT.CLAIMS", {
      ...book,
      listing: [...listing, ...closed],
      M: 100,
      options: "show=info",
    });
    assert.match(`${info}`, /fell to nothing/);
  });

  it("says when no claim reaches the layer", () => assertRefused("CT.CLAIMS", { ...book, priority: 1000 }, /priority/));
});
