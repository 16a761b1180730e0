// A formula's ranges, as the typed arguments that its declaration takes.
import { type RunContext, type RunSettings, Simulator } from "../analysis/distribution/simulator.js";
import { layerTriangles, paidTriangle } from "../analysis/pricing/layer.js";
import { INPUT_NAMES, INPUTS, type InputValues } from "../input/inputs.js";
import { readOptions } from "../input/options.js";
import { type Argument, type InputRange, rangeOf } from "../input/range.js";
import { readBook } from "../input/read-book.js";
import { readHistories } from "../input/read-histories.js";
import { readIncurred } from "../input/read-incurred.js";
import { readExposureFor } from "../input/read-listing.js";
import { chosenSegmentOptions, readSegments, withChosenSegment } from "../input/read-segments.js";
import { readTower } from "../input/read-tower.js";
import * as run from "../input/run-arguments.js";
import type { Book } from "../model/data/book.js";
import { listingBook } from "../model/data/claims.js";
import { createTriangle } from "../model/data/single.js";
import { refusal } from "../model/findings/findings.js";
import { type FormulaName, FORMULAS } from "./catalogue.js";
import type { Call } from "./formula.js";
import type { ParameterName } from "./parameters.js";

/** The runner of a formula's simulations, and the defaults for its omitted arguments. */
export interface FormulaContext extends RunContext {
  /** What an omitted EZ, M or seed stands for: the workbook's settings. */
  defaults?: RunSettings;
}

type Ranges = Partial<Record<ParameterName, InputRange>>;

/** Reads a value only once, since the caller may later change the cells that it came from. */
export function once<Value>(read: () => Value): () => Value {
  let known: [Value] | undefined;
  return () => (known ??= [read()])[0];
}

/** Returns an object whose fields are each read once, when they are first used. */
function lazy<Fields>(readers: { [Name in keyof Fields]: () => Fields[Name] }): Fields {
  const fields = {};
  for (const name in readers) Object.defineProperty(fields, name, { get: once(readers[name]) });
  return fields as Fields;
}

/** Returns the typed arguments of a formula. Those of a repeating parameter follow one another in `args`. */
export function readCall(name: FormulaName, args: readonly Argument[], context: FormulaContext): Call {
  const { parameters } = FORMULAS[name];
  const ranges: Ranges = Object.fromEntries(parameters.map(({ name }, k) => [name, rangeOf(args[k])]));
  const required = (parameter: ParameterName): InputRange => {
    const range = ranges[parameter];
    if (!range) throw refusal("bad-argument", `${parameter} is missing. ${name} needs its range.`);
    return range;
  };
  const histories = once(() => readHistories(required("listing"), call.options));
  const book = (): Book => {
    const [first, second] = parameters;
    const { options } = call;
    if (first.name === "incurred") {
      const triangle = readIncurred(required("incurred"), options);
      if (!second?.isRequired) return triangle;
      const exposure = readExposureFor(triangle.origins, required("exposure"), options, "triangle");
      return createTriangle({ ...triangle, exposure });
    }
    if (first.name === "new" && !second.isRequired && !(ranges.decrease && ranges.exposure)) {
      if (!ranges.decrease && !ranges.exposure) return readIncurred(required("new"), options);
      const fix = "Give both decrease and exposure; after a single triangle, leave both empty, with their commas.";
      throw refusal("bad-argument", `${ranges.decrease ? "exposure" : "decrease"} is missing. ${fix}`);
    }
    if (first.name === "new") return readBook(required("new"), required("decrease"), required("exposure"), options);
    return listingBook(call.claims, readExposureFor(call.claims.origins, required("exposure"), options));
  };
  const { defaults = {} } = context;
  const settings = lazy<RunSettings>({
    meanClaim() {
      const given = run.readMeanClaim(ranges.EZ) ?? defaults.meanClaim;
      return given === "auto" ? undefined : given;
    },
    replicates: () => run.readReplicates(ranges.M) ?? defaults.replicates,
    seed: () => run.readSeed(ranges.seed) ?? defaults.seed,
  });
  const inputs = INPUT_NAMES.map((input) => [input, () => INPUTS[input].read?.(ranges[input], call)]);
  const call: Call = lazy<Call>({
    ...(Object.fromEntries(inputs) as { [Name in keyof InputValues]: () => InputValues[Name] }),
    options() {
      const given = readOptions(ranges.options);
      return withChosenSegment(chosenSegmentOptions(ranges.new ?? ranges.incurred, given), given);
    },
    book,
    claims() {
      const [layer, index] = [run.readLayer(ranges.priority, ranges.limit), call.index];
      return layerTriangles(histories(), layer, call.options, index);
    },
    tower: () => readTower(ranges, call.options),
    layerPaid: () => paidTriangle(histories(), call.claims.layer, call.options, call.index),
    segments: () => readSegments(args.slice(parameters.length - 1).map(rangeOf), call.options),
    simulator: () => new Simulator(settings, context),
    levels: () => run.readLevels(ranges.levels),
    times: () => run.readTimes(ranges.time, call.book.periods.length),
    meanClaims: () => run.readMeanClaims(ranges.EZ),
    ownReplicates: () => (least) => run.readReplicates(ranges.M, least),
  });
  return call;
}
