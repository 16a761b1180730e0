// Turns the options for model error into a shock on each kind of replicate.
import type { Fit } from "../../model/estimation/fit.js";
import { notHonoured, optionsFault } from "../../model/findings/findings.js";
import { mention, msg, offer } from "../../model/findings/phrase.js";
import { sum } from "../../model/lists.js";
import type { ModelErrorConstants } from "../../model/prediction/model-error.js";
import { expectationsOf, expectedUltimates, MODEL_ERROR, shockedShare } from "../../model/prediction/model-error.js";
import { projectRow } from "../../model/prediction/prediction.js";
import { type Options, valueOf } from "../../options/options.js";
import type { Shock, Shocked } from "../../simulation/adjustments.js";
import { DRAWN_METHODS, type Method } from "../../simulation/methods.js";
import type { BootstrapMethod } from "../../simulation/methods/bootstrap.js";
import type { Outcome } from "../../simulation/run-spec.js";

/** Undefined without model error. */
export function modelErrorOf(options: Options): ModelErrorConstants | undefined {
  const { modelError, modelErrorConstants } = options;
  if (modelError === undefined && modelErrorConstants) {
    throw optionsFault(
      "bad-option",
      msg`${mention("modelErrorConstants")} has no effect by itself. ${offer("modelError", "yes", "add")}.`,
    );
  }
  const kind = valueOf(options, "modelError");
  if (kind === "no") return undefined;
  if (options.interval === "studentised") {
    const problem = msg`${mention("modelError")} already allows for what ${mention("interval", "studentised")} corrects. Drop one of them.`;
    throw notHonoured(problem);
  }
  const [movement = MODEL_ERROR[kind].movement, error = MODEL_ERROR[kind].error, skew = MODEL_ERROR[kind].skew] =
    modelErrorConstants ?? [];
  return { movement, error, skew };
}

/**
 * Returns none if the constants are 0, so that the run is the same as without model error.
 *
 * @param fit Of amounts, even if the method draws counts.
 */
export function shocksOn(
  fit: Fit,
  method: Method,
  outcome: Outcome,
  constants: ModelErrorConstants | undefined,
): Shock[] {
  const amounts = constants ? shockedAmounts(fit, outcome, constants) : [];
  if (!constants || amounts.every(({ share }) => share === 0)) return [];
  const { drawsBelowZero = false }: Pick<BootstrapMethod, "title" | "drawsBelowZero"> = DRAWN_METHODS[method.name];
  return [{ name: "shock", skew: constants.skew, amounts, needsFloor: drawsBelowZero }];
}

function shockedAmounts(fit: Fit, outcome: Outcome, constants: ModelErrorConstants): Shocked[] {
  const { age, latest } = fit.targets;
  if (outcome.name === "fan") {
    const cells = outcome.targets.flatMap((target) => expectationsOf(fit, target).slice(age[target], -1));
    return cells.map((cell, column) => ({ column, base: 0, share: shockedShare(cell, constants), into: [] }));
  }
  if (outcome.name === "movements")
    return outcome.until.map((until, target) => shockedMovement(fit, target, until, constants));
  const ahead = outcome.name === "horizon" ? outcome.ahead : undefined;
  return expectedUltimates(fit, ahead).map((ultimate, column) => ({
    column,
    base: ahead === undefined ? latest[column] : ultimate.mean,
    share: shockedShare(ultimate, constants),
    into: [[age.length, 1]],
  }));
}

/** The change in C goes to N and to D in proportion to what is expected of each. */
function shockedMovement(fit: Fit, target: number, until: number, constants: ModelErrorConstants): Shocked {
  const { origin, age, latest } = fit.targets;
  const row = projectRow(fit, origin[target]);
  const [fresh, falls] = [row.new, row.decrease].map((cells) =>
    sum(cells.slice(age[target], until), (cell) => Math.abs(cell)),
  );
  const toNew = fresh > 0 ? fresh / (fresh + falls) : 0;
  const [own, total] = [3 * target, 3 * age.length];
  return {
    column: own + 2,
    base: latest[target],
    share: shockedShare(expectationsOf(fit, target)[until - 1], constants),
    into: [
      [own, toNew],
      [own + 1, toNew - 1],
      [total, toNew],
      [total + 1, toNew - 1],
      [total + 2, 1],
    ],
  };
}
