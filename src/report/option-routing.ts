/** The user's options text, sorted by where in a report each pair may go. Each is "name=value; …", or "". */
export interface RoutedOptions {
  /** For every formula: the reading options, the judgement, the last-variance rule… */
  common: string;
  /** These change what a figure means, so only the main simulation takes them. */
  run: string;
  /** The exposure of a new origin, for the rate. */
  pricing: string;
}

export function routeOptions(text: string): RoutedOptions {
  const routes = { common: [] as string[], run: [] as string[], pricing: [] as string[] };
  for (const pair of text.split(/[;\n]/).map((part) => part.trim())) {
    const name = pair.split("=")[0].trim().toLowerCase();
    // A report needs its headers, and shows every origin.
    if (pair === "" || name === "headers" || name === "origin") continue;
    if (["method", "horizon", "interval", "law", "show"].includes(name)) routes.run.push(pair);
    else routes[name === "nextexposure" ? "pricing" : "common"].push(pair);
  }
  return {
    common: joinOptions(...routes.common),
    run: joinOptions(...routes.run),
    pricing: joinOptions(...routes.pricing),
  };
}

/** Joins options texts. Where two give one name, the later holds. */
export function joinOptions(...texts: string[]): string {
  const pairs = texts.flatMap((text) => text.split(";")).map((pair) => pair.trim());
  const named = pairs.filter(Boolean).map((pair): [string, string] => [pair.split("=")[0].trim().toLowerCase(), pair]);
  return [...new Map(named).values()].join("; ");
}
