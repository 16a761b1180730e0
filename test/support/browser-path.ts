import { execFileSync, spawnSync } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { brotliDecompressSync } from "node:zlib";

const MODULES = fileURLToPath(new URL("../../node_modules/", import.meta.url));

const COMMANDS = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "microsoft-edge"];
const MAC_APPS = ["Google Chrome", "Chromium", "Microsoft Edge"];
const WINDOWS_FILES = ["Google\\Chrome\\Application\\chrome.exe", "Microsoft\\Edge\\Application\\msedge.exe"];

/** Where Chrome, Chromium or Edge may be installed, likeliest first. */
function browserPlaces(platform: string, env: NodeJS.ProcessEnv) {
  if (platform === "win32") {
    const folders = [env.PROGRAMFILES, env["PROGRAMFILES(X86)"], env.LOCALAPPDATA].filter(Boolean);
    return WINDOWS_FILES.flatMap((file) => folders.map((folder) => `${folder}\\${file}`));
  }
  const onPath = (env.PATH ?? "").split(":").flatMap((folder) => COMMANDS.map((name) => `${folder}/${name}`));
  const appFolders = platform === "darwin" ? ["/Applications", `${homedir()}/Applications`] : [];
  const apps = appFolders.flatMap((folder) => MAC_APPS.map((app) => `${folder}/${app}.app/Contents/MacOS/${app}`));
  return [...apps, ...onPath];
}

/** Unpacks the Chromium of @sparticuz/chromium, with the libraries and fonts that a bare Linux lacks. */
function unpackBrowser(folder: string) {
  const unpacked = (name: string) => brotliDecompressSync(readFileSync(`${MODULES}@sparticuz/chromium/bin/${name}.br`));
  mkdirSync(path.dirname(folder), { recursive: true });
  const staging = mkdtempSync(folder);
  try {
    writeFileSync(`${staging}/chromium`, unpacked("chromium"), { mode: 0o755 });
    for (const archive of ["al2023.tar", "fonts.tar", "swiftshader.tar"]) {
      execFileSync("tar", ["-x", "--no-same-owner", "-f", "-", "-C", staging], { input: unpacked(archive) });
    }
    const fonts = `<dir prefix="relative">fonts</dir><cachedir prefix="xdg">fontconfig</cachedir>`;
    writeFileSync(`${staging}/fonts.conf`, `<fontconfig>${fonts}</fontconfig>`);
    renameSync(staging, folder);
  } catch (error) {
    // Another process may have got there first.
    if (!existsSync(folder)) throw error;
  } finally {
    rmSync(staging, { recursive: true, force: true });
  }
}

function packagedBrowser() {
  if (process.platform !== "linux" || process.arch !== "x64") {
    throw new Error("No browser was found. Install Chrome, Chromium or Edge, or put its path in CHROME_PATH.");
  }
  const { version } = JSON.parse(readFileSync(`${MODULES}@sparticuz/chromium/package.json`, "utf8"));
  const folder = `${MODULES}.cache/chromium-${version}`;
  if (!existsSync(folder)) unpackBrowser(folder);
  const env = { ...process.env, LD_LIBRARY_PATH: `${folder}/lib`, FONTCONFIG_PATH: folder };
  return { executablePath: `${folder}/chromium`, env };
}

/** On Ubuntu, chromium-browser may be a script that only says how to install it. */
function isBrowser(file: string) {
  return existsSync(file) && (process.platform !== "linux" || spawnSync(file, ["--version"]).status === 0);
}

/** Launch options for the browser in CHROME_PATH, else an installed one, else (or if it says so) the "packaged" one. */
export function findBrowser() {
  const executablePath = process.env.CHROME_PATH || browserPlaces(process.platform, process.env).find(isBrowser);
  return executablePath && executablePath !== "packaged" ? { executablePath } : packagedBrowser();
}
