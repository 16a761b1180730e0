// `npm run record -- COMMIT` builds that commit in a temporary folder, and writes down what it gives.
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { ROOT, temporaryFolder } from "../support/browser.js";
import { casesFor, PAGES } from "./cases.js";
import { REFUSED } from "./compare.js";
import { INPUTS } from "./inputs.js";
import { exportsOf, flagsOf, signaturesIn } from "./names.js";
import { argumentsOf, nameOf, observer, writeInputs } from "./observe.js";

const run = (cwd: string, program: string, ...args: string[]) =>
  execFileSync(program, args, { cwd, encoding: "utf8", stdio: ["ignore", "pipe", "inherit"] }).trim();
const readJson = (...parts: string[]) => JSON.parse(readFileSync(path.join(...parts), "utf8"));
const rounded = (value: unknown) =>
  JSON.stringify(value, (_, each) => (typeof each === "number" ? Number(each.toPrecision(12)) : each));

function buildCommit(commit: string) {
  const folder = temporaryFolder();
  run(ROOT, "git", "archive", "--output", path.join(folder, "source.tar"), commit);
  run(folder, "tar", "-xf", "source.tar");
  // With the commit's own packages. Installing builds lib/ too.
  for (const args of [["ci"], ["run", "build"]]) run(folder, process.execPath, process.env.npm_execpath, ...args);
  return folder;
}

if (process.argv.length !== 3) {
  console.error("Name the release's commit: npm run record -- COMMIT");
  process.exit(2);
}
const commit = run(ROOT, "git", "rev-parse", "--verify", `${process.argv[2]}^{commit}`);
const folder = buildCommit(commit);
const records = path.join(ROOT, "test/release/records");
const release = `${readJson(folder, "package.json").version}-${commit.slice(0, 7)}`;
const file = path.join(records, `${release}.json`);
if (existsSync(file)) throw new Error(`${release} is recorded already.`);
const load = (file: string) => import(pathToFileURL(path.join(folder, file)).href);
const build = { library: await load("lib/index.js"), runProgram: (await load("src/cli/program.ts")).runProgram };

const signatures = signaturesIn(path.join(folder, "dist"));
const head = {
  commit,
  signatures,
  flags: await flagsOf(build),
  exports: exportsOf(build, path.join(folder, "lib/index.d.ts")),
  inputs: INPUTS,
};

// A case that an earlier record holds with the same result is left out.
const earlier = new Set(
  readdirSync(records).flatMap((name) => {
    const { cases } = readJson(records, name);
    return cases.map(([call, result]) => rounded([call, cases[result.sameAs]?.[1] ?? result]));
  }),
);

// A case is a line: its call, then its result or the index of an earlier case that gave the same.
const observe = observer(build, INPUTS, signatures);
const [lines, results] = [[], []];
for (const call of new Map(casesFor(signatures).map((each) => [nameOf(each), each])).values()) {
  const result = await observe(call);
  if (earlier.has(rounded([call, result]))) continue;
  const sameAs = result === REFUSED ? -1 : results.indexOf(rounded(result));
  results.push(rounded(result));
  lines.push(rounded([call, sameAs < 0 ? result : { sameAs }]));
}

const fields = Object.entries(head).map(([key, value]) => `"${key}":${JSON.stringify(value)},\n`);
writeFileSync(file, `{\n${fields.join("")}"cases":[\n${lines.join(",\n")}\n]}\n`);
console.log(`Wrote ${lines.length} cases to ${path.relative(ROOT, file)}.`);

// Run in the folder of the inputs, so that no page names a path of this machine.
const [inputs, pages] = [writeInputs(INPUTS), path.join(ROOT, "test/release/pages", release)];
mkdirSync(pages, { recursive: true });
for (const [name, command] of Object.entries(PAGES)) {
  const args = argumentsOf(`report ${command} --replicates 200 --quiet --html page.html`, ".");
  run(inputs, process.execPath, path.join(folder, "lib/cli/main.js"), ...args);
  writeFileSync(path.join(pages, `${name}.html.gz`), gzipSync(readFileSync(path.join(inputs, "page.html"))));
}
console.log(`Wrote its pages to ${path.relative(ROOT, pages)}.`);
