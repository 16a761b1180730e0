import { readJudgement } from "../input/read-judgement.js";
import { readExposureFor, readListing } from "../input/read-listing.js";
import { readLayer } from "../input/run-arguments.js";
import { createBook } from "../model/book.js";
import { estimateClaimRatio } from "../model/claim-ratio.js";
import type { ClaimTriangles } from "../model/claims.js";
import { InputError } from "../model/findings.js";
import { fitModel, forUsableCells } from "../model/fit.js";
import { requireSimulable } from "../model/requirements.js";
import { SizeLaw } from "../simulation/methods/listed-claims.js";
import { type Table, triangleTable } from "../tables/table.js";
import { type View, viewOf } from "./bootstraps.js";
import type { Call } from "./call.js";
import { fitVariances, totalMsep, totalReserve } from "./fitting.js";
import { simulate, type Study } from "./study.js";

function trianglesOf(call: Call): ClaimTriangles {
  return readListing(call.required("listing"), readLayer(call.ranges.priority, call.ranges.limit), call.options);
}

export function fromClaims(call: Call): Table {
  const claims = trianglesOf(call);
  const { show } = call.options;
  if (show !== "incurred")
    return triangleTable(claims, claims[show === "decrease" || show === "counts" ? show : "newClaims"]);
  return triangleTable(claims, createBook({ ...claims, exposure: claims.origins.map(() => 1) }).incurred);
}

export async function claimsBootstrap(call: Call): Promise<Table> {
  const { options } = call;
  for (const option of ["selectSigma2", "claimRatio"] as const) {
    if (options[option]) throw new InputError(`options: here the listed claims settle what ${option} would. Drop it.`);
  }
  const claims = trianglesOf(call);
  const book = createBook({ ...claims, exposure: readExposureFor(claims.origins, call.required("exposure"), options) });
  const amountFit = fitVariances(book, options, "zero");
  const { rate } = amountFit.samples;
  const cells: (readonly number[])[] = [];
  forUsableCells(rate, (cell, j) => cells.push(claims.amounts[rate.origin[cell]][j]));
  const amounts = cells.flat();
  if (amounts.length === 0)
    throw new InputError("listing: no claim reaches the layer, so Z has no law. Lower the priority.");
  const size = new SizeLaw("empirical").fit(new Float64Array(amounts));

  // Counts take the place of N, so a selected Λ becomes the count that gives it.
  const judgement = readJudgement(book, options);
  judgement.selected.rate.mean = judgement.selected.rate.mean.map((value) => value && value / size.mean);
  const fit = fitModel({ ...amountFit.spec, newClaims: claims.counts, judgement });
  requireSimulable(book, fit, "claims");
  const method = { name: "claims", law: options.law ?? "empirical", amounts } as const;
  const study: Study = { book, fit, method, loss: { name: "ultimate" } };
  if (options.show !== "compare") return viewOf(call, study, (options.show as View | undefined) ?? "quantiles");

  const { total } = await simulate(call, study, "total");
  return [
    ["Item", "From claims", "From triangles"],
    ["Mean", total.mean, totalReserve(amountFit)],
    ["Deviation", total.deviation, Math.sqrt(totalMsep(book, amountFit, options))],
    ["X", size.mean + size.variance / size.mean, estimateClaimRatio(amountFit, amountFit.spec.judgement)],
    ["E[Z]", size.mean, ""],
    ["Claims", amounts.length, ""],
  ];
}
