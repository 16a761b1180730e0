import type { MethodName } from "../input/model-options.js";
import { InputError } from "../model/findings.js";
import { EXCESS_DECREASE, NEGATIVE_NEW } from "../simulation/methods/bootstrap.js";
import {
  type Compared,
  comparisonTable,
  densityTable,
  distributionsTable,
  quantileTable,
} from "../tables/distribution.js";
import { originRows } from "../tables/reserve.js";
import { type Table, TOTAL } from "../tables/table.js";
import type { Call } from "./call.js";
import { factsTable } from "./facts.js";
import { fitMeans, periodsAhead, totalReserve } from "./fitting.js";
import { fittedTotal, isLaw, methodNamed, simulate, type Study, studyOf, TITLES } from "./study.js";

export type View = "quantiles" | "summary" | "info";

/** Runs a bootstrap and shows it. Every simulated method has these three views. */
export async function viewOf(call: Call, study: Study, view: View): Promise<Table> {
  const { book, fit, method } = study;
  const { levels } = call;
  const run = await simulate(call, study, view === "summary" ? "origins" : "total");
  if (view === "info") return factsTable(call, TITLES[method.name], book, fit, { ...study, ...run });
  return view === "summary"
    ? distributionsTable(originRows(book, fit), run.columns, levels)
    : quantileTable(run.total, levels);
}

export async function describe(call: Call, view: View, name: MethodName = methodNamed(call.options)): Promise<Table> {
  if (!isLaw(name)) return viewOf(call, studyOf(call, name), view);
  const { fit, total } = fittedTotal(call.book, call.options, name);
  if (view === "info") return factsTable(call, TITLES[name], call.book, fit);
  if (view === "quantiles") return quantileTable(total, call.levels);
  return distributionsTable([{ label: TOTAL, latest: 0, target: 0 }], [total], call.levels);
}

async function totalBy(call: Call, name: MethodName): Promise<Compared> {
  const title = TITLES[name];
  if (isLaw(name)) {
    const { fit, total } = fittedTotal(call.book, call.options, name);
    return { title, total, lastVariance: fit.spec.lastVariance };
  }
  const study = studyOf(call, name);
  const { total, shareWith } = await simulate(call, study, "total");
  const shares = { negativeNew: shareWith(NEGATIVE_NEW), excessDecrease: shareWith(EXCESS_DECREASE) };
  return { title, total, lastVariance: study.fit.spec.lastVariance, ...shares };
}

/** A method that cannot run on this book says why, and the others stand. Bad arguments stop them all. */
async function allMethods(call: Call): Promise<Compared[]> {
  void [call.book, call.meanClaim, call.replicates, call.seed];
  const names = ["lognormal", "gamma", "residual", "timeseries", "continuous"] as const;
  const methods = await Promise.all(
    names.map((name) =>
      totalBy(call, name).catch((error: unknown): Compared => {
        if (error instanceof InputError) return { title: TITLES[name], refusal: error.message };
        throw error;
      }),
    ),
  );
  if (methods.every(({ total }) => !total)) throw new InputError(methods[names.length - 1].refusal ?? "");
  return methods;
}

export async function compare(call: Call): Promise<Table> {
  const { book, options, levels } = call;
  const reserve = totalReserve(fitMeans(book, options));
  const expected = periodsAhead(book, options) === undefined ? reserve : 0;
  return comparisonTable(await allMethods(call), reserve, expected, levels);
}

export async function density(call: Call): Promise<Table> {
  const { options } = call;
  const curves =
    options.method === "all"
      ? await allMethods(call)
      : [{ ...(await totalBy(call, methodNamed(options))), title: "Density" }];
  return densityTable(curves, options.points ?? 100);
}
