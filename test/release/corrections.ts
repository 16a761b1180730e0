import type { Correction } from "./compare.js";

/**
 * The results that a release had wrong, and nothing else. An entry looks like this:
 *
 *     { record: "0.1.0-5e56721", reason: "…", cases: { "SCHNIEPER.MSEP paper [horizon=1]": { "[0][0]": 7012.34567891 } } }
 *
 * A call that is now refused has `{ "": "refused" }`, and one that no longer is has `{ "": "accepted" }`.
 */
export const CORRECTIONS: Correction[] = [];
