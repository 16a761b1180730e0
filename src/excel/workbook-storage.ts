import { SETTINGS_KEY } from "./settings-format.js";
import type { SettingsStorage } from "./settings.js";

/** office.js drops a setting whose JSON is broken. This second setting shows that there had been one. */
const WITNESS_KEY = `${SETTINGS_KEY}.saved`;

const PROBE_KEY = `${SETTINGS_KEY}.check`;

function saveAll(): Promise<Office.AsyncResult<void>> {
  return new Promise((resolve) => Office.context.document.settings.saveAsync(resolve));
}

/** Saves a setting of no meaning, and removes it again. Rejects if Excel refuses either. */
export async function probeSettings(): Promise<void> {
  const { settings } = Office.context.document;
  settings.set(PROBE_KEY, true);
  const added = await saveAll().finally(() => settings.remove(PROBE_KEY));
  const { status, error } = added.status === Office.AsyncResultStatus.Succeeded ? await saveAll() : added;
  if (status !== Office.AsyncResultStatus.Succeeded) throw new Error(`Excel did not save: ${error.message}`);
}

/** The document's own settings, which travel with the workbook's file. */
export const workbookStorage: SettingsStorage = {
  async read(): Promise<unknown> {
    await Office.onReady();
    const { settings } = Office.context.document;
    const stored: unknown = settings.get(SETTINGS_KEY);
    if (stored == null && settings.get(WITNESS_KEY) != null) throw new Error("The saved settings are lost.");
    return stored;
  },

  async write(stored: object): Promise<void> {
    const { settings } = Office.context.document;
    const before = [SETTINGS_KEY, WITNESS_KEY].map((key): [string, unknown] => [key, settings.get(key)]);
    settings.set(SETTINGS_KEY, stored);
    settings.set(WITNESS_KEY, true);
    const result = await saveAll();
    if (result.status === Office.AsyncResultStatus.Succeeded) return;
    // Otherwise the next save of anything would carry the refused settings into the workbook.
    for (const [key, value] of before) {
      if (value == null) settings.remove(key);
      else settings.set(key, value);
    }
    throw new Error(`Excel did not save the settings, so the earlier ones still hold: ${result.error.message}`);
  },

  async recalculate(): Promise<void> {
    try {
      await Excel.run({ delayForCellEdit: true }, async (context: Excel.RequestContext): Promise<void> => {
        // An ordinary calculation skips formulas whose arguments are unchanged.
        context.workbook.application.calculate("Full");
        await context.sync();
      });
    } catch (cause) {
      throw new Error("Excel did not recalculate, so formulas may show old figures. Press Ctrl+Alt+F9.", { cause });
    }
  },
};
