// The names that a release promises: formulas and their parameters, flags, and exports.
import { readFileSync } from "node:fs";
import path from "node:path";
import ts from "typescript";
import { type Build, runCommand } from "./observe.js";

/** From functions.json in the folder of a built add-in. */
export function signaturesIn(addIn: string) {
  const { functions } = JSON.parse(readFileSync(path.join(addIn, "functions.json"), "utf8"));
  const shape = ({ dimensionality = "scalar" }) => dimensionality;
  return Object.fromEntries(
    functions.map(({ id, name, parameters, result }) => [
      name,
      {
        id,
        result: shape(result),
        parameters: parameters.map((each) => ({ name: each.name, optional: !!each.optional, shape: shape(each) })),
      },
    ]),
  );
}

/** Each command's flags as its help lists them, and whether each takes a value. */
export async function flagsOf(build: Build) {
  const flags = {};
  for (const command of [[], ["report"], ["formula"], ["verify"], ["hindsight"]]) {
    const { stdout } = await runCommand(build, [...command, "--help"]);
    const lines = [...stdout.matchAll(/^ {2}((?:-\w, )?--[\w-]+)( <)?/gm)];
    flags[command[0] ?? "schnieper"] = Object.fromEntries(
      lines.flatMap(([, names, value]) => names.split(", ").map((name) => [name, value ? "value" : "switch"])),
    );
  }
  return flags;
}

/** `entry` is index.d.ts, or the source that it is compiled from. */
export function exportsOf({ library }: Build, entry: string) {
  const program = ts.createProgram([entry], { module: ts.ModuleKind.NodeNext, noLib: true, types: [] });
  const checker = program.getTypeChecker();
  const declared = checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(entry)));
  const isType = (symbol: ts.Symbol) =>
    (symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol).flags & ts.SymbolFlags.Type;
  return {
    values: Object.fromEntries(Object.entries(library).map(([name, value]) => [name, typeof value])),
    types: Object.fromEntries(declared.filter(isType).map(({ name }) => [name, "type"])),
  };
}
