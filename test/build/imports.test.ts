import assert from "node:assert/strict";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import ts from "typescript";
import { ROOT } from "../support/browser.js";

/** Each cycle that a walk meets, as its files in order. */
function cyclesIn(graph: Map<string, string[]>) {
  const [cycles, done] = [[], new Set()];
  const visit = (file: string, trail: string[]) => {
    if (trail.includes(file)) return void cycles.push(trail.slice(trail.indexOf(file)));
    if (done.has(file)) return;
    for (const next of graph.get(file) ?? []) visit(next, [...trail, file]);
    done.add(file);
  };
  for (const file of graph.keys()) visit(file, []);
  return cycles;
}

describe("the source's imports", () => {
  const source = path.join(ROOT, "src");
  const files = readdirSync(source, { recursive: true, encoding: "utf8" }).filter((file) => /\.tsx?$/.test(file));
  const importsOf = (file: string) =>
    ts
      .preProcessFile(readFileSync(path.join(source, file), "utf8"))
      .importedFiles.filter(({ fileName }) => /^\..*\.js$/.test(fileName))
      .map(({ fileName }) => path.join(path.dirname(file), fileName.replace(/js$/, "ts")))
      .map((name) => (existsSync(path.join(source, name)) ? name : `${name}x`));
  const graph = new Map(files.map((file) => [file, importsOf(file)]));

  it("have no cycle, even through types", () => {
    assert.deepEqual(cyclesIn(graph), []);
    assert.deepEqual(cyclesIn(new Map(Object.entries({ a: ["b"], b: ["c"], c: ["b"] }))), [["b", "c"]]);
  });

  it("reach every file but the entry points", () => {
    const imported = new Set([...graph.values()].flat());
    const unused = files.filter((file) => !imported.has(file)).map((file) => path.basename(file));
    assert.deepEqual(unused.sort(), ["index.ts", "main.ts", "node-worker.ts", "start.ts", "styles.d.ts"]);
  });
});
