import assert from "node:assert/strict";
import { parseHTML } from "linkedom";
import { NothingToDraw } from "../../src/charts/chart.js";
import { drawChart } from "../../src/charts/draw.js";
import * as charts from "../../src/charts/index.js";

function draw(chart, width = 400) {
  const figure = drawChart(chart, parseHTML("<html><head></head><body></body></html>").document, width);
  assert.doesNotMatch(figure.outerHTML, /NaN|undefined|Infinity/);
  return figure;
}

const all = (figure, selector) => [...figure.querySelectorAll(`.chart-plot ${selector}`)];
const texts = (figure, mark) => all(figure, `[data-mark="${mark}"] text`).map((text) => text.textContent);

/** Reads a position back into a value as a reader would: by the written ticks of an axis. */
function reader(figure, axis: "x" | "y") {
  const ticks = all(figure, `[data-mark="${axis}-axis tick label"] text`).map((tick) => ({
    at: +tick.getAttribute("transform").match(/-?[\d.]+/g)[axis === "x" ? 0 : 1],
    value: +tick.textContent.replace("−", "-"),
  }));
  const [first, last] = [ticks[0], ticks.at(-1)];
  return (at) =>
    Math.round(100 * (first.value + ((at - first.at) * (last.value - first.value)) / (last.at - first.at))) / 100 + 0;
}

function dots(figure) {
  const [x, y] = [reader(figure, "x"), reader(figure, "y")];
  return all(figure, "circle").map((dot) => [x(+dot.getAttribute("cx")), y(+dot.getAttribute("cy"))]);
}

/** The distinct heights of the corners of a mark's paths. */
function heights(figure, mark) {
  const corners = all(figure, `[data-mark="${mark}"] path`).flatMap((path) =>
    path.getAttribute("d").match(/(?<=,)[\d.]+/g),
  );
  return [...new Set(corners.map(reader(figure, "y")))].sort((a, b) => a - b);
}

describe("the density chart", () => {
  const density = {
    amounts: [0, 100, 200],
    curves: [{ method: "gamma", heights: [1, 3, 1].map((height) => height / 500) }, { method: "lognormal" }],
  };
  const comparison = [
    { method: "gamma", title: "Gamma", total: { mean: 100, quantile: (level) => (level === 0.995 ? 260 : NaN) } },
    { method: "lognormal", title: "Log-normal" },
  ];

  it("marks the quantile of each method that ran, even beyond the last bin", () => {
    const figure = draw(charts.densityChart(density, comparison, 0.995));
    const marks = all(figure, '[data-mark="rule"] line').filter(
      (line) => line.getAttribute("x1") === line.getAttribute("x2"),
    );
    assert.deepEqual(
      marks.map((mark) => reader(figure, "x")(+mark.getAttribute("x1"))),
      [260],
    );
    assert.equal(figure.querySelector("ul").textContent, "Gamma");
    assert.match(figure.querySelector("[role=img]").getAttribute("aria-label"), /99.5% quantiles are: Gamma 260\./);
  });

  it("says so when no method ran", () => {
    assert.throws(() => charts.densityChart(density, [comparison[1]], 0.995), NothingToDraw);
  });
});

describe("the fan chart", () => {
  const known = (period, mean) => ({ period, isObserved: true, mean, quantiles: Array(7).fill(mean) });
  const closed = { origin: "old", cells: [known(1, 5), known(2, 6)] };

  it("opens from the latest amount, for the open origins alone", () => {
    const future = { period: 2, isObserved: false, mean: 21, quantiles: [2, 8, 16, 20, 24, 32, 40] };
    const figure = draw(charts.fanChart([closed, { origin: "<b>2019</b>", cells: [known(1, 10), future] }]));
    assert.deepEqual(texts(figure, "text"), ["<b>2019</b>"]);
    assert.deepEqual(dots(figure), [[1, 10]]);
    assert.deepEqual(heights(figure, "area"), [2, 8, 10, 16, 24, 32, 40]);
  });

  it("says so when every origin is fully developed", () => {
    assert.throws(() => charts.fanChart([closed]), NothingToDraw);
  });
});

describe("the charts of the regression", () => {
  const parameters = [9, 16, 0].map((sigma2, k) => ({ period: k + 1, sigma2, regressionWeight: 2 - k }));
  const continuous = [
    { a: 0, b: 2, fittedSigma2: 4 },
    { a: 5, b: 10, fittedSigma2: 25 },
    { a: 0, b: 0.5, fittedSigma2: 1 },
  ];
  const points = charts.variancePoints(parameters, continuous);

  it("put Σ² − A against B, under a line of slope X", () => {
    const figure = draw(charts.regressionChart(points, 2));
    assert.deepEqual(dots(figure), [
      [2, 9],
      [10, 11],
      [0.5, 0],
    ]);
    assert.deepEqual(heights(figure, "line"), [0, 20]);
    assert.match(figure.querySelector("ul").textContent, /No weight/);
  });

  it("put Σ, not Σ², by period", () => {
    const figure = draw(charts.sigmaChart(points));
    assert.deepEqual(dots(figure), [
      [1, 3],
      [2, 4],
      [3, 0],
    ]);
    assert.deepEqual(heights(figure, "line"), [1, 2, 5]);
  });
});

describe("the residual chart", () => {
  const residuals = [
    { origin: 1, period: 1, calendar: 1, newClaims: 1 },
    { origin: 1, period: 2, calendar: 2, newClaims: -1.5 },
    { origin: 2, period: 1, calendar: 2, newClaims: 0.5 },
    { origin: 2, period: 2, calendar: 3 },
  ];

  for (const [direction, places, means] of [
    ["origin", [1, 1, 2], [-0.25, 0.5]],
    ["period", [1, 2, 1], [-1.5, 0.75]],
    ["calendar", [1, 2, 2], [-0.5, 1]],
  ]) {
    it(`shows residuals and their means by ${direction}`, () => {
      const figure = draw(charts.residualChart(residuals, "N", direction));
      assert.deepEqual(
        dots(figure),
        [1, -1.5, 0.5].map((residual, k) => [places[k], residual]),
      );
      assert.deepEqual(heights(figure, "line"), means);
    });
  }

  it("says so when a triangle has none", () => {
    assert.throws(() => charts.residualChart(residuals, "D", "origin"), /no residuals of D/);
  });
});

describe("the sensitivity chart", () => {
  const points = (...rows) =>
    rows.map(([meanClaim, deviation, deviationError]) => ({ meanClaim, total: { deviation, deviationError } }));

  it("has a band of two standard errors", () => {
    const figure = draw(charts.sensitivityChart(points([3, 120, 4], [1, 100, 1]), "deviation"));
    assert.deepEqual(dots(figure), [
      [1, 100],
      [3, 120],
    ]);
    assert.deepEqual(heights(figure, "area"), [98, 102, 112, 128]);
  });

  it("is not drawn without its band", () => {
    assert.throws(() => charts.sensitivityChart(points([1, 9], [2, 9]), "deviation"), /Raise M/);
  });

  it("does not magnify a flat curve", () => {
    const chart = charts.sensitivityChart(points([1, 99.99, 0.01], [2, 100.01, 0.01]), "deviation");
    assert.deepEqual(chart.plot(400).y.domain, [95, 105]);
  });
});
