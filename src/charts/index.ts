export { densityChart } from "./density.js";
export { fanChart } from "./fan.js";
export { lossRateChart, trendChart } from "./price.js";
export { regressionChart, sigmaChart, variancePoints } from "./regression.js";
export { residualChart } from "./residuals.js";
export { sensitivityChart } from "./sensitivity.js";
export { tailChart, waterfallChart } from "./year-end.js";
