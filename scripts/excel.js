// Loads the add-in into the Excel on this computer, and takes it out again.
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";

// Fetched only where Excel exists, and without its peer: a large toolkit with native code, for other kinds of manifest.
const DEV_SETTINGS = "npx --yes --legacy-peer-deps office-addin-dev-settings@4.0.0";

export function hasExcel() {
  if (process.platform === "darwin") return existsSync("/Applications/Microsoft Excel.app");
  return process.platform === "win32" && spawnSync("reg", ["query", "HKCR\\Excel.Application"]).status === 0;
}

/** Runs "sideload" or "unregister" on the manifest.xml in a folder, and tells whether that worked. */
export async function changeExcel(command, folder) {
  const child = spawn(`${DEV_SETTINGS} ${command} manifest.xml`, { cwd: folder, shell: true, stdio: "inherit" });
  const [status] = await once(child, "close");
  return status === 0;
}
