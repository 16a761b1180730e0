import { execFileSync, spawnSync } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, readdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { homedir, machine } from "node:os";
import path from "node:path";
import { fileURLToPath } from "node:url";

const UNPACKED = fileURLToPath(new URL("../../node_modules/.cache/debian-headless-shell", import.meta.url));
// The headless shell opens a page in a third of the time that the whole browser takes.
const PACKAGES = ["chromium-headless-shell", "chromium-common", "fonts-liberation2"];
const FONTS_CONF = `<fontconfig>
  <dir prefix="relative">usr/share/fonts</dir>
  <cachedir prefix="xdg">fontconfig</cachedir>
  <match><edit name="family" mode="append_last"><string>Liberation Sans</string></edit></match>
</fontconfig>`;

const COMMANDS = [
  "chromium-headless-shell",
  "chromium",
  "chromium-browser",
  "google-chrome",
  "google-chrome-stable",
  "microsoft-edge",
];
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

/** Debian's Chromium and the libraries that this machine lacks. Apt keeps its state in `folder`, so it needs no root. */
function downloadPackages(folder: string) {
  for (const part of ["lists", "archives"]) mkdirSync(`${folder}/${part}/partial`, { recursive: true });
  const settings = [`Dir::State::lists=${folder}/lists`, `Dir::Cache=${folder}`, "Debug::NoLocking=1"];
  const apt = (...args: string[]) =>
    execFileSync("apt-get", ["-qq", ...settings.flatMap((setting) => ["-o", setting]), ...args], { stdio: "pipe" });
  try {
    apt("update");
    apt("install", "--download-only", "--reinstall", "--no-install-recommends", ...PACKAGES);
  } catch (cause) {
    const cure = "Install Chrome, Chromium or Edge, or put its path in CHROME_PATH.";
    throw new Error(`No browser was found, and Debian's could not be fetched. ${cure}`, { cause });
  }
  const archives = readdirSync(`${folder}/archives`).filter((name) => name.endsWith(".deb"));
  return archives.map((name) => `${folder}/archives/${name}`);
}

function unpackBrowser() {
  mkdirSync(path.dirname(UNPACKED), { recursive: true });
  const staging = mkdtempSync(UNPACKED);
  try {
    for (const archive of downloadPackages(staging)) execFileSync("dpkg-deb", ["-x", archive, `${staging}/root`]);
    writeFileSync(`${staging}/root/fonts.conf`, FONTS_CONF);
    renameSync(`${staging}/root`, UNPACKED);
  } catch (error) {
    // Another process may have got there first.
    if (!existsSync(UNPACKED)) throw error;
  } finally {
    rmSync(staging, { recursive: true, force: true });
  }
}

function packagedBrowser() {
  if (!existsSync(UNPACKED)) unpackBrowser();
  const libraries = ["lib", "usr/lib"]
    .map((folder) => `${UNPACKED}/${folder}/${machine()}-linux-gnu`)
    .flatMap((folder) => [folder, `${folder}/pulseaudio`]);
  const env = { ...process.env, LD_LIBRARY_PATH: libraries.join(":"), FONTCONFIG_PATH: UNPACKED };
  return { executablePath: `${UNPACKED}/usr/lib/chromium/chromium-headless-shell`, env };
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
