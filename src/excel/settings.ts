import type { RunSettings } from "../analysis/distribution/simulator.js";
import { InputError } from "../model/findings/findings.js";
import { decodeSettings, encodeSettings, type SavedSettings, type Settings, UNREADABLE } from "./settings-format.js";

export type { SavedSettings, Settings };

/** Where settings are kept, and how formulas learn that they changed. */
export interface SettingsStorage {
  read(): Promise<unknown>;
  write(stored: object): Promise<void>;
  recalculate(): Promise<void>;
}

const FORMULA_SETTINGS = ["meanClaim", "replicates", "seed"] as const satisfies (keyof RunSettings)[];

/** One workbook's settings. They are read once, because a workbook call from inside a formula can hang Excel. */
export class SettingsStore {
  private saved: Promise<SavedSettings> | undefined;
  private lastWrite: Promise<unknown> = Promise.resolve();

  constructor(private readonly storage: SettingsStorage) {}

  /** The settings as last saved. Never rejects. */
  load(): Promise<SavedSettings> {
    return (this.saved ??= this.storage.read().then(decodeSettings, () => UNREADABLE));
  }

  /**
   * Saves these changes (undefined restores a default), and recalculates if they reach formulas.
   * Rejects, with a message for the user, rather than write over settings that are damaged or newer.
   */
  save(changes: Settings): Promise<void> {
    return this.write((saved) => {
      if (saved.state !== "ok") throw new Error(`${saved.problem} They were left as they are.`);
      return { ...saved.settings, ...changes };
    });
  }

  /** Replaces whatever is saved, even if damaged or newer: ask the user first. */
  overwrite(settings: Settings): Promise<void> {
    return this.write(() => settings);
  }

  /** Recalculates every formula. */
  recalculate(): Promise<void> {
    return this.storage.recalculate();
  }

  /** What an omitted EZ, M or seed stands for. Where the settings are unusable, reading one of them throws. */
  async defaults(): Promise<RunSettings> {
    const saved = await this.load();
    if (saved.state === "ok") return saved.settings;
    const refusal = (argument: string): PropertyDescriptor => ({
      enumerable: true,
      get(): never {
        const fix = `Give ${argument} in the formula, or replace the settings in the task pane.`;
        throw new InputError(`${argument} is omitted. ${saved.problem} ${fix}`);
      },
    });
    return Object.defineProperties({}, { meanClaim: refusal("EZ"), replicates: refusal("M"), seed: refusal("seed") });
  }

  /** Writes take turns, so that each builds on the last. Recalculation does not hold them up: it waits for cell edits. */
  private async write(change: (saved: SavedSettings) => Settings): Promise<void> {
    const written = this.lastWrite.then(async (): Promise<boolean> => {
      const before = await this.load();
      const settings = change(before);
      const stored = encodeSettings(settings);
      await this.storage.write(stored);
      this.saved = Promise.resolve(decodeSettings(stored));
      return before.state !== "ok" || FORMULA_SETTINGS.some((name) => before.settings[name] !== settings[name]);
    });
    this.lastWrite = written.catch(() => undefined);
    if (await written) await this.recalculate();
  }
}
