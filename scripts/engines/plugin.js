import { scriptFaults } from "./script-faults.js";
import { styleFaults } from "./style-faults.js";

const EXCERPT = 50;

/** What the oldest engines cannot run in a bundle's files, which are given as text by name. */
export function bundleFaults(files) {
  const named = (ending) => Object.keys(files).filter((name) => name.endsWith(ending));
  const scripts = named(".js");
  const found = [
    ...scriptFaults(scripts.map((name) => files[name])).map((faults, index) => [scripts[index], faults]),
    ...named(".css").map((name) => [name, styleFaults(files[name])]),
  ];
  return found.flatMap(([name, faults]) =>
    faults.map(
      ({ at, problem }) => `${name}: ${problem}, at: ${files[name].slice(Math.max(0, at - EXCERPT), at + EXCERPT)}`,
    ),
  );
}

/** Fails a build that the engines of src/oldest-engines.json cannot run. */
export class OldestEnginesPlugin {
  apply(compiler) {
    const { name } = OldestEnginesPlugin;
    const { Compilation, WebpackError } = compiler.webpack;
    compiler.hooks.thisCompilation.tap(name, (compilation) => {
      // Last, so as to read the files as the minifier left them.
      compilation.hooks.processAssets.tap({ name, stage: Compilation.PROCESS_ASSETS_STAGE_REPORT }, (assets) => {
        const files = Object.entries(assets).map(([file, asset]) => [file, String(asset.source())]);
        compilation.errors.push(...bundleFaults(Object.fromEntries(files)).map((fault) => new WebpackError(fault)));
      });
    });
  }
}
