// What a program can see of each of the library's exports, as plain data.

const describeFinding = ({ kind, subject, message, place }) => ({ kind, subject, message: typeof message, place });

function describeDistribution(distribution) {
  const { origin, mean, deviation, deviationError } = distribution;
  return {
    ...{ origin, mean, deviation, deviationError },
    quantile: distribution.quantile(0.9),
    quantileError: distribution.quantileError?.(0.9),
    tailMean: distribution.tailMean(0.9),
    probabilityUpTo: distribution.probabilityUpTo(1.1 * mean + 1),
  };
}

const CALLS = {
  EXAMPLE: ({ EXAMPLE }) => EXAMPLE,
  ENGINE: ({ ENGINE }) => ENGINE,
  reserve: ({ createBook, reserve }, data, { options }) => reserve(createBook(data), options),
  summarise: ({ createBook, summarise }, data, { options }) => summarise(createBook(data), options),

  createBook({ createBook }, data) {
    const book = createBook(data);
    return { ...book, findings: book.findings.map(describeFinding), locate: typeof book.locate };
  },

  async bootstrap({ createBook, bootstrap }, data, settings) {
    const { origins, total } = await bootstrap(createBook(data), settings);
    return { origins: origins.map(describeDistribution), total: describeDistribution(total) };
  },

  async InputError({ evaluateFormula, InputError }, { newClaims, decrease, exposure }, { runner }) {
    const args = [newClaims.with(1, newClaims[1].with(2, "oops")), decrease, exposure];
    const error = await evaluateFormula("SCHNIEPER.RESERVE", args, { runner }).catch((error) => error);
    return { name: error.name, isInstance: error instanceof InputError, findings: error.findings.map(describeFinding) };
  },

  async CancelledError({ createBook, bootstrap, CancelledError }, data, settings) {
    const error = await bootstrap(createBook(data), { ...settings, signal: AbortSignal.abort() }).catch(
      (error) => error,
    );
    return { name: error.name, isInstance: error instanceof CancelledError };
  },

  async createNodeRunner({ createBook, bootstrap, createNodeRunner }, data, settings) {
    const runner = createNodeRunner(0);
    let [run, done] = [{}, undefined];
    const unwatch = runner.watch((runs) => (run = runs[0] ?? run));
    await bootstrap(createBook(data), { ...settings, runner, onProgress: (share) => (done = share) });
    unwatch();
    runner.cancelAll();
    await runner.close();
    return { done, run: Object.fromEntries(Object.entries(run).map(([key, value]) => [key, typeof value])) };
  },
};

export const callLibrary = async (library, name: string, data, settings) => CALLS[name](library, data, settings);
