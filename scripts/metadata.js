import { readFileSync } from "node:fs";
import { formulaPage } from "./site/addresses.js";

const SHARED_HELP = new URL("../src/functions/argument-help.json", import.meta.url);

/** The generator keeps a comment's line breaks. */
const oneLine = (text = "") => text.replace(/\s+/g, " ");

/** Adds what Microsoft's generator cannot write to the metadata that it made from the formulas' doc comments. */
export function completeMetadata({ functions }, url) {
  const help = JSON.parse(readFileSync(SHARED_HELP, "utf8"));
  const complete = (parameter) => {
    // JavaScript does not allow a parameter to be called "new".
    const name = parameter.name === "newClaims" ? "new" : parameter.name;
    return { ...parameter, name, description: oneLine(parameter.description || help[name]) };
  };
  return {
    // Without this, Excel answers for a range that holds an error value, and no cell is named.
    // Never add allowCustomDataForDataTypeAny: the pair has crashed Excel 2021.
    allowErrorForDataTypeAny: true,
    functions: functions.map((entry) => ({
      ...entry,
      description: oneLine(entry.description),
      helpUrl: url + formulaPage(entry.name),
      parameters: entry.parameters.map(complete),
    })),
  };
}

export class CompleteMetadataPlugin {
  constructor(file, url) {
    this.file = file;
    this.url = url;
  }

  apply(compiler) {
    const { name } = CompleteMetadataPlugin;
    compiler.hooks.thisCompilation.tap(name, (compilation) => {
      // Late, because child compilations bring their own copies of the generator's file.
      const stage = compiler.webpack.Compilation.PROCESS_ASSETS_STAGE_SUMMARIZE;
      compilation.hooks.processAssets.tap({ name, stage }, (assets) => {
        if (!assets[this.file]) return; // The generator has reported why.
        const metadata = completeMetadata(JSON.parse(assets[this.file].source()), this.url);
        compilation.updateAsset(this.file, new compiler.webpack.sources.RawSource(JSON.stringify(metadata, null, 2)));
      });
    });
  }
}
