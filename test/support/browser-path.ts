import { existsSync } from "node:fs";
import { homedir } from "node:os";
import path from "node:path";

const COMMANDS = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "microsoft-edge"];
const MAC_APPS = ["Google Chrome", "Chromium", "Microsoft Edge"];
const WINDOWS_FILES = ["Google\\Chrome\\Application\\chrome.exe", "Microsoft\\Edge\\Application\\msedge.exe"];

/** Where Chrome, Chromium or Edge may be installed, likeliest first. */
export function browserPlaces(platform: string, env: NodeJS.ProcessEnv) {
  if (platform === "win32") {
    const folders = [env.PROGRAMFILES, env["PROGRAMFILES(X86)"], env.LOCALAPPDATA].filter(Boolean);
    return WINDOWS_FILES.flatMap((file) => folders.map((folder) => `${folder}\\${file}`));
  }
  const onPath = (env.PATH ?? "").split(":").flatMap((folder) => COMMANDS.map((name) => `${folder}/${name}`));
  const appFolders = platform === "darwin" ? ["/Applications", `${homedir()}/Applications`] : [];
  const apps = appFolders.flatMap((folder) => MAC_APPS.map((app) => `${folder}/${app}.app/Contents/MacOS/${app}`));
  return [...apps, ...onPath];
}

/** Playwright's launch options for the browser in CHROME_PATH, else an installed one, else the packaged one. */
export async function findBrowser() {
  const executablePath = process.env.CHROME_PATH || browserPlaces(process.platform, process.env).find(existsSync);
  return { executablePath };
}
