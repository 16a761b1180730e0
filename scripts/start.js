// `npm start`: serves the add-in over HTTPS on this computer, and loads it into Excel where there is one.
import { X509Certificate } from "node:crypto";
import { existsSync, readFileSync, rmSync } from "node:fs";
import { homedir } from "node:os";
import path from "node:path";
import { parseArgs } from "node:util";
import certificates from "office-addin-dev-certs";
import webpack from "webpack";
import DevServer from "webpack-dev-server";
import configure from "../webpack.config.js";
import { changeExcel, hasExcel } from "./excel.js";
import { LOCAL_URL } from "./manifest.js";

const CERTIFICATES = path.join(homedir(), ".office-addin-dev-certs");
const DAY_MS = 86_400_000;

const FLAGS = {
  port: { type: "string", default: new URL(LOCAL_URL).port },
  debug: { type: "boolean", default: false },
  "no-excel": { type: "boolean", default: false },
};

/** Linux's browsers keep their own lists of authorities, so there the system's list is left alone. */
async function httpsOptions() {
  if (process.platform !== "linux") return certificates.getHttpsServerOptions();
  const [authority, cert, key] = ["ca.crt", "localhost.crt", "localhost.key"].map((f) => path.join(CERTIFICATES, f));
  const valid = existsSync(cert) && Date.parse(new X509Certificate(readFileSync(cert)).validTo) > Date.now() + DAY_MS;
  if (!valid) {
    // The generator writes nothing while an authority is there, even an expired one.
    rmSync(authority, { force: true });
    await certificates.generateCertificates(authority, cert, key);
  }
  console.log(`To trust this server, import ${authority} as an authority in your browser's certificate settings.`);
  return { cert: readFileSync(cert), key: readFileSync(key) };
}

function explainWeb(url, manifest) {
  console.log(`
To load the add-in in Excel on the web:
  1. Open ${url}taskpane.html, to see that your browser trusts it. The pane works there without Excel too.
  2. In a workbook, choose Home > Add-ins > More Settings > Upload My Add-in.
  3. Upload ${manifest}, and allow access to the local network if the browser asks.
Keep this running while you use the add-in. Ctrl+C stops it.`);
}

async function start() {
  const { values: flags } = parseArgs({ options: FLAGS });
  if (!/^[1-9]\d*$/.test(flags.port) || flags.port > 65_535) throw new Error("--port takes a number up to 65535.");
  const url = `https://localhost:${flags.port}/`;
  const config = configure(
    { url, output: `build/${flags.port}` },
    { mode: flags.debug ? "development" : "production" },
  );
  const server = new DevServer(
    {
      host: "localhost",
      port: flags.port,
      allowedHosts: ["localhost"],
      server: { type: "https", options: await httpsOptions() },
      // Excel on the web reads functions.json from its own origin.
      headers: { "Access-Control-Allow-Origin": "*", "Cache-Control": "no-cache" },
      devMiddleware: { writeToDisk: true, index: "taskpane.html" },
      // No live reload: reloading the page would end every running formula.
      hot: false,
      client: false,
      webSocketServer: false,
      static: false,
    },
    webpack(config),
  );
  await server.start();
  const stats = await new Promise((resolve) => server.middleware.waitUntilValid(resolve));
  if (stats.hasErrors()) throw new Error("the build failed.");

  const folder = config.output.path;
  if (!flags["no-excel"] && hasExcel()) {
    console.log("Opening Excel with the add-in. Keep this running while you use it. Ctrl+C stops it.");
    if (await changeExcel("sideload", folder)) return;
    console.error("The add-in could not be loaded into Excel on this computer.");
  }
  explainWeb(url, path.join(folder, "manifest.xml"));
}

function fail(error) {
  const busy = `port ${error.port} is in use. Stop what uses it, or run: npm start -- --port ${error.port + 1}`;
  console.error(`The add-in is not being served: ${error.code === "EADDRINUSE" ? busy : error.message}`);
  process.exit(1);
}

// The server reports a busy port by throwing from an event handler.
process.on("uncaughtException", fail);
await start().catch(fail);
