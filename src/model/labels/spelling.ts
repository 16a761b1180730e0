import { addOption, mention, msg, offer, type Phrase } from "../findings/phrase.js";

/** What a text means under each convention that can read it. */
export type Readings<Convention extends string, Value> = Partial<Record<Convention, Value>>;

/** Settles which of two conventions, such as decimal point and decimal comma, a set of texts follows. */
export class Spelling<Convention extends string> {
  /** The first text that only this convention can read. */
  readonly witnesses: Partial<Record<Convention, string>> = {};

  constructor(
    private readonly conventions: readonly [Convention, Convention],
    readonly stated?: Convention,
  ) {}

  observe(text: string, readings: Readings<Convention, unknown>): void {
    const [first, second] = this.conventions;
    if ((readings[first] === undefined) === (readings[second] === undefined)) return;
    this.witnesses[readings[first] === undefined ? second : first] ??= text;
  }

  /** Undefined where no text tells, or where texts disagree. */
  get settled(): Convention | undefined {
    const seen = this.conventions.filter((convention) => this.witnesses[convention] !== undefined);
    return this.stated ?? (seen.length === 1 ? seen[0] : undefined);
  }

  /** The value, if both conventions agree on it. */
  common<Value>(readings: Readings<Convention, Value>): Value | undefined {
    const [first, second] = this.conventions;
    return readings[first] === readings[second] ? readings[first] : undefined;
  }

  /** Why a text that some convention can read has no value. `option` is the one that states the convention. */
  explain(text: string, readings: Readings<Convention, unknown>, option: string): Phrase {
    const [first, second] = this.conventions;
    const fix = msg`${addOption(option, first)} or ${offer(option, second)}.`;
    if (this.stated)
      return msg`"${text}" does not follow ${mention(option, this.stated)}. Correct the cell or the option.`;
    if (this.witnesses[first] === undefined)
      return msg`"${text}" may be ${String(readings[first])} or ${String(readings[second])}. ${fix}`;
    const mixed = `"${this.witnesses[first]}" and "${this.witnesses[second]}" follow different conventions`;
    return msg`"${text}" is in doubt, since ${mixed}. Write them all one way. ${fix}`;
  }
}
