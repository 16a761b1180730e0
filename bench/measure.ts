/** One line of the benchmark's report. A bound makes it a target that can be missed. */
export interface Measure {
  what: string;
  value: number;
  unit: string;
  atLeast?: number;
  atMost?: number;
  /** The raw figures behind a ratio. */
  detail?: string;
}

export async function seconds(work: () => unknown): Promise<number> {
  const start = performance.now();
  await work();
  return (performance.now() - start) / 1000;
}

/** Other load on the machine only ever adds time, so the quickest of a few tries is the fairest. */
export async function quickest(tries: number, work: (attempt: number) => unknown): Promise<number> {
  let best = Infinity;
  for (let attempt = 0; attempt < tries; attempt++) best = Math.min(best, await seconds(() => work(attempt)));
  return best;
}
