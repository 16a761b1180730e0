// Checks the keys of every object that a program passes in, so that none is ignored where it could change a figure.
import { refusal } from "../model/findings/findings.js";
import { parsePlainNumber } from "../options/kinds.js";
import { OPTION_NAMES } from "../options/options.js";

export const RUN_KEYS = ["replicates", "seed", "options", "runner", "signal", "onProgress"];
export const SIMULATION_KEYS = ["meanClaim", ...RUN_KEYS];

/** One object may be shared between functions, so these are accepted everywhere, unless `inUse` has another value. */
const SHARED_KEYS = [
  ...[...SIMULATION_KEYS, "meanClaims", "times", "levels", "correlation", "priorRate", "paid"],
  ...["fit", "newest", "portfolios", "defaults"],
  ...["newClaims", "decrease", "incurred", "origins", "periods", "step", "unrecorded"],
];
/** These would change any figure, so a function that does not take them accepts only the value in use. */
const DATA_KEYS = ["exposure", "priority", "limit", "index", "discount", "listing", "layers"];

/** Text that is neither a number nor options, such as a title or a currency. */
const isLabel = (value: unknown): boolean =>
  typeof value === "string" && !value.includes("=") && parsePlainNumber(value) === undefined;
const labelsIn = (given: object): object =>
  Object.fromEntries(Object.entries(given).filter(([, each]) => isLabel(each)));

/**
 * Refuses a key that no function takes, and one that could change the figure but would be ignored here.
 *
 * @param inUse The values that the function takes from its other arguments. `given` may only repeat them.
 * @param isRecord Whether `given` may have fields of the user's own.
 */
export function checkKeys(
  argument: string,
  given: object,
  takes: readonly string[],
  inUse: object = {},
  isRecord: boolean = false,
): void {
  const keys = `the keys ${takes.join(", ")}`;
  if (typeof given !== "object" || given === null)
    throw refusal("bad-argument", `${argument}: give an object, with any of ${keys}.`);
  // Beside `paid`, a discount rate is meant for `cashFlows` or `provision`, which share this object.
  const payments = "paid" in given && "discount" in given && { discount: given.discount };
  const used = new Map(Object.entries({ ...payments, ...inUse }));
  for (const [key, value] of Object.entries(given)) {
    if (takes.includes(key) || value === undefined) continue;
    if (used.has(key) && JSON.stringify(value) === JSON.stringify(used.get(key))) continue;
    if (OPTION_NAMES.some((name) => name === key))
      throw refusal("bad-argument", `${argument}: ${key} is an option. Give it among the options. This takes ${keys}.`);
    if (used.has(key) || (DATA_KEYS.includes(key) && !isRecord))
      throw refusal("bad-argument", `${argument}: ${key} would be ignored here. This takes ${keys}.`);
    if (!isRecord && !SHARED_KEYS.includes(key) && !isLabel(value))
      throw refusal("bad-argument", `${argument}: ${key} is not known. This takes ${keys}.`);
  }
  checkSpelling(argument, isRecord ? given : labelsIn(given), takes);
}

/** For a record with fields of the user's own: refuses one that is a letter away from a key that the record lacks. */
export function checkSpelling(argument: string, given: object, takes: readonly string[]): void {
  const withoutOneLetter = (key: string): string[] => {
    const plain = key.toLowerCase().replace(/[\s_]/g, "");
    return [plain, ...Array.from(plain, (_, k) => plain.slice(0, k) + plain.slice(k + 1))];
  };
  // A misspelt label changes no figure, and `period` or `origin` may well be the user's own field.
  const absent = takes.filter((key) => !(key in given) && !["name", "origins", "periods"].includes(key));
  for (const key of Object.keys(given)) {
    const meant = absent.find((each) => withoutOneLetter(each).some((word) => withoutOneLetter(key).includes(word)));
    const problem = `${key} is not known. Did you mean ${meant}? This takes the keys ${takes.join(", ")}.`;
    if (meant) throw refusal("bad-argument", `${argument}: ${problem}`);
  }
}
