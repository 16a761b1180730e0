// Writes functions.json: Microsoft's generator reads a typed stub of each declared formula.
import { parseTree } from "custom-functions-metadata";
import { declarations } from "./declarations.js";
import { formulaPage } from "./site/addresses.js";

/** JavaScript does not allow a parameter to be called "new". */
const SUFFIX = "_";

/** Ranges are taken as `any[][]`, or Excel would reject text before we can name its cell. A list of them repeats. */
function stubOf([name, { help, parameters, isScalar }], k) {
  const tags = [
    `@customfunction ${name}`,
    ...parameters.map((parameter) => `@param ${parameter.name}${SUFFIX} ${parameter.help}`),
    "@cancelable",
    // Excel passes addresses only to a formula that returns a matrix.
    ...(isScalar ? [] : ["@requiresParameterAddresses"]),
  ];
  const list = parameters.map(
    ({ name, isRequired, repeats }) => `${name}${SUFFIX}${isRequired ? "" : "?"}: any[][]${repeats ? "[]" : ""}`,
  );
  return `/**\n${[help, ...tags].map((line) => ` * ${line}\n`).join("")} */
export function formula${k}(${list.join(", ")}, invocation?: CustomFunctions.CancelableInvocation): Promise<${isScalar ? "number" : "any[][]"}> {}`;
}

export function metadataOf(formulas, url) {
  const { functions, extras } = parseTree(Object.entries(formulas).map(stubOf).join("\n"), "formulas.ts");
  const errors = extras.flatMap(({ errors }) => errors);
  if (errors.length > 0) throw new Error(errors.join("\n"));
  return {
    // Without this, Excel answers for a range that holds an error value, and no cell is named.
    // Never add allowCustomDataForDataTypeAny: the pair has crashed Excel 2021.
    allowErrorForDataTypeAny: true,
    functions: functions.map((entry) => ({
      ...entry,
      helpUrl: url + formulaPage(entry.name),
      parameters: entry.parameters.map((each) => ({ ...each, name: each.name.slice(0, -SUFFIX.length) })),
    })),
  };
}

export class MetadataPlugin {
  constructor(url) {
    this.url = url;
  }

  apply(compiler) {
    const { name } = MetadataPlugin;
    const { Compilation, sources } = compiler.webpack;
    compiler.hooks.thisCompilation.tap(name, (compilation) => {
      compilation.hooks.processAssets.tapPromise(
        { name, stage: Compilation.PROCESS_ASSETS_STAGE_SUMMARIZE },
        async () => {
          const metadata = metadataOf((await declarations()).FORMULAS, this.url);
          compilation.emitAsset("functions.json", new sources.RawSource(JSON.stringify(metadata, null, 2)));
        },
      );
    });
  }
}
