import { mkdtempSync, existsSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { chromium, type Browser, type BrowserContext } from "playwright-core";
import { findBrowser } from "./browser-path.js";

export const ROOT = fileURLToPath(new URL("../../", import.meta.url));
export const PAGE_URL = "https://localhost:3000/taskpane.html";
export const OFFICE_JS_URL = "https://appsforoffice.microsoft.com/lib/1/hosted/office.js";

/** A new folder that is removed when the process ends. */
export function temporaryFolder() {
  const folder = mkdtempSync(path.join(tmpdir(), "schnieper-"));
  process.once("exit", () => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

async function build() {
  const [{ default: webpack }, { default: configure }] = await Promise.all([
    import("webpack"),
    import("../../webpack.config.js"),
  ]);
  const output = temporaryFolder();
  const stats = await promisify(webpack)(configure({ output, url: "" }));
  if (stats.hasErrors()) throw new Error(stats.toString("errors-only"));
  return output;
}

let built: Promise<string> | undefined;

/** The folder of a production build, made once per process. ADDIN_DIST names one that is built already. */
export function builtAddIn() {
  return (built ??= process.env.ADDIN_DIST ? Promise.resolve(path.resolve(process.env.ADDIN_DIST)) : build());
}

/** A browser that can reach no host: pages get their files through `serveAddIn`. */
export async function launchBrowser(): Promise<Browser> {
  return chromium.launch({
    ...findBrowser(),
    args: ["--host-resolver-rules=MAP * ~NOTFOUND", "--disable-background-networking"],
  });
}

/** Microsoft's own office.js, one that fails to load, one that never answers, or a script in its place. */
export type OfficeJs = "real" | "fails" | "hangs" | { script: string };

/** Answers from disk for the add-in (at `PAGE_URL`) and office.js. Returns a live list of every address asked for. */
export async function serveAddIn(context: BrowserContext, officeJs: OfficeJs = "real") {
  const folder = await builtAddIn();
  const officeFolder = new URL(".", OFFICE_JS_URL).href;
  const requests: string[] = [];
  await context.route("**/*", (route) => {
    const address = route.request().url();
    requests.push(address);
    const { origin, pathname } = new URL(address);
    const send = (file: string) => (existsSync(file) ? route.fulfill({ path: file }) : route.fulfill({ status: 404 }));
    if (origin === new URL(PAGE_URL).origin) return send(path.join(folder, pathname));
    if (!address.startsWith(officeFolder) || officeJs === "fails") return route.abort();
    if (officeJs === "hangs") return;
    if (officeJs !== "real") return route.fulfill({ contentType: "text/javascript", body: officeJs.script });
    return send(path.join(ROOT, "node_modules/@microsoft/office-js/dist", address.slice(officeFolder.length)));
  });
  return requests;
}
