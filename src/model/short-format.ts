// Apart from the axes, so that naming a layer does not load the plotting library.

const UNITS: [size: number, suffix: string][] = [
  [1e12, "tn"],
  [1e9, "bn"],
  [1e6, "m"],
  [1e3, "k"],
];

/** Short text for values on a scale that reaches `reach`, all in one unit: 250, 1.5m, 2e-7. */
export function shortFormat(reach: number, digits: number = 6): (value: number) => string {
  const [size, suffix] = (reach >= 1e4 && UNITS.find(([unit]) => reach >= unit)) || [1, ""];
  return (value) => {
    const rounded = Number((value / size).toPrecision(digits));
    if (rounded === 0) return "0";
    const text = reach < 1e-3 || reach >= 1e15 ? Number(value.toPrecision(digits)).toExponential() : rounded + suffix;
    return text.replace("e+", "e").replace(/^-/, "−");
  };
}
