// esbuild's settings for Node, and esbuild as webpack's loader and minifier.
// It checks no types: `npm run typecheck` does.
import { readFileSync } from "node:fs";
import path from "node:path";
import { build, transform } from "esbuild";

const read = (file) => readFileSync(new URL(`../${file}`, import.meta.url), "utf8");
const oldestEngines = Object.entries(JSON.parse(read("src/oldest-engines.json"))).map((pair) => pair.join(""));
const tsconfigRaw = read("tsconfig.json");

export const FOR_NODE = {
  bundle: true,
  platform: "node",
  format: "esm",
  target: "node20",
  // linkedom does without it.
  external: ["canvas"],
  // For the CommonJS packages that require Node's own modules.
  banner: {
    js: 'import { createRequire as requireFrom } from "node:module";\nconst require = requireFrom(import.meta.url);',
  },
};

/**
 * Valibot is one large module, and our minifier cannot drop its unused functions once webpack has wrapped them. So a
 * file that imports it gets a copy of only those that it uses.
 */
async function withOwnValibot(contents, file) {
  const othersStayImported = {
    name: "only-valibot",
    setup: (build) => build.onResolve({ filter: /./ }, ({ path }) => (path === "valibot" ? null : { external: true })),
  };
  const stdin = { contents, resolveDir: path.dirname(file) };
  const result = await build({ stdin, bundle: true, format: "esm", write: false, plugins: [othersStayImported] });
  return { code: result.outputFiles[0].text };
}

/** The loader, for TypeScript. */
export default function load(source) {
  const done = this.async();
  transform(source, {
    loader: this.resourcePath.endsWith(".tsx") ? "tsx" : "ts",
    // ES2021 moves class fields into constructors, since Safari 15 misreads some.
    target: ["es2021", ...oldestEngines],
    tsconfigRaw,
    sourcefile: this.resourcePath,
    sourcemap: this.sourceMap,
  })
    .then((result) =>
      result.code.includes('from "valibot"') ? withOwnValibot(result.code, this.resourcePath) : result,
    )
    .then(({ code, map }) => done(null, code, map || undefined), done);
}

/** Minifies scripts and styles. The licence notices of each go to a file beside it. */
export class MinifyPlugin {
  apply(compiler) {
    const { name } = MinifyPlugin;
    const { Compilation, sources } = compiler.webpack;

    async function minify(compilation, file, source) {
      const { code, legalComments } = await transform(source.source(), {
        // Any helper that esbuild adds to a script must not become a global.
        ...(file.endsWith(".css") ? { loader: "css" } : { format: "iife" }),
        target: oldestEngines,
        minify: true,
        legalComments: "external",
      });
      const notices = `${file}.LICENSE.txt`;
      if (legalComments) compilation.emitAsset(notices, new sources.RawSource(legalComments));
      const banner = legalComments ? `/*! Licences: ${notices} */\n` : "";
      compilation.updateAsset(file, new sources.RawSource(banner + code), { minimized: true });
    }

    compiler.hooks.thisCompilation.tap(name, (compilation) => {
      const stage = Compilation.PROCESS_ASSETS_STAGE_OPTIMIZE_SIZE;
      compilation.hooks.processAssets.tapPromise({ name, stage }, async (assets) => {
        const files = Object.keys(assets).filter((file) => /\.(js|css)$/.test(file));
        await Promise.all(files.map((file) => minify(compilation, file, assets[file])));
      });
    });
  }
}
