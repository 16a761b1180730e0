import path from "node:path";
import { fileURLToPath } from "node:url";
import CopyPlugin from "copy-webpack-plugin";
import HtmlPlugin from "html-webpack-plugin";
import { OldestEnginesPlugin } from "./scripts/engines/plugin.js";
import { MinifyPlugin } from "./scripts/esbuild.js";
import { MetadataPlugin } from "./scripts/metadata.js";
import { addInUrl, manifestFor } from "./scripts/manifest.js";
import { SitePlugin } from "./scripts/site/plugin.js";
import { StartGuardPlugin } from "./scripts/start-guard.js";

const root = path.dirname(fileURLToPath(import.meta.url));

/** `env.url`: where the add-in will be hosted. `env.output`: the folder to write, in place of dist. */
export default function configure(env = {}, { mode = "production" } = {}) {
  const url = addInUrl(env.url ?? process.env.ADDIN_URL);
  return {
    mode,
    context: root,
    entry: { functions: "./src/start.ts" },
    output: {
      path: path.resolve(root, env.output ?? "dist"),
      chunkFilename: "[name].[contenthash:8].js",
      cssChunkFilename: "[name].[contenthash:8].css",
      clean: true,
    },
    devtool: mode === "development" && "source-map",
    optimization: { minimizer: [new MinifyPlugin()] },
    experiments: { css: true },
    resolve: { extensionAlias: { ".js": [".ts", ".tsx", ".js"] } },
    module: { rules: [{ test: /\.tsx?$/, loader: path.join(root, "scripts/esbuild.js") }] },
    plugins: [
      new MetadataPlugin(url),
      new SitePlugin(url),
      new HtmlPlugin({ template: "src/taskpane/taskpane.html", filename: "taskpane.html", inject: false, hash: true }),
      new StartGuardPlugin(),
      mode === "production" && new OldestEnginesPlugin(),
      new CopyPlugin({
        patterns: [{ from: "assets/*.png" }, { from: "manifest.xml", transform: (xml) => manifestFor(`${xml}`, url) }],
      }),
    ],
    performance: false,
    stats: "minimal",
  };
}
