import type { Fit } from "../../model/estimation/fit.js";
import { type ContinuousMethod, DRAWN_METHODS, type Method } from "../methods.js";
import type { Bootstrap, BootstrapMethod } from "../methods/bootstrap.js";
import type { BlockDrawer } from "../rows.js";
import type { Loss } from "../run-spec.js";
import { blockWidth } from "../size.js";
import { HorizonLoss } from "./horizon.js";
import { StudentisedLoss } from "./studentised.js";
import { UltimateLoss } from "./ultimate.js";

export function createBootstrap(fit: Fit, method: Method): Bootstrap {
  const { create }: Pick<BootstrapMethod, "create"> = DRAWN_METHODS[method.name];
  return create(fit, method, blockWidth(fit, method));
}

export function continuousOnly(method: Method): ContinuousMethod {
  if (method.name !== "continuous") throw new TypeError("Only the continuous-time model can draw whole books.");
  return method;
}

export function plainLoss(fit: Fit, bootstrap: Bootstrap, loss: Loss): BlockDrawer {
  return loss.name === "horizon" ? new HorizonLoss(fit, bootstrap, loss.ahead) : new UltimateLoss(fit, bootstrap);
}

export function createLoss(fit: Fit, method: Method, loss: Loss): BlockDrawer {
  if (loss.name === "studentised") return new StudentisedLoss(fit, continuousOnly(method), blockWidth(fit, method));
  return plainLoss(fit, createBootstrap(fit, method), loss);
}
