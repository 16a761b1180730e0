import { createRequire } from "node:module";

/** The manifest lies two folders up, from the source and from the compiled file alike. */
export const VERSION: string = createRequire(import.meta.url)("../../package.json").version;
