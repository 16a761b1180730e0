// Holds every Office member that the source uses against Microsoft's reference, as @types/office-js carries it.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import path from "node:path";
import ts from "typescript";
import { ROOT } from "../support/browser.js";

/** Members for which the reference names no requirement set, each with the reason why it is safe. */
const WITHOUT_SET: Record<string, RegExp> = {
  "office.js's own batching, which never reaches Excel":
    /^OfficeExtension\.|^Excel\.(run|Run|RequestContext)|\.(load|set)$/,
  "present wherever Excel runs add-ins":
    /^Office\.(onReady|context|HostType|AsyncResult|Error\.|Context\.document|Document\.settings)/,
  "how every CustomFunctionsRuntime takes a formula": /^CustomFunctions\.associate$/,
  "guarded in self-check/run.ts":
    /^Office\.(Context\.(diagnostics|displayLanguage|contentLanguage)|ContextInformation\.)/,
  "guarded in host.ts": /^Office\.(Context\.officeTheme|OfficeTheme\.)/,
};

function qualifiedName(declaration: ts.Node) {
  const names = [];
  for (let node = declaration; node; node = node.parent) if (node["name"]) names.unshift(node["name"].getText());
  return names.join(".");
}

const referenceOf = (node: ts.Node) => node.getFullText().slice(0, node.getLeadingTriviaWidth());

/** The sets that a member's entry names or, failing that, its class's. */
function setsOf(declaration: ts.Node): [string, string][] {
  for (const node of [declaration, declaration.parent]) {
    const text = referenceOf(node);
    const excel = /\[Api set: ([^\]]+)\]/.exec(text)?.[1];
    if (excel)
      return [...excel.matchAll(/(\w+Api\w*|CustomFunctionsRuntime) ?([\d.]+\d|BETA)?/g)].map(([, set, version]) => [
        set,
        version,
      ]);
    const common = /Requirement sets?\*\*:[^|]+\| ?(\w+)/.exec(text)?.[1];
    if (common) return [[common, "1.1"]];
  }
  return [];
}

/** The declarations that these files use: members, overloads, properties given to `set`, and names given to `load`. */
function officeMembers(program: ts.Program, files: readonly ts.SourceFile[]) {
  const checker = program.getTypeChecker();
  const used = new Map<string, ts.Node>();
  const note = (declaration?: ts.Node) => {
    if (!declaration?.["name"] || ts.isModuleDeclaration(declaration) || ts.isEnumDeclaration(declaration)) return;
    if (/@types\/(office-js|custom-functions-runtime)\//.test(declaration.getSourceFile().fileName)) {
      used.set(qualifiedName(declaration), declaration);
    }
  };
  const noteProperty = (owner: ts.Node, name: string) =>
    note(checker.getTypeAtLocation(owner).getNonNullableType().getProperty(name)?.declarations?.[0]);
  const visit = (node: ts.Node) => {
    if (ts.isPropertyAccessExpression(node)) note(checker.getSymbolAtLocation(node.name)?.declarations?.[0]);
    if (ts.isBindingElement(node) && ts.isObjectBindingPattern(node.parent)) {
      noteProperty(node.parent, (node.propertyName ?? node.name).getText());
    }
    if (ts.isCallExpression(node) && ts.isPropertyAccessExpression(node.expression)) {
      const [{ expression: owner, name }, [first]] = [node.expression, node.arguments];
      if (name.text === "set" && first && ts.isObjectLiteralExpression(first)) {
        for (const property of first.properties) noteProperty(owner, property.name.getText());
      }
      if (name.text === "load") for (const word of first?.getText().match(/\w+/g) ?? []) noteProperty(owner, word);
    }
    ts.forEachChild(node, visit);
  };
  files.forEach(visit);
  return used;
}

const manifest = readFileSync(`${ROOT}manifest.xml`, "utf8");
const required = new Map(
  [...manifest.matchAll(/<Set Name="(\w+)" MinVersion="1\.(\d+)"/g)].map(([, set, minor]) => [set, +minor]),
);
// Every Excel has the common Settings set, and a manifest that asks for ExcelApi need not name it.
required.set("Settings", 1);

function faultOf(name: string, declaration: ts.Node) {
  if (/@(beta|deprecated)\b/.test(referenceOf(declaration))) return `${name} is in preview or deprecated`;
  if (Object.values(WITHOUT_SET).some((names) => names.test(name))) return undefined;
  const sets = setsOf(declaration);
  // Where an entry names several versions, the first is that of the member, and later ones are for extras.
  const [set, version] = sets[0] ?? [];
  if (Number(version?.split(".")[1]) <= required.get(set)) return undefined;
  return `${name} needs ${sets.map((each) => each.join(" ")).join(", ") || "a set that the reference does not name"}`;
}

describe("the Office API that the add-in uses", () => {
  const TOO_NEW = path.join(ROOT, "src/too-new.ts");
  let program: ts.Program;
  const faults = (members: Map<string, ts.Node>) => [...members].flatMap(([name, node]) => faultOf(name, node) ?? []);

  before(() => {
    const { options, fileNames } = ts.parseJsonConfigFileContent(
      JSON.parse(readFileSync(`${ROOT}tsconfig.json`, "utf8")),
      ts.sys,
      ROOT,
    );
    const host = ts.createCompilerHost(options, true);
    const text = `export const f = (sheet: Excel.Worksheet, { valuesAsJson }: Excel.Range) =>
      [sheet.load("tabId"), sheet.getRange().getDirectDependents(), sheet.set({ name: "" })];`;
    const read = host.readFile;
    host.readFile = (file) => (path.resolve(file) === TOO_NEW ? text : read(file));
    program = ts.createProgram([...fileNames, TOO_NEW], options, host);
  });

  it("lies within the manifest's requirement sets, or is guarded", () => {
    const files = program
      .getRootFileNames()
      .slice(0, -1)
      .map((name) => program.getSourceFile(name));
    const members = officeMembers(program, files);
    if (process.env.LIST_OFFICE_API) for (const [name, node] of members) console.log(name, referenceOf(node));
    for (const name of ["Excel.Range.formulas", "Excel.RangeFont.bold", "Office.Settings.saveAsync"]) {
      assert.ok(members.has(name), `${name} was not seen`);
    }
    assert.deepEqual(faults(members), []);
  });

  it("is held to that by a check that finds members that are too new", () => {
    assert.deepEqual(faults(officeMembers(program, [program.getSourceFile(TOO_NEW)])), [
      "Excel.Range.valuesAsJson needs ExcelApi 1.16",
      "Excel.Worksheet.tabId needs ExcelApi 1.14",
      "Excel.Range.getDirectDependents needs ExcelApi 1.13",
    ]);
  });
});
