import { positionOf } from "../input/read-judgement.js";
import { readReplicates } from "../input/run-arguments.js";
import type { Book } from "../model/book.js";
import { periodsOf } from "../model/continuous.js";
import { brief, InputError } from "../model/findings.js";
import type { Fit } from "../model/fit.js";
import { RandomStream } from "../random/stream.js";
import { drawPath, expectedJumps } from "../simulation/paths.js";
import { quantile } from "../simulation/statistics.js";
import { NEW_ORIGIN, originRows } from "../tables/reserve.js";
import { type Cell, levelHeader, type Table } from "../tables/table.js";
import type { Call } from "./call.js";
import { continuousModel } from "./closed-forms.js";
import { type BootstrapName, fittedTotal, isLaw, jobOf, labelOf, methodNamed, studyOf } from "./study.js";

/** Excel on the web has hung on twice as many. */
const MOST_CELLS = 50_000;
/** Paths are drawn on the calling thread. */
const MOST_JUMPS = 500_000;
const FAN_LEVELS = [0.005, 0.05, 0.25, 0.5, 0.75, 0.95, 0.995];

function requireRoom(replicates: number, cellsEach: number, alternative: string = ""): void {
  if (replicates * cellsEach <= MOST_CELLS) return;
  const most = Math.floor(MOST_CELLS / cellsEach);
  const cure = most > 0 ? `Lower M to ${most}${alternative && `, or ${alternative}`}` : `To fit, ${alternative}`;
  throw new InputError(`M: the result would pass the limit of ${MOST_CELLS} cells. ${cure}.`);
}

export async function sample(call: Call): Promise<Table> {
  const { book, options } = call;
  const replicates = readReplicates(call.ranges.M, 1) ?? 100;
  const name = methodNamed(options);
  const numbered = (row: (k: number) => Cell[]): Table =>
    Array.from({ length: replicates }, (_, k) => [k + 1, ...row(k)]);
  if (isLaw(name)) {
    if (options.show === "origins")
      throw new InputError(`options: method=${name} has a total only. Drop show=origins.`);
    requireRoom(replicates, 2);
    const { total } = fittedTotal(book, options, name);
    const random = new RandomStream(call.seed);
    return [["Replicate", "Total"], ...numbered(() => [total.quantile(random.uniform())])];
  }
  const study = studyOf(call, name);
  const shown = originRows(book, study.fit).slice(options.show === "origins" ? 0 : -1);
  requireRoom(replicates, shown.length + 1);
  const { drawn } = await call.run(study.fit, jobOf(call, study, { replicates, keep: "drawn" }), labelOf(study));
  const rows = numbered((k) => shown.map(({ target }) => (target === undefined ? 0 : drawn[target][k])));
  return [["Replicate", ...shown.map(({ label }) => label)], ...rows];
}

/** The origin that the option names; one past the last for a new origin. */
function namedOrigin({ book, options }: Call): number | undefined {
  if (options.nextExposure !== undefined) return book.origins.length;
  return options.origin === undefined ? undefined : positionOf(book.origins, options.origin, "origin", "origin");
}

export function paths(call: Call): Table | Promise<Table> {
  const { book, options } = call;
  const name = methodNamed(options);
  if (options.show === "fan" && !isLaw(name)) return fan(call, name);
  if (name !== "continuous") {
    throw new InputError(`options: method=${name} has no paths${isLaw(name) ? "" : " within a period"}. Drop it.`);
  }
  const [fit, size] = continuousModel(call);
  const periods = periodsOf(fit, size);
  const start = startOf(book, fit, namedOrigin(call) ?? book.origins.length - 1);
  const count = readReplicates(call.ranges.M, 1) ?? 10;
  const points = options.points ?? 12;
  const times = 1 + points * (periods.length - start.age);
  const jumps = expectedJumps(periods, start);
  if (options.show === "jumps") requireRoom(count, 5 * Math.max(jumps, 1), "raise E[Z]");
  else requireRoom(count, times, "lower points");
  if (count * (jumps + times) > MOST_JUMPS) {
    const most = Math.floor(MOST_JUMPS / (jumps + times));
    const cure = `${most > 0 ? `Lower M to ${most}, raise` : "Raise"} E[Z], or use show=fan.`;
    throw new InputError(`M: each path has about ${brief(Math.round(jumps))} claims, which is past the limit. ${cure}`);
  }

  const { seed } = call;
  const drawn = Array.from({ length: count }, (_, k) => drawPath(new RandomStream(seed, k), periods, start, points));
  if (options.show === "jumps") {
    const rows = drawn.flatMap((path, k) =>
      path.jumps.map(({ time, before, claim }) => [k + 1, time, before, claim, before + claim]),
    );
    return [["Path", "Time", "Before", "Claim", "After"], ...rows];
  }
  const rows = Array.from({ length: times }, (_, t) => [
    start.age + t / points,
    ...drawn.map(({ amounts }) => amounts[t]),
  ]);
  return [["Time", ...drawn.map((_, k) => `Path ${k + 1}`)], ...rows];
}

function startOf(book: Book, fit: Fit, origin: number): Parameters<typeof drawPath>[2] {
  const age = book.ages[origin] ?? 0;
  if (age === fit.periodCount) {
    throw new InputError(
      `options, origin: ${book.origins[origin]} has reached the last period, and has no path to draw. Name a later one.`,
    );
  }
  return { age, latest: book.incurred[origin]?.at(-1) ?? 0, exposure: fit.spec.nextExposure ?? book.exposure[origin] };
}

async function fan(call: Call, name: BootstrapName): Promise<Table> {
  const study = studyOf(call, name);
  const { book, fit } = study;
  const named = namedOrigin(call);
  const origins = named === undefined ? [...book.origins.keys()] : [named];
  const isOpen = (origin: number): boolean => (book.ages[origin] ?? 0) < fit.periodCount;
  const targets = origins.filter(isOpen).map((origin) => fit.targets.origin.indexOf(origin));
  const job = jobOf(call, study, {
    outcome: { name: "fan", targets },
    replicates: readReplicates(call.ranges.M) ?? 2000,
  });
  const columns = targets.length > 0 ? (await call.run(fit, job, `${labelOf(study)}, development`)).columns : [];

  let next = 0;
  const rows = origins.flatMap((origin) =>
    book.periods.map((period, j): Cell[] => {
      const label = book.origins[origin] ?? NEW_ORIGIN;
      const observed = book.incurred[origin]?.[j];
      if (observed !== undefined) return [label, period, observed, ...FAN_LEVELS.map(() => observed)];
      const column = columns[next++];
      return [label, period, column.mean, ...FAN_LEVELS.map((level) => quantile(column, level))];
    }),
  );
  return [["Origin", "Period", "Mean", ...FAN_LEVELS.map(levelHeader)], ...rows];
}
