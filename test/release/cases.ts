// What the next record will hold. An earlier record carries its own cases, so this list may change freely.
import type { Case, Signatures } from "./observe.js";

/** Every formula meets each of these, so that the record also says which it ignores and which it refuses. */
const FOR_EVERY_FORMULA = [
  ...["", "headers=no", "lastVariance=mack", "lastVariance=zero", "order=first", "sampler=exact", "claimRatio=6"],
  ...["method=continuous", "method=residual", "method=timeseries", "method=lognormal", "method=gamma", "method=all"],
  ...["law=gamma", "law=lognormal", "law=empirical", "horizon=1", "interval=studentised", "nextExposure=20000"],
  ...["show=new", "show=summary", "drop=2", "origin=6", "tail=1.1; tailError=0.05", "latestDiagonals=3"],
  "noSuchOption=1",
];

const JUDGEMENTS = [
  ...["exclude=3@5", "excludeNew=5@3", "excludeDecrease=3@5", "excludeOrigins=2, 6", "excludeDiagonals=2"],
  ...["selectLambda=0.002@6", "selectDelta=0.3@7", "selectSigma2=0.3@7", "selectT2=9@7", "tail=1.05", "exclude=9@2"],
];
const BOOTSTRAPS = ["CT.BOOTSTRAP", "SCHNIEPER.BOOTSTRAP", "SCHNIEPER.TIMESERIES"];
const JUDGED = ["SCHNIEPER.RESERVE", "SCHNIEPER.MSEP", "SCHNIEPER.RATE", "CT.CLAIMSIZE", ...BOOTSTRAPS];

const COMBINED = [
  ...["horizon=2", "horizon=ultimate; interval=plain; sampler=auto; order=full; headers=yes"],
  ...["horizon=1; tail=1.1; tailError=0.05", "horizon=1; latestDiagonals=4; selectDelta=0@5"],
  ...["horizon=1; nextExposure=20000", "horizon=1; interval=studentised", "nextExposure=20000; interval=studentised"],
];

const OWN_OPTIONS = {
  "SCHNIEPER.PROJECT": ["show=incurred", "show=decrease", "show=variance", "show=observed"],
  "SCHNIEPER.RESIDUALS": ["show=decrease"],
  "SCHNIEPER.CHECK": ["exclude=3@5", "second=increase"],
  "SCHNIEPER.RESERVE": ["second=increase", "cumulative=yes", "labels=both; ages=7,6,5,4,3,2,1; layout=development"],
  "SCHNIEPER.BACKTEST": ["exclude=3@5", "excludeDiagonals=3", "drop=6"],
  "SCHNIEPER.CHAINLADDER": ["horizon=2", "exclude=2019@3", "selectDelta=-0.02@5"],
  "SCHNIEPER.FROMCLAIMS": ["show=decrease", "show=incurred", "show=counts", "lastOrigin=2022"],
  "CT.CHAINLADDER": ["show=quantiles", "show=info", "exclude=2019@3", "method=residual; horizon=1"],
  "CT.CLAIMS": ["show=quantiles", "show=info", "show=compare", "exclude=2019@2", "law=gamma; show=compare"],
  "CT.SAMPLE": ["show=total", "show=origins", "show=origins; method=residual; horizon=1"],
  "CT.PATHS": ["show=paths", "show=jumps; origin=2", "show=fan", "show=fan; origin=6; method=residual"],
  "CT.INFO": ["exclude=3@5; selectT2=9@7"],
};

const OWN_ARGUMENTS: [string, object][] = [
  ["SCHNIEPER.QUANTILES", { levels: null }],
  ["CT.BOOTSTRAP", { M: 3000, levels: null }],
  ["CT.BOOTSTRAP", { EZ: 1, seed: 7 }],
  ["CT.BOOTSTRAP", { EZ: "auto", M: 0, seed: 0 }],
  ["CT.BOOTSTRAP", { EZ: 0.01 }],
  ["CT.BOOTSTRAP", { EZ: 50 }],
  ["CT.BOOTSTRAP", { M: 1 }],
  ["CT.BOOTSTRAP", { levels: 1.5 }],
  ["CT.BOOTSTRAP", { exposure: null }],
  [
    "CT.BOOTSTRAP",
    {
      options: [
        ["method", "residual"],
        ["horizon", 1],
      ],
    },
  ],
  ["CT.SUMMARY", { levels: [0.5, 0.995] }],
  ["CT.COMPARE", { EZ: 1, levels: [0.5, 0.995] }],
  ["CT.PARAMETERS", { EZ: 1 }],
  ["CT.CLAIMSIZE", { EZ: 1 }],
  ["CT.MOMENTS", { EZ: 1, time: [2.5, 6.5] }],
  ["CT.ZEROPROB", { EZ: 1, time: 6.5 }],
  ["CT.SENSITIVITY", { EZ: null, levels: null }],
  ["CT.CLAIMS", { priority: 20, limit: 80 }],
  ["CT.CLAIMS", { priority: 1000 }],
  ["SCHNIEPER.FROMCLAIMS", { priority: 20, limit: 80 }],
  ["SCHNIEPER.FROMCLAIMS", { priority: 20, limit: 80, options: "show=decrease" }],
];

/** Arguments and options that keep a formula's run short and its result small. */
const SMALL = {
  "CT.SAMPLE": { M: 4 },
  "CT.PATHS": { M: 2, options: "points=1" },
  "CT.DENSITY": { options: "points=4" },
  "CT.COVERAGE": { M: 20, levels: [0.25, 0.5, 0.75], options: "squares=10" },
  "CT.SENSITIVITY": { EZ: [0.5, 2] },
};

function formulaCases(signatures: Signatures): Case[] {
  const call = (formula: string, given: { options?: unknown }, book = "paper"): Case => {
    const names = signatures[formula].parameters.map(({ name }) => name);
    const input = { incurred: "triangle", listing: "listing" }[names[0]] ?? book;
    const { options, ...small } = SMALL[formula] ?? {};
    const named = { ...(names.includes("levels") && { levels: 0.9 }), ...small, ...given };
    const needed = [options, book === "quarterly" && "step=4"].filter(Boolean);
    if (needed.length > 0) named.options = [...needed, given.options].filter(Boolean).join("; ");
    return { formula, input, ...named };
  };
  const each = (formulas: string[], texts: string[], book?: string) =>
    formulas.flatMap((formula) => texts.map((options) => call(formula, options ? { options } : {}, book)));
  const all = Object.keys(signatures);
  const onBooks = all.filter((formula) => signatures[formula].parameters[0].name === "new");
  return [
    ...each(all, FOR_EVERY_FORMULA),
    ...each(JUDGED, JUDGEMENTS),
    ...each(["SCHNIEPER.MSEP", ...BOOTSTRAPS], COMBINED),
    ...Object.entries(OWN_OPTIONS).flatMap(([formula, texts]) => each([formula], texts)),
    ...OWN_ARGUMENTS.map(([formula, given]) => call(formula, given)),
    { formula: "SCHNIEPER.RESERVE", input: "quarterly" },
    ...["sparse", "quarterly"].flatMap((book) => [
      ...each(onBooks, [""], book),
      ...each(["SCHNIEPER.MSEP", ...BOOTSTRAPS], ["horizon=1", "lastVariance=mack", "nextExposure=20"], book),
      ...each(["CT.BOOTSTRAP"], ["sampler=exact", "interval=studentised", "claimRatio=30"], book),
    ]),
  ];
}

/** `@paper` is a folder of that input's ranges as CSV files. */
const COMMANDS = [
  "report --json --replicates 200",
  "report @sparse --json --replicates 200 --seed 7 --levels 0.75,99% --options method=residual --options horizon=1",
  "report @quarterly --json --replicates 200 --levels 0.9 --workers 1 --quiet --options step=4;tail=1.05",
  "report @paper --json --replicates 200 --levels 0.9 --mean-claim 1 --options nextExposure=20000;exclude=3@5",
  "report @paper --json --replicates 200 --levels 0.9 --mean-claim 50",
  "report --new @paper/new.csv --decrease @paper/decrease.csv --exposure @paper/exposure.csv --json --replicates 200 --levels 0.9",
  "report --json --replicates 200 --levels 0.75 --coverage --options squares=10",
  "report --json --options noSuchOption=1",
  "report --no-such-flag",
  "formula SCHNIEPER.RESERVE @paper/new.csv @paper/decrease.csv @paper/exposure.csv --json",
  "formula schnieper.summary @sparse --json",
  "formula SCHNIEPER.PARAMETERS @paper lastVariance=zero",
  "formula CT.BOOTSTRAP @paper - 300 - 0.9,0.995 horizon=1 --json",
  "formula CT.BOOTSTRAP @paper --mean-claim 1 --replicates 300 --seed 7 --workers 2 --quiet --json",
  "formula SCHNIEPER.CHAINLADDER @triangle/incurred.csv --json",
  "formula CT.CLAIMS @listing/listing.csv 100,104,115,121 20 80 300 --json",
  "formula SCHNIEPER.FROMCLAIMS @listing/listing.csv 20 80 show=decrease",
  "formula SCHNIEPER.RESERVE",
  "formula NO.SUCH @paper",
];

const LIBRARY: Case[] = [
  ...["paper", "sparse", "quarterly"].flatMap((input) =>
    ["createBook", "reserve", "summarise", "bootstrap"].map((library) => ({ library, input })),
  ),
  ...["tail=1.1; excludeOrigins=2", "horizon=1", "nextExposure=20000", "method=gamma", "labels=both"].flatMap(
    (options) => ["reserve", "summarise", "bootstrap"].map((library) => ({ library, input: "paper", options })),
  ),
  { library: "bootstrap", input: "paper", meanClaim: 1, seed: 7, options: "interval=studentised" },
  { library: "bootstrap", input: "sparse", options: "method=residual" },
  ...["EXAMPLE", "ENGINE", "InputError", "CancelledError", "createNodeRunner"].map((library) => ({
    library,
    input: "paper",
  })),
];

export const casesFor = (signatures: Signatures): Case[] => [
  ...formulaCases(signatures),
  ...COMMANDS.map((command) => ({ command })),
  ...LIBRARY,
];
