import assert from "node:assert/strict";
import { createBook } from "../../src/model/data/book.js";
import { estimateClaimRatio, estimateClaimRatios } from "../../src/model/estimation/claim-ratio.js";
import { Period } from "../../src/model/estimation/continuous.js";
import { EXAMPLE } from "../../src/model/data/example.js";
import { fitModel, forUsableCells, specOf } from "../../src/model/estimation/fit.js";
import { noJudgement } from "../../src/model/estimation/judgement.js";
import { RandomStream } from "../../src/random/stream.js";
import { cellObserver, DrawnBooks } from "../../src/simulation/outcomes/drawn-book.js";
import { cellsToDraw, RunningEstimates } from "../../src/simulation/running-estimates.js";
import { createSampler } from "../../src/simulation/sampler/sampler.js";
import { StretchDrawer } from "../../src/simulation/stretch-drawer.js";
import { blockWidth } from "../../src/simulation/size.js";
import { assertClose, assertMean, draws, mean } from "../support/statistics.js";

const PAPER = createBook(EXAMPLE);
const CONTINUOUS = { name: "continuous", meanClaim: 1, sampler: "auto" } as const;
const METHODS = [CONTINUOUS, { name: "residual" }, { name: "timeseries" }] as const;

function totals(method, count, from = 0, seed = 1) {
  const spec = specOf(PAPER, { lastVariance: "zero" });
  const drawer = new StretchDrawer({
    spec,
    method,
    outcome: { name: "ultimate" },
    seed,
    replicates: 0,
    keep: "total",
  });
  return drawer.draw(from, count).values;
}

describe("blocks of replicates", () => {
  const width = blockWidth(fitModel(specOf(PAPER)), CONTINUOUS);

  for (const method of METHODS) {
    it(`depend neither on M nor on the blocks drawn before: ${method.name}`, () => {
      const all = totals(method, 5 * width);
      assert.deepEqual(totals(method, 3), all.slice(0, 3));
      assert.deepEqual(totals(method, width + 7, 3 * width), all.slice(3 * width, 4 * width + 7));
    });

    it(`are uncorrelated within a block, between blocks and between seeds: ${method.name}`, () => {
      const [first, second] = [1, 2].map((seed) => {
        const values = totals(method, 400 * width, 0, seed);
        const centre = mean(values);
        return values.map((value) => value - centre);
      });
      const products = (other, lag) => draws(first.length - lag, (k) => first[k] * other[k + lag]);
      for (const lag of [1, 2, width / 2, width]) assertMean(products(first, lag), 0, `lag ${lag}`);
      for (const lag of [0, width]) assertMean(products(second, lag), 0, `next seed, lag ${lag}`);
    });
  }

  it("narrow where one replicate is long", () => {
    const fit = fitModel(specOf(PAPER));
    const widths = [1, 1e-2, 1e-4].map((meanClaim) => blockWidth(fit, { ...CONTINUOUS, meanClaim, sampler: "exact" }));
    // A replicate has some 900 claims at E[Z] = 1, and a block at most a million steps.
    assert.deepEqual(widths, [128, 8, 1]);
  });

  describe("estimate side by side what a fit of each book alone does", () => {
    const judgement = noJudgement(7);
    judgement.selected.decay.variance[2] = 3;
    judgement.selected.rate.variance[3] = 0.002;
    judgement.excludedCells.rate.push([1, 1]);
    judgement.excludedCells.decay.push([0, 5]);
    const fit = fitModel(specOf(PAPER, { lastVariance: "mack", judgement }));
    const books = new DrawnBooks(fit, CONTINUOUS, 1);
    const specs = Array.from({ length: width }, (_, r) => books.drawSpec(new RandomStream(1, r)));
    const row = (part, i, j) => Float64Array.from(specs, (spec) => spec[part][i][j] ?? 0);

    function assertAsAlone(parameters, fits) {
      const claimRatios = estimateClaimRatios(parameters, judgement, width);
      fits.forEach((alone, r) => {
        assertClose(claimRatios[r], estimateClaimRatio(alone));
        for (const ratio of ["rate", "decay"]) {
          for (const [part, values] of Object.entries<Float64Array>(alone[ratio])) {
            values.forEach((value, j) => assertClose(parameters[ratio][part][j * width + r], value));
          }
        }
      });
    }

    it("with the observed opening amounts", () => {
      const data = new RunningEstimates(fit, width);
      // Twice, since a block must leave nothing to the next.
      for (const order of [(values) => values.reverse(), (values) => values]) {
        for (const [ratio, part] of Object.entries({ rate: "newClaims", decay: "decrease" }) as ["rate", string][]) {
          const [cells, sample] = [cellsToDraw(fit, ratio, () => true), fit.samples[ratio]];
          forUsableCells(sample, (at, j) => data[ratio].observe(cells.shift(), order(row(part, sample.origin[at], j))));
        }
        data.complete();
      }
      assertAsAlone(
        data.parameters,
        specs.map((spec) => fitModel({ ...spec, incurred: PAPER.incurred })),
      );
    });

    it("with drawn ones, some of them 0", () => {
      const estimates = new RunningEstimates(fit, width);
      const observe = cellObserver(fit, estimates, width);
      for (let pass = 0; pass < 2; pass++) {
        estimates.clear();
        PAPER.newClaims.forEach((cells, i) =>
          cells.forEach((_, j) => {
            const cell = {
              opening: row("incurred", i, j - 1),
              decrease: row("decrease", i, j),
              fresh: row("newClaims", i, j),
            };
            observe(i, j, cell as never);
          }),
        );
        estimates.complete();
      }
      const fits = specs.map(fitModel);
      assert.ok(fits.some(({ decay }) => decay.count.some((count, j) => count < fit.decay.count[j])));
      assertAsAlone(estimates.parameters, fits);
    });

    it("with an opening amount too small to have a reciprocal", () => {
      const estimates = new RunningEstimates(fitModel(specOf(PAPER)), 1);
      estimates.clear();
      [
        [1e-320, 1e-320],
        [10, 1],
        [30, 7],
      ].forEach(([opening, decrease]) =>
        estimates.decay.observeWeighted(1, Float64Array.of(decrease), Float64Array.of(opening)),
      );
      estimates.complete();
      assertClose(estimates.parameters.decay.mean[1], 8 / 40);
      assertClose(estimates.parameters.decay.variance[1], (1 / 10 + 1 / 30) / 2);
    });
  });

  it("never pass off a parameter that is NaN as one that is 0", () => {
    const targets = { age: Int32Array.of(0), exposure: Float64Array.of(1) };
    const sound = { rate: 20, decay: 0.1, scale: 1, meanClaim: 1, spread: 3 };
    for (const name of ["auto", "exact"] as const) {
      for (const field of ["rate", "decay", "scale"]) {
        const periods = [[Object.assign(new Period(), sound, { [field]: NaN })]];
        const [sampler, random] = [createSampler(name, 1, 1), new RandomStream(1)];
        const ways = [
          (row) => sampler.toUltimate(random, periods, targets as never, [row]),
          (row) => sampler.addNewClaims(random, periods[0], 1, row),
          ...(field === "rate" ? [] : [(row) => sampler.keep(random, periods[0], row)]),
        ];
        for (const draw of ways) {
          const drawOrRefuse = () => {
            const row = Float64Array.of(5);
            draw(row);
            if (Number.isNaN(row[0])) throw new RangeError("NaN");
          };
          assert.throws(drawOrRefuse, RangeError, `${name}, ${field}, ${draw}`);
        }
      }
    }
  });
});
