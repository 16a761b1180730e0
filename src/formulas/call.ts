// A formula's ranges, as the typed arguments that its declaration takes.
import { segmentOptions } from "../analysis/distribution/portfolio.js";
import { layerTriangles, paidTriangle } from "../analysis/pricing/layer.js";
import { type RunContext, type RunSettings, Simulator } from "../analysis/distribution/simulator.js";
import { INPUT_NAMES, INPUTS, type InputValues } from "../input/inputs.js";
import { readOptions } from "../input/options.js";
import type { InputRange } from "../input/range.js";
import { readBook } from "../input/read-book.js";
import { readHistories } from "../input/read-histories.js";
import { readIncurred } from "../input/read-incurred.js";
import { readExposureFor } from "../input/read-listing.js";
import { chosenSegmentOptions, readSegments } from "../input/read-segments.js";
import { readTower } from "../input/read-tower.js";
import {
  readLayer,
  readLevels,
  readMeanClaim,
  readMeanClaims,
  readReplicates,
  readSeed,
  readTimes,
} from "../input/run-arguments.js";
import type { Book } from "../model/data/book.js";
import { type ClaimTriangles, listingBook } from "../model/data/claims.js";
import { refusal } from "../model/findings/findings.js";
import { createTriangle } from "../model/data/single.js";
import { type Options, optionsWhere } from "../options/options.js";
import { type FormulaName, FORMULAS } from "./catalogue.js";
import type { Call } from "./formula.js";
import type { ParameterName } from "./parameters.js";

/** The runner of a formula's simulations, and the defaults for its omitted arguments. */
export interface FormulaContext extends RunContext {
  /** What an omitted EZ, M or seed stands for: the workbook's settings. */
  defaults?: RunSettings;
}

export type Ranges = Partial<Record<ParameterName, InputRange>>;

/** Reads a value once: the caller may go on to change the cells that it came from. */
export function once<Value>(read: () => Value): () => Value {
  let known: [Value] | undefined;
  return () => (known ??= [read()])[0];
}

/** @param repeated The arguments of a last parameter that repeats. */
export function callOn(
  name: FormulaName,
  ranges: Ranges,
  context: FormulaContext,
  repeated: readonly (InputRange | undefined)[] = [],
): Call {
  const required = (parameter: ParameterName): InputRange => {
    const range = ranges[parameter];
    if (!range) throw refusal("bad-argument", `${parameter} is missing. ${name} needs its range.`);
    return range;
  };
  const options = once((): Options => {
    const given = readOptions(ranges.options);
    // The formula's own options decide which figure it gives, so a segment's do not change that.
    const own = optionsWhere(
      chosenSegmentOptions(ranges.new ?? ranges.incurred, given),
      (each) => !each.changesMeaning,
    );
    return segmentOptions(own, given);
  });
  const segments = once(() => readSegments(repeated, options()));
  const histories = once(() => readHistories(required("listing"), options()));
  const claims = once((): ClaimTriangles => {
    const [layer, index] = [readLayer(ranges.priority, ranges.limit), call.index];
    return layerTriangles(histories(), layer, options(), index);
  });
  const book = once((): Book => {
    const [first, second] = FORMULAS[name].parameters;
    if (first.name === "incurred") {
      const triangle = readIncurred(required("incurred"), options());
      if (!second?.isRequired) return triangle;
      return createTriangle({
        ...triangle,
        exposure: readExposureFor(triangle.origins, required("exposure"), options(), "triangle"),
      });
    }
    if (first.name === "new" && !second.isRequired && !(ranges.decrease && ranges.exposure)) {
      if (!ranges.decrease && !ranges.exposure) return readIncurred(required("new"), options());
      const cure = "Give both decrease and exposure; after a single triangle, leave both empty, with their commas.";
      throw refusal("bad-argument", `${ranges.decrease ? "exposure" : "decrease"} is missing. ${cure}`);
    }
    if (first.name === "new") return readBook(required("new"), required("decrease"), required("exposure"), options());
    return listingBook(claims(), readExposureFor(claims().origins, required("exposure"), options()));
  });
  const others: Omit<Call, keyof InputValues> = {
    get options() {
      return options();
    },
    get book() {
      return book();
    },
    get claims() {
      return claims();
    },
    get tower() {
      return readTower(ranges, options());
    },
    get layerPaid() {
      return paidTriangle(histories(), claims().layer, options(), call.index);
    },
    simulator: new Simulator(settingsOf(ranges, context.defaults), context),
    get levels() {
      return readLevels(ranges.levels);
    },
    get segments() {
      return segments();
    },
    get times() {
      return readTimes(ranges.time, book().periods.length);
    },
    get meanClaims() {
      return readMeanClaims(ranges.EZ);
    },
    ownReplicates: (least) => readReplicates(ranges.M, least),
  };
  const call = others as Call;
  for (const input of INPUT_NAMES) {
    const { read } = INPUTS[input];
    if (read) Object.defineProperty(call, input, { get: once(() => read(ranges[input], call)) });
  }
  return call;
}

function settingsOf({ EZ, M, seed }: Ranges, defaults: RunSettings = {}): RunSettings {
  const read = {
    meanClaim: once(() => readMeanClaim(EZ) ?? defaults.meanClaim),
    replicates: once(() => readReplicates(M) ?? defaults.replicates),
    seed: once(() => readSeed(seed) ?? defaults.seed),
  };
  return {
    get meanClaim() {
      const given = read.meanClaim();
      return given === "auto" ? undefined : given;
    },
    get replicates() {
      return read.replicates();
    },
    get seed() {
      return read.seed();
    },
  };
}
