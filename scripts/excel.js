// Loads the add-in into the Excel on this computer, and takes it out again. Both go by the manifest's id alone, so any
// clone can replace or remove what another left, even a deleted one.
import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { homedir, tmpdir } from "node:os";
import path from "node:path";
import { workbookWithPane } from "./workbook.js";

const DEVELOPER_KEY = "HKCU\\Software\\Microsoft\\Office\\16.0\\Wef\\Developer";
const MAC_APP = "Microsoft Excel";

function run(program, args, env = {}) {
  const { error, status, stderr } = spawnSync(program, args, { encoding: "utf8", env: { ...process.env, ...env } });
  if (status !== 0) throw new Error(`${program} failed: ${error?.message ?? (stderr.trim() || `status ${status}`)}`);
}

function inRegistry(...entry) {
  if (spawnSync("reg", ["query", ...entry]).status === 0) return true;
  // A missing entry has the same status as a registry that is locked, so ask for one that is never missing.
  run("reg", ["query", "HKCU\\Software"]);
  return false;
}

const windows = {
  installed: () => inRegistry("HKCR\\Excel.Application"),
  registered: (id) => inRegistry(DEVELOPER_KEY, "/v", id),
  register: (id, manifest) => run("reg", ["add", DEVELOPER_KEY, "/v", id, "/t", "REG_SZ", "/d", manifest, "/f"]),
  unregister: (id) => run("reg", ["delete", DEVELOPER_KEY, "/v", id, "/f"]),
  // In a variable, no character of the path is read as PowerShell. The quotes are for Excel.
  open: (workbook) =>
    run("powershell", ["-NoProfile", "-NonInteractive", "-Command", "Start-Process excel.exe $env:WORKBOOK"], {
      WORKBOOK: `"${workbook}"`,
    }),
};

const wefFile = (id) =>
  path.join(homedir(), "Library/Containers/com.microsoft.Excel/Data/Documents/wef", `${id}.manifest.xml`);

const mac = {
  installed: () => ["/", homedir()].some((root) => existsSync(path.join(root, "Applications", `${MAC_APP}.app`))),
  registered: (id) => existsSync(wefFile(id)),
  register(id, manifest) {
    mkdirSync(path.dirname(wefFile(id)), { recursive: true });
    // Microsoft's tools leave a hard link under this name, and writing through it would change another clone.
    rmSync(wefFile(id), { force: true });
    writeFileSync(wefFile(id), readFileSync(manifest));
  },
  unregister: (id) => rmSync(wefFile(id)),
  open: (workbook) => run("open", ["-a", MAC_APP, workbook]),
};

const system = { win32: windows, darwin: mac }[process.platform];

function identityOf(manifest) {
  const xml = readFileSync(manifest, "utf8");
  const [id, version] = [/<Id>(.+?)</, /<Version>(.+?)</].map((element) => element.exec(xml)[1]);
  return { id, version };
}

export const hasExcel = () => system?.installed() ?? false;

/** Registers a manifest, and opens a new workbook that shows its pane. */
export async function loadIntoExcel(manifest) {
  const identity = identityOf(manifest);
  system.register(identity.id, manifest);
  // Excel refuses a second workbook of the same name, even from another folder.
  const folder = mkdtempSync(path.join(tmpdir(), "Schnieper-"));
  const workbook = path.join(folder, `${path.basename(folder)}.xlsx`);
  writeFileSync(workbook, await workbookWithPane(identity));
  system.open(workbook);
}

/** Tells whether the add-in was there. */
export function removeFromExcel(manifest) {
  const { id } = identityOf(manifest);
  if (!system?.registered(id)) return false;
  system.unregister(id);
  return true;
}
