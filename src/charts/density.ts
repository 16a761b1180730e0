import { dot, line, link, type PlotOptions, ruleX, ruleY, text } from "@observablehq/plot";
import type { COMPARED, Density, MethodTotal } from "../analysis/distribution/compare.js";
import { levelText } from "../model/findings/findings.js";
import { CHARACTER_WIDTH, heightFor, linearAxis, MARGINS, short } from "./axes.js";
import { type Chart, type Look, NothingToDraw } from "./chart.js";
import { COLOURS, stroked } from "./style.js";

const LOOKS: Record<string, Look> = {
  lognormal: { colour: COLOURS.grey, dash: "1.5 2.5" },
  gamma: { colour: COLOURS.purple, dash: "9 3 2 3" },
  residual: { colour: COLOURS.green, dash: "4 3" },
  timeseries: { colour: COLOURS.orange, dash: "11 4" },
  continuous: { colour: COLOURS.blue, width: 2.5 },
} satisfies Record<(typeof COMPARED)[number], Look>;
const LANE_HEIGHT = 15;

/**
 * The methods' densities. Under them each method has a lane that runs from its mean to its quantile, so that the
 * marks stay apart however close they fall.
 */
export function densityChart(density: Density, totals: readonly MethodTotal[], level: number): Chart {
  const header = levelText(level);
  const methods = totals.flatMap(({ method, title: name, total }) => {
    const heights = density.curves.find((each) => each.method === method)?.heights;
    if (!total || !heights) return [];
    const curve = heights.map((height, k) => [density.amounts[k], height]);
    return [{ name, mean: total.mean, quantile: total.quantile(level), curve, look: LOOKS[method] }];
  });
  const peak = Math.max(0, ...methods.flatMap(({ curve }) => curve.map(([, height]) => height)));
  if (peak === 0) throw new NothingToDraw("There is no density to draw: no method gives the reserve a spread.");

  const plot = (width: number): PlotOptions => {
    const curveHeight = heightFor(width) - 70;
    const lane = (k: number): number => (-peak * (LANE_HEIGHT * (k + 1))) / curveHeight;
    const marked = methods.flatMap(({ mean, quantile }) => [mean, quantile]);
    const amounts = [...density.amounts, ...marked];
    // Each quantile needs room to its right for its figure.
    const low = Math.min(...amounts);
    const inner = width - 2 * MARGINS.marginRight;
    const room = methods.map(
      ({ quantile }) => low + ((quantile - low) * inner) / (inner - short(quantile).length * CHARACTER_WIDTH),
    );
    const x = linearAxis("Total reserve", [...amounts, ...room], width / 80);
    return {
      ...MARGINS,
      marginTop: 8,
      marginLeft: MARGINS.marginRight,
      height: curveHeight + LANE_HEIGHT * (methods.length + 1) + 8 + MARGINS.marginBottom,
      x: { ...x.scale, grid: true },
      y: { axis: null, domain: [lane(methods.length), peak] },
      marks: [
        ruleY([0], { strokeOpacity: 0.4 }),
        methods.flatMap(({ mean, quantile, curve, look }, k) => {
          const stroke = stroked({ width: 1.5, ...look });
          const y = lane(k);
          return [
            line(curve, { ...stroke, strokeLinecap: "butt" }),
            link([0], { x1: mean, x2: quantile, y1: y, y2: y, ...stroke }),
            dot([[mean, y]], { r: 3, fill: look.colour }),
            ruleX([quantile], { y1: lane(k - 0.35), y2: lane(k + 0.35), stroke: look.colour, strokeWidth: 2.5 }),
            text([[quantile, y]], { text: () => short(quantile), textAnchor: "start", dx: 5 }),
          ];
        }),
      ],
    };
  };
  const quantiles = methods.map(({ name, quantile }) => `${name} ${short(quantile)}`).join(", ");
  return {
    title: `Density of the total reserve; below it, from the mean to the ${header} quantile`,
    description: `The ${header} quantiles are: ${quantiles}.`,
    legend: methods.map(({ name, look }) => ({ label: name, look })),
    plot,
  };
}
