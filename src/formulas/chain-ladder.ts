import { readIncurred } from "../input/read-incurred.js";
import type { Book } from "../model/book.js";
import { findingAt, InputError } from "../model/findings.js";
import { type Fit, forUsableCells } from "../model/fit.js";
import { chainLadderTable } from "../tables/reserve.js";
import type { Table } from "../tables/table.js";
import { type View, viewOf } from "./bootstraps.js";
import type { Call } from "./call.js";
import { fitMeans, fitVariances, periodsAhead } from "./fitting.js";
import { type BootstrapName, methodNamed, prepare } from "./study.js";

/** The chain ladder is Schnieper's model with new claims in the first period alone. */
function chainLadderBook(call: Call): Book {
  const { options } = call;
  for (const option of ["selectLambda", "selectSigma2"] as const) {
    if (options[option])
      throw new InputError(`options: a chain ladder has no later new claims, so ${option} cannot apply. Drop it.`);
  }
  const book = readIncurred(call.required("incurred"), options);
  refuseRisesFromZero(book, fitMeans(book, options));
  return book;
}

function refuseRisesFromZero(book: Book, { samples: { rate } }: Fit): void {
  forUsableCells(rate, (cell, j) => {
    if (j === 0 || rate.amount[cell] === 0) return;
    const i = rate.origin[cell];
    const cure = `Set exclude=${book.origins[i]}@${book.periods[j]}, or use Schnieper's model, which allows for late claims.`;
    throw new InputError([
      findingAt("error", book.locate("new", i, j), `no factor leads from 0 to this amount. ${cure}`),
    ]);
  });
}

export function chainLadder(call: Call): Table {
  const book = chainLadderBook(call);
  const { options } = call;
  const ahead = periodsAhead(book, options) ?? book.step;
  return chainLadderTable(book, fitVariances(book, options, "mack"), options.order ?? "first", ahead);
}

export function chainLadderBootstrap(call: Call): Promise<Table> {
  const { options } = call;
  const study = prepare(chainLadderBook(call), options, methodNamed(options) as BootstrapName, () => undefined);
  return viewOf(call, study, (options.show as View | undefined) ?? "quantiles");
}
