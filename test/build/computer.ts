import { mkdirSync, mkdtempSync, readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { temporaryFolder } from "../support/browser.js";

export const ID = "1d262239-43a3-4779-bf00-dbc8f7872d4e";
export const DEVELOPER_KEY = "HKCU\\Software\\Microsoft\\Office\\16.0\\Wef\\Developer";

const homes = temporaryFolder();

/** A stand-in for a computer, with Excel unless it is Linux. Node sees it when started with `flags` and `env`. */
export function computer(platform: string) {
  const home = mkdtempSync(path.join(homes, "Zoë & O'Brien $1 "));
  const file = path.join(home, "system.json");
  const read = () => JSON.parse(readFileSync(file, "utf8"));
  mkdirSync(path.join(home, "Applications/Microsoft Excel.app"), { recursive: true });
  const registry = { "HKCU\\Software": {}, "HKCR\\Excel.Application": {} };
  writeFileSync(file, JSON.stringify({ platform, registry, opened: [], refusals: {}, trusted: false }));
  return {
    home,
    wef: path.join(home, "Library/Containers/com.microsoft.Excel/Data/Documents/wef"),
    flags: ["--import", new URL("stand-in-system.js", import.meta.url).href],
    env: { ...process.env, STAND_IN: file, HOME: home, USERPROFILE: home, TMPDIR: home, TEMP: home },
    read,
    change: (changes: object) => writeFileSync(file, JSON.stringify({ ...read(), ...changes })),
  };
}
