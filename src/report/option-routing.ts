/** The user's options text, sorted by where in a report each pair may go. Each is "name=value; …", or "". */
export interface RoutedOptions {
  /** For every formula: the reading options, the judgement, the last-variance rule… */
  common: string;
  /** These change what a figure means, so only the main simulation takes them. */
  run: string;
  /** The exposure of a new origin, for the rate. */
  pricing: string;
}

const RUN_OPTIONS = ["method", "horizon", "interval", "law", "show"];
/** A report needs its headers, and shows every origin. */
const DROPPED_OPTIONS = ["headers", "origin"];

export function routeOptions(text: string): RoutedOptions {
  const routeOf = (name: string): keyof RoutedOptions =>
    RUN_OPTIONS.includes(name) ? "run" : name === "nextexposure" ? "pricing" : "common";
  const pairs = pairsOf(text).filter((pair) => !DROPPED_OPTIONS.includes(nameOf(pair)));
  const along = (route: keyof RoutedOptions): string =>
    pairs.filter((pair) => routeOf(nameOf(pair)) === route).join("; ");
  return { common: along("common"), run: along("run"), pricing: along("pricing") };
}

/** Joins options texts. Where two give one name, the later holds. Repeats within a text stay, since lists add up. */
export function joinOptions(...texts: string[]): string {
  const overlay = (earlier: string[], later: string[]): string[] => {
    const names = later.map(nameOf);
    return [...earlier.filter((pair) => !names.includes(nameOf(pair))), ...later];
  };
  return texts.map(pairsOf).reduce(overlay, []).join("; ");
}

/** A pair with no value says nothing, and so must not displace another. */
function pairsOf(text: string): string[] {
  return text
    .split(/[;\n]/)
    .map((pair) => pair.trim())
    .filter((pair) => !/^([^=]*=)?$/.test(pair));
}

/** As `readOptions` takes names: "Next exposure" is nextExposure. */
function nameOf(pair: string): string {
  return pair.split("=")[0].replace(/[\s_]/g, "").toLowerCase();
}
