// No library does what we need. quick-lru counts entries, not bytes. lru-cache 11 counts bytes, but its budget is fixed when
// it is made, and it will not store a value above it. Ours shrinks as runs start, and keeps an oversized result alone.
// Working round both would leave the library only the ordering, which a Map has, for 6 kB more in the formulas' script.

/** Keeps the most recently used values that fit a number of bytes. */
export class Cache<Value> {
  private readonly entries: Map<string, { value: Value; bytes: number }> = new Map();
  private bytes: number = 0;

  get(key: string): Value | undefined {
    const entry = this.entries.get(key);
    if (entry && this.entries.delete(key)) this.entries.set(key, entry);
    return entry?.value;
  }

  /** The key holds the whole book, so it counts too. */
  set(key: string, value: Value, valueBytes: number): void {
    const bytes = valueBytes + 2 * key.length;
    this.bytes += bytes - (this.entries.get(key)?.bytes ?? 0);
    this.entries.set(key, { value, bytes });
  }

  /** Forgets the least recently used, but never the newest `spared`. */
  shrinkTo(mostBytes: number, spared: number): void {
    for (const [key, { bytes }] of this.entries) {
      if (this.bytes <= mostBytes || this.entries.size <= spared) return;
      this.entries.delete(key);
      this.bytes -= bytes;
    }
  }
}
