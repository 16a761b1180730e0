// What the oldest engines that we support can do, by MDN's compatibility data.
import { createRequire } from "node:module";

const require = createRequire(import.meta.url);

/** WebKit goes by Safari's version, and WebView2 by Edge's. */
export const OLDEST = require("../../src/oldest-engines.json");
export const { api, css, javascript } = require("@mdn/browser-compat-data");

const ENGINE_NAMES = { safari: "Safari", edge: "WebView2" };

const isAtMost = (version, limit) => version.replace("≤", "").localeCompare(limit, "en", { numeric: true }) <= 0;

function hasIt(statement, oldest) {
  const { version_added: added, version_removed: removed, prefix, flags, alternative_name: otherName } = statement;
  if (!added || prefix || flags || otherName) return false;
  return isAtMost(added, oldest) && !(removed && isAtMost(removed, oldest));
}

/** Which of the oldest engines lack a feature of MDN's data, in words. Empty if none does, or if it is not listed. */
export function lacking(feature) {
  const support = feature?.__compat?.support;
  if (!support) return "";
  return Object.entries(OLDEST)
    .filter(([engine, oldest]) => ![support[engine]].flat().some((statement) => hasIt(statement, oldest)))
    .map(([engine, oldest]) => `${ENGINE_NAMES[engine]} ${oldest}`)
    .join(" and ");
}

/** A feature's part of that name. Scripts use names such as "constructor", which every object inherits. */
export const part = (feature, name) => (feature && Object.hasOwn(feature, name) ? feature[name] : undefined);
