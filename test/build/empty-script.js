// For `node --import`: the server builds the real site, manifest and metadata, around a script with nothing in it.
import { register } from "node:module";
import { isMainThread } from "node:worker_threads";

if (isMainThread) register(import.meta.url);

export function load(url, context, next) {
  if (!url.endsWith("/webpack.config.js")) return next(url, context);
  const source = `import configure from ${JSON.stringify(`${url}?real`)};
    export default (...given) => ({ ...configure(...given), entry: { functions: "data:text/javascript," } });`;
  return { format: "module", source, shortCircuit: true };
}
