// `npm start`: serves the add-in over HTTPS on this computer, and loads it into Excel where there is one.
import { X509Certificate } from "node:crypto";
import { existsSync, readFileSync, rmSync } from "node:fs";
import { homedir } from "node:os";
import path from "node:path";
import certificates from "office-addin-dev-certs";
import { hasExcel, loadIntoExcel } from "./excel.js";
import { LOCAL_URL } from "./manifest.js";
import { readFlags, runCommand, serve } from "./serve.js";

const CERTIFICATES = path.join(homedir(), ".office-addin-dev-certs");
const DAY_MS = 86_400_000;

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

/** Tells whether there was an Excel to open. */
async function openExcel(manifest) {
  try {
    if (!hasExcel()) return false;
    await loadIntoExcel(manifest);
    return true;
  } catch (cause) {
    const fix = "To serve it for Excel on the web, or to load it by hand (docs/deploy.md): npm start -- --no-excel";
    throw new Error(`the add-in could not be loaded into Excel.\n${cause.message}\n${fix}`, { cause });
  }
}

await runCommand("npm start", async () => {
  const flags = readFlags(new URL(LOCAL_URL).port, { "no-excel": { type: "boolean" } });
  const url = `https://localhost:${flags.port}/`;
  const folder = await serve(flags, {
    url,
    server: { type: "https", options: await httpsOptions() },
    // Excel on the web reads functions.json from its own origin.
    headers: { "Access-Control-Allow-Origin": "*", "Cache-Control": "no-cache" },
    // Excel reads the manifest from disk.
    devMiddleware: { writeToDisk: true },
  });
  const manifest = path.join(folder, "manifest.xml");
  if (flags["no-excel"] || !(await openExcel(manifest))) return explainWeb(url, manifest);
  console.log(`
Excel is opening a workbook with the pane. If Excel was running and shows no pane, quit it and run this again.
Keep this running while you use the add-in. Ctrl+C stops it, and npm stop takes the add-in out of Excel.`);
});
