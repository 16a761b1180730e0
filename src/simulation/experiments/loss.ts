import type { Fit } from "../../model/fit.js";
import type { ContinuousMethod, Loss, Method } from "../job.js";
import type { Bootstrap } from "../methods/bootstrap.js";
import { ContinuousBootstrap } from "../methods/continuous.js";
import { ListedBootstrap } from "../methods/listed-claims.js";
import { ResidualBootstrap } from "../methods/residual.js";
import { TimeSeriesBootstrap } from "../methods/time-series.js";
import { blockWidth } from "../size.js";
import type { Experiment } from "./experiment.js";
import { HorizonLoss } from "./horizon.js";
import { StudentisedLoss } from "./studentised.js";
import { UltimateLoss } from "./ultimate.js";

export function createBootstrap(fit: Fit, method: Method): Bootstrap {
  const width = blockWidth(fit, method);
  switch (method.name) {
    case "continuous":
      return new ContinuousBootstrap(fit, method, width);
    case "residual":
      return new ResidualBootstrap(fit, width);
    case "timeseries":
      return new TimeSeriesBootstrap(fit, width);
    case "claims":
      return new ListedBootstrap(fit, method, width);
  }
}

export function continuousOnly(method: Method): ContinuousMethod {
  if (method.name !== "continuous") throw new TypeError("Only the continuous-time model can draw whole books.");
  return method;
}

export function plainLoss(fit: Fit, bootstrap: Bootstrap, loss: Loss): Experiment {
  return loss.name === "horizon" ? new HorizonLoss(fit, bootstrap, loss.ahead) : new UltimateLoss(fit, bootstrap);
}

export function createLoss(fit: Fit, method: Method, loss: Loss): Experiment {
  if (loss.name === "studentised") return new StudentisedLoss(fit, continuousOnly(method), blockWidth(fit, method));
  return plainLoss(fit, createBootstrap(fit, method), loss);
}
