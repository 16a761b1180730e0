import { tsImport } from "tsx/esm/api";

let loaded;

/** The formulas and options, from the TypeScript source. A build that watches reads them once. */
export function declarations() {
  return (loaded ??= tsImport("./declared.ts", import.meta.url));
}
