import assert from "node:assert/strict";
import { assertRefused, cell, formula } from "../support/engine.js";
import { assertSameMoments, diffusedFall, drawUltimate, firstSteps } from "../support/plain-model.js";
import { plainRandom } from "../support/plain-random.js";
import { assertClose, assertWithin, draws, mean, sum } from "../support/statistics.js";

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

describe("the bootstrap from a listing whose claims develop", () => {
  const COUNTS = [[9, 6, 4, 2], [11, 8, 3], [10, 5], [12]];
  const exposure = [10, 12, 11, 14];
  // What a known claim is multiplied by on entering a period, give or take a tenth.
  const FACTORS = [[1, 1.6, 0.7, 1.2], [1, 1.1, 1.05], [1, 1.4], [1]];

  // The triangles are summed here as the listing is written, and not read from it.
  const listing: (string | number)[][] = [["claim", "origin", "period", "incurred"]];
  const [decrease, incurred] = [0, 1].map(() => COUNTS.map((row) => row.map(() => 0)));
  const sizes: number[] = [];
  COUNTS.forEach((row, i) =>
    row.forEach((count, reported) => {
      for (let k = 0; k < count; k++) {
        let amount = 10 + 5 * ((k * k + i) % 7);
        sizes.push(amount);
        for (let j = reported; j < row.length; j++) {
          const fall = j === reported ? 0 : amount - Math.round(amount * (FACTORS[i][j] + 0.1 * ((k % 3) - 1)));
          amount -= fall;
          decrease[i][j] += fall;
          incurred[i][j] += amount;
          listing.push([`c${sizes.length}`, 2020 + i, j + 1, amount]);
        }
      }
    }),
  );

  function plainReserves(law: string, M: number) {
    const random = plainRandom(1);
    const sizeLaw = (amounts: number[]) => {
      const first = mean(amounts);
      const variance = mean(amounts.map((amount) => (amount - first) ** 2));
      const σ2 = Math.log(1 + variance / first ** 2);
      return {
        empirical: () => amounts[Math.floor(random.uniform() * amounts.length)],
        gamma: () => random.gamma(first, variance),
        lognormal: () => first * Math.exp(Math.sqrt(σ2) * random.normal() - σ2 / 2),
      }[law] as () => number;
    };
    // Counts stand in the place of N. The first step's are added up, to draw as many amounts.
    let claims = 0;
    const firstStep = firstSteps({ newClaims: COUNTS, decrease, incurred, exposure }, (periods) => ({
      fresh(j, exposure) {
        const count = random.poisson(periods[j].Λ * exposure);
        claims += count;
        return count;
      },
      fall: diffusedFall(random, periods),
    }));
    const [fitted, latest] = [sizeLaw(sizes), sum(incurred.map((row) => row.at(-1)))];
    return draws(M, () => {
      claims = 0;
      const { fresh: count, fall } = firstStep();
      const size = sizeLaw(Array.from({ length: claims }, fitted));
      const fresh = (j, exposure) => sum(draws(count(j, exposure), size));
      return drawUltimate(incurred, exposure, { fresh, fall }) - latest;
    });
  }

  for (const law of ["empirical", "gamma", "lognormal"]) {
    it(`has the mean and variance of a plain simulation with law=${law}`, async () => {
      const [M, options] = [40_000, `law=${law}; show=summary`];
      const table = await formula("CT.CLAIMS", { listing, exposure, M, options });
      const run = { M, mean: cell(table, "Total", "Mean"), deviation: cell(table, "Total", "Deviation") };
      assertSameMoments(run, plainReserves(law, 15_000));
    });
  }
});
