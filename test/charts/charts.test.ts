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
  const density = [["Reserve", "Gamma", "Log-normal"], ...[1, 3, 1].map((height, k) => [100 * k, height / 500, ""])];
  const comparison = [
    ["Method", "Mean", "99.5%"],
    ["Gamma", 100, 260],
    ["Log-normal", "", ""],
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
    assert.throws(() => charts.densityChart(density, [comparison[0], comparison[2]], 0.995), NothingToDraw);
  });
});

describe("the fan chart", () => {
  const header = ["Origin", "Period", "Mean", "0.5%", "5%", "25%", "50%", "75%", "95%", "99.5%"];
  const known = (origin, period, amount) => [origin, period, ...Array(8).fill(amount)];
  const closed = [known("old", 1, 5), known("old", 2, 6)];

  it("opens from the latest amount, for the open origins alone", () => {
    const open = [known("<b>2019</b>", 1, 10), ["<b>2019</b>", 2, 21, 2, 8, 16, 20, 24, 32, 40]];
    const figure = draw(charts.fanChart([header, ...closed, ...open], [2, 1]));
    assert.deepEqual(texts(figure, "text"), ["<b>2019</b>"]);
    assert.deepEqual(dots(figure), [[1, 10]]);
    assert.deepEqual(heights(figure, "area"), [2, 8, 10, 16, 24, 32, 40]);
  });

  it("says so when every origin is fully developed", () => {
    assert.throws(() => charts.fanChart([header, ...closed], [2]), NothingToDraw);
  });
});

describe("the charts of the regression", () => {
  const parameters = [["Period", "Σ²"], ...[9, 16, 0].map((variance, k) => [k + 1, variance])];
  const continuous = [
    ["A", "B", "Fitted Σ²"],
    ...[
      [0, 2, 4],
      [5, 10, 25],
      [0, 0.5, 1],
    ],
  ];
  const points = charts.variancePoints(parameters, continuous, [true, true, false]);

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
    ["Origin", "Period", "Calendar", "N residual", "D residual"],
    [1, 1, 1, 1, ""],
    [1, 2, 2, -1.5, ""],
    [2, 1, 2, 0.5, ""],
    [2, 2, 3, "", ""],
  ];

  for (const [direction, places, means] of [
    ["Origin", [1, 1, 2], [-0.25, 0.5]],
    ["Period", [1, 2, 1], [-1.5, 0.75]],
    ["Calendar", [1, 2, 2], [-0.5, 1]],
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
    assert.throws(() => charts.residualChart(residuals, "D", "Origin"), /D has no residuals/);
  });
});

describe("the sensitivity chart", () => {
  const table = (...rows) => [["E[Z]", "Deviation", "Deviation error"], ...rows];

  it("has a band of two standard errors", () => {
    const figure = draw(charts.sensitivityChart(table([3, 120, 4], [1, 100, 1]), "Deviation"));
    assert.deepEqual(dots(figure), [
      [1, 100],
      [3, 120],
    ]);
    assert.deepEqual(heights(figure, "area"), [98, 102, 112, 128]);
  });

  it("is not drawn without its band", () => {
    assert.throws(() => charts.sensitivityChart(table([1, 9, "raise M"], [2, 9, "raise M"]), "Deviation"), /Raise M/);
  });

  it("does not magnify a flat curve", () => {
    const chart = charts.sensitivityChart(table([1, 99.99, 0.01], [2, 100.01, 0.01]), "Deviation");
    assert.deepEqual(chart.plot(400).y.domain, [95, 105]);
  });
});
