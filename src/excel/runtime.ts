// Formulas and the pane live in one page (Excel's shared runtime), and share what is here.
import { createBrowserRunner } from "../runner/browser.js";
import type { Runner } from "../runner/runner.js";
import { SettingsStore } from "./settings.js";
import { workbookStorage } from "./workbook-storage.js";

export const runner: Runner = createBrowserRunner();

export const workbookSettings = new SettingsStore(workbookStorage);

const nothing = (): Promise<undefined> => Promise.resolve(undefined);
/** The settings in a plain browser. They last as long as the page. */
export const pageSettings = new SettingsStore({ read: nothing, write: nothing, recalculate: nothing });
