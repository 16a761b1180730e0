// What `npm start` and `npm run pane` share: their flags, the server, and how they fail.
import { parseArgs } from "node:util";
import webpack from "webpack";
import DevServer from "webpack-dev-server";
import configure from "../webpack.config.js";

export function readFlags(defaultPort, more = {}) {
  const options = { port: { type: "string", default: defaultPort }, debug: { type: "boolean" }, ...more };
  const { values: flags } = parseArgs({ options });
  if (!/^[1-9]\d*$/.test(flags.port) || flags.port > 65_535) throw new Error("--port takes a number up to 65535.");
  return flags;
}

/** Builds the site and serves it to this computer alone. Resolves with the build's folder, once it is ready. */
export async function serve({ port, debug }, { url, ...serverOptions } = {}) {
  const config = configure({ url, output: `build/${port}` }, { mode: debug ? "development" : "production" });
  const server = new DevServer(
    {
      host: "localhost",
      port,
      allowedHosts: ["localhost"],
      // No live reload: reloading the page would end every running formula.
      hot: false,
      client: false,
      webSocketServer: false,
      static: false,
      ...serverOptions,
    },
    webpack(config),
  );
  await server.start();
  const stats = await new Promise((resolve) => server.middleware.waitUntilValid(resolve));
  if (stats.hasErrors()) throw new Error("the build failed.");
  return config.output.path;
}

/** Runs `main`. Any failure ends the process with status 1 and its cause. */
export async function runCommand(command, main) {
  function fail(error) {
    const busy = `port ${error.port} is in use. Stop what uses it, or run: ${command} -- --port ${error.port + 1}`;
    console.error(`${command} failed: ${error.code === "EADDRINUSE" ? busy : error.message}`);
    process.exit(1);
  }
  // The server reports a busy port by throwing from an event handler.
  process.on("uncaughtException", fail);
  await main().catch(fail);
}
