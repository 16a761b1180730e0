// `npm run build:lib`: the library and the command as a few files, since Node is slow to load many.
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { FOR_NODE } from "./esbuild.js";

const root = fileURLToPath(new URL("..", import.meta.url));
const outdir = path.join(root, "lib");
const read = (...parts) => readFileSync(path.resolve(root, ...parts), "utf8");

/** stdlib's functions are made of hundreds of modules. They go to a file apart, which loads when one is first called. */
const stdlibNames = new Set();
const lazyStdlib = {
  name: "lazy-stdlib",
  setup(build) {
    build.onResolve({ filter: /^@stdlib\// }, ({ path }) => ({ path, namespace: "lazy" }));
    build.onResolve({ filter: /stdlib\.cjs$/ }, () => ({ external: true }));
    build.onLoad({ filter: /./, namespace: "lazy" }, ({ path }) => {
      stdlibNames.add(path);
      const load = `require("../chunks/stdlib.cjs")["${path}"]()`;
      return { contents: `let loaded; export default (...given) => (loaded ??= ${load})(...given);` };
    });
  },
};

/**
 * esbuild turns a module's constants into `var`, which V8 cannot fold into the samplers' loops: a run takes a fifth
 * longer. This turns ours back. A comment names the file of each part of a bundle, and a name may have gained a number.
 */
function withConstants(bundle) {
  const parts = bundle.split(/^(?=\/\/ )/m).map((part) => {
    const file = /^\/\/ (src\/.*\.ts)\n/.exec(part)?.[1];
    if (!file) return part;
    const variables = String(read(file).match(/^(export )?let [^;]*/gm) ?? "");
    return part.replace(/^var (?=(\w+?)\d* = )/gm, (word, name) => (variables.includes(name) ? word : "const "));
  });
  return parts.join("");
}

/** The licence and notice files of every package that the bundles take in. */
function licencesOf(bundles) {
  const files = bundles.flatMap(({ metafile }) => Object.keys(metafile.inputs));
  const folders = new Set(files.flatMap((file) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0] ?? []));
  const packagesByText = new Map();
  for (const folder of [...folders].sort()) {
    const { name, version } = JSON.parse(read(folder, "package.json"));
    const notices = readdirSync(path.resolve(root, folder)).filter((file) => /^(licen[cs]e|notice)/i.test(file));
    if (notices.length === 0) throw new Error(`${name} has no licence file, so it cannot be bundled.`);
    const text = notices.map((file) => read(folder, file).trim()).join("\n\n");
    packagesByText.set(text, [...(packagesByText.get(text) ?? []), `${name} ${version}`]);
  }
  const entries = Array.from(packagesByText, ([text, names]) => `${names.join("\n")}\n\n${text}\n`);
  return entries.join(`\n${"=".repeat(80)}\n\n`);
}

const bundle = (options) =>
  build({
    ...FOR_NODE,
    absWorkingDir: root,
    outdir,
    plugins: [lazyStdlib],
    legalComments: "none",
    metafile: true,
    write: false,
    ...options,
  });

// The source seeks the worker beside the code that starts it, and package.json two folders up: chunks/ suits both.
const bundles = await Promise.all([
  bundle({ entryPoints: ["src/index.ts", "src/cli/main.ts"], splitting: true, chunkNames: "chunks/[name]-[hash]" }),
  bundle({ entryPoints: { "chunks/node-worker": "src/runner/node-worker.ts" } }),
]);
const loaders = [...stdlibNames].sort().map((name) => `exports["${name}"] = () => require("${name}");`);
const stdin = { contents: loaders.join("\n"), resolveDir: root };
bundles.push(
  await bundle({
    stdin,
    outdir: undefined,
    outfile: "lib/chunks/stdlib.cjs",
    format: "cjs",
    minify: true,
    banner: {},
    plugins: [],
  }),
);

rmSync(outdir, { recursive: true, force: true });
for (const { path: file, text } of bundles.flatMap(({ outputFiles }) => outputFiles)) {
  mkdirSync(path.dirname(file), { recursive: true });
  writeFileSync(file, withConstants(text), { mode: text.startsWith("#!") ? 0o755 : 0o644 });
}
writeFileSync(path.join(outdir, "THIRD-PARTY-LICENSES.txt"), licencesOf(bundles));
