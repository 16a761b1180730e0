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

/** Any result as plain data. A method is called with the level 0.9, and wording is kept only as its type. */
function describe(value: any, key = "") {
  if (typeof value === "function")
    return /^(quantile|tailMean|riskAdj|allocation)/.test(key) ? describe(value(0.9)) : "function";
  if (typeof value === "number") return Number.isFinite(value) ? value : String(value);
  if (/^(message|refusal|judgement|reason|verdict)$/.test(key)) return typeof value;
  if (typeof value !== "object" || value === null) return value ?? null;
  if (Array.isArray(value) || ArrayBuffer.isView(value)) return Array.from(value as any[], (each) => describe(each));
  const entries = Object.entries(value).filter(([, each]) => each !== undefined);
  return Object.fromEntries(entries.map(([name, each]) => [name, describe(each, name)]));
}

function bookOf(library, { data, incurred, listing, exposure }) {
  if (data) return library.createBook(data);
  return incurred
    ? library.readTriangle(incurred)
    : library.readListing(listing, exposure, { priority: 20, limit: 80 });
}

/** The fields of a book that docs/library.md describes. */
const bookFields = ({ kind, origins, periods, newClaims, decrease, incurred, exposure, layer }) => ({
  ...{ kind, origins, periods, newClaims, decrease, incurred, exposure, layer },
});

const TAKE_OPTIONS = [
  ...["msep", "oneYear", "burningCostRate", "parameters", "project", "residuals", "fittedLaw", "chainLadder"],
  ...["check", "fittedTail", "reserve"],
];

/** The arguments of any other export. */
function argumentsFor(library, name: string, ranges, given, inputs) {
  const { paid, discount, priorOptions, layers, index, ...settings } = given;
  const { options } = settings;
  const book = () => bookOf(library, ranges);
  const tower = { listing: ranges.listing, exposure: ranges.exposure, layers, index, nextExposure: 130 };
  const squares = () =>
    Array.from({ length: 12 }, (_, k) => ({
      amounts: inputs.more.squares.slice(1 + 5 * k, 6 + 5 * k).map((row) => row.slice(4)),
    }));
  const segments = () =>
    ["small", "triangle", "listing"].map((name) => ({ name, book: bookOf(library, inputs[name]) }));
  const special = {
    readBook: () => [ranges.new, ranges.decrease, ranges.exposure, options],
    readTriangle: () => [ranges.incurred, options],
    readListing: () => [ranges.listing, ranges.exposure, { priority: 20, limit: 80, index }, options],
    createTriangle: () => [{ incurred: book().incurred }],
    benchmarks: () => [book(), { exposure: given.exposure, priorRate: given.priorRate, options }],
    cashFlows: () => [book(), { paid, discount }, options],
    provision: () => [book(), { paid, discount }, settings],
    rollForward: () => [book(), options, priorOptions],
    price: () => [tower, settings],
    trendScenarios: () => [tower, settings],
    portfolio: () => [segments(), settings],
    hindsight: () => [squares(), settings],
    continuousParameters: () => [book(), { meanClaim: given.meanClaim, options }],
    claimSize: () => [book(), { meanClaim: given.meanClaim, options }],
    outlooks: () => [book(), { meanClaim: given.meanClaim, times: given.times, options }],
  };
  return special[name]?.() ?? [book(), TAKE_OPTIONS.includes(name) ? options : settings];
}

export async function callLibrary(library, name: string, ranges, settings, inputs) {
  if (name in CALLS && ranges.data) return CALLS[name](library, ranges.data, settings);
  const result = await library[name](...argumentsFor(library, name, ranges, settings, inputs));
  if (name === "check")
    return describe(Object.fromEntries(result.map((each) => [`${each.code} ${each.subject}`, each])));
  return describe(/^(read|create)/.test(name) ? bookFields(result) : result);
}
