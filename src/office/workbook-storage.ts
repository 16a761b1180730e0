import { SETTINGS_KEY } from "./settings-format.js";
import type { SettingsStorage } from "./settings.js";

/** The document's own settings, which travel with the workbook's file. */
export const workbookStorage: SettingsStorage = {
  async read(): Promise<unknown> {
    await Office.onReady();
    return Office.context.document.settings.get(SETTINGS_KEY);
  },

  async write(stored: object): Promise<void> {
    const { settings } = Office.context.document;
    const before: unknown = settings.get(SETTINGS_KEY);
    settings.set(SETTINGS_KEY, stored);
    const result = await new Promise<Office.AsyncResult<void>>((resolve) => settings.saveAsync(resolve));
    if (result.status === Office.AsyncResultStatus.Succeeded) return;
    // Otherwise the next save of anything would carry the refused settings into the workbook.
    if (before === null) settings.remove(SETTINGS_KEY);
    else settings.set(SETTINGS_KEY, before);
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
