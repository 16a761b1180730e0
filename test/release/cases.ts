// What the next record will hold. An earlier record carries its own cases, so this list may change freely.
import type { Case, Signatures } from "./observe.js";

/** Every formula meets each of these, so that the record also says which it ignores and which it refuses. */
const FOR_EVERY_FORMULA = [
  ...["", "headers=no", "lastVariance=mack", "lastVariance=zero", "order=first", "sampler=exact", "claimRatio=6"],
  ...["method=continuous", "method=residual", "method=timeseries", "method=lognormal", "method=gamma", "method=all"],
  ...["law=gamma", "law=lognormal", "law=empirical", "horizon=1", "interval=studentised", "nextExposure=20000"],
  ...["show=new", "show=summary", "drop=2", "origin=6", "tail=1.1; tailError=0.05", "latestDiagonals=3"],
  ...["modelError=yes", "EZ=1", "trend=5%", "aggregateDeductible=10", "booked=900", "noSuchOption=1"],
];

const JUDGEMENTS = [
  ...["exclude=3@5", "excludeNew=5@3", "excludeDecrease=3@5", "excludeOrigins=2, 6", "excludeDiagonals=2"],
  ...["selectLambda=0.002@6", "selectDelta=0.3@7", "selectSigma2=0.3@7", "selectT2=9@7", "tail=1.05", "exclude=9@2"],
  ...["tail=fit", 'exclude=3@5; reason=exclude 3@5: "One large claim"'],
];
const BOOTSTRAPS = ["CT.BOOTSTRAP", "SCHNIEPER.BOOTSTRAP", "SCHNIEPER.TIMESERIES"];
const JUDGED = ["SCHNIEPER.RESERVE", "SCHNIEPER.MSEP", "SCHNIEPER.RATE", "CT.CLAIMSIZE", ...BOOTSTRAPS];

const COMBINED = [
  ...["horizon=2", "horizon=ultimate; interval=plain; sampler=auto; order=full; headers=yes"],
  ...["horizon=1; tail=1.1; tailError=0.05", "horizon=1; latestDiagonals=4; selectDelta=0@5"],
  ...["horizon=1; nextExposure=20000", "horizon=1; interval=studentised", "nextExposure=20000; interval=studentised"],
  ...["modelError=paid", "modelError=yes; horizon=1", "modelError=yes; modelErrorConstants=30%, 10%, 0.5"],
  ...["modelError=yes; nextExposure=20000", "nextExposure=20000; aggregateDeductible=50; aggregateLimit=100"],
  ...["nextExposure=20000; exposureTrend=3%", "firstValuation=3"],
];

const OWN_OPTIONS = {
  "SCHNIEPER.PROJECT": ["show=incurred", "show=decrease", "show=variance", "show=observed"],
  "SCHNIEPER.RESIDUALS": ["show=decrease"],
  "SCHNIEPER.CHECK": ["exclude=3@5", "second=increase", "show=warnings"],
  "SCHNIEPER.PARAMETERS": ["show=tail"],
  "SCHNIEPER.RATE": ["exposureTrend=3%", "exposureTrend=3%; trendTo=7"],
  "SCHNIEPER.BENCHMARKS": ["tail=1.05", "exclude=2019@3", "latestDiagonals=2"],
  "SCHNIEPER.CASHFLOWS": [
    "show=origins",
    "show=pattern",
    "runOffYears=3",
    "pattern=20%, 50%, 80%, 90%, 100%",
    "periodsPerYear=2",
    "paidCumulative=no",
    "paidCumulative=no; negativeCase=yes",
    "firstValuation=2020",
  ],
  "CT.PROVISION": ["show=runoff", "costOfCapital=4%; taper=0.96, 50%", "show=runoff; runOffYears=3; modelError=yes"],
  "SCHNIEPER.ROLLFORWARD": ["exclude=2019@2", "tail=fit"],
  "CT.PRICE": [
    "show=origins",
    "show=trend; trend=4%",
    "trend=5%; exposureTrend=2%; trendTo=2023",
    "trend=5%; threshold=15",
    "trend=5%; threshold=29",
    "aggregateLimit=200",
    "excludeOrigins=2019",
  ],
  "CT.PORTFOLIO": ["horizon=1; modelError=yes", "segment=Motor"],
  "SCHNIEPER.RESERVE": ["second=increase", "cumulative=yes", "labels=both; ages=7,6,5,4,3,2,1; layout=development"],
  "SCHNIEPER.BACKTEST": ["exclude=3@5", "excludeDiagonals=3", "drop=6"],
  "SCHNIEPER.CHAINLADDER": [
    "horizon=2",
    "exclude=2019@3",
    "selectDelta=-0.02@5",
    "show=factors",
    "show=tail",
    "show=residuals",
    "show=checks",
    "show=warnings",
    "tail=fit",
    "excludeRises=yes",
  ],
  "SCHNIEPER.FROMCLAIMS": [
    "show=decrease",
    "show=incurred",
    "show=counts",
    "lastOrigin=2022",
    "firstOrigin=2017",
    "movements=yes",
    "ledgerSigns=yes",
    "firstPeriod=0",
    "blanks=zero",
    "columns=incurred:incurred; decimal=point; dates=dmy; yearStart=1; originLength=year",
    "trend=5%; trendTo=2023",
  ],
  "CT.CHAINLADDER": [
    "show=quantiles",
    "show=info",
    "exclude=2019@3",
    "method=residual; horizon=1",
    "show=backtest",
    "modelError=paid; show=summary",
  ],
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
  ["SCHNIEPER.FROMCLAIMS", { priority: 20, index: "@more/index" }],
  ["SCHNIEPER.FROMCLAIMS", { listing: "@more/paidListing", priority: 20, options: "show=paid" }],
  ["SCHNIEPER.BENCHMARKS", { priorRate: 0.8 }],
  ["SCHNIEPER.BENCHMARKS", { priorRate: "@more/priorRates" }],
  ["SCHNIEPER.ROLLFORWARD", { options: "tail=1.05", priorOptions: "tail=1.1" }],
  ["SCHNIEPER.ROLLFORWARD", { new: "@triangle/incurred", decrease: null, exposure: null }],
  ...["SCHNIEPER.CASHFLOWS", "CT.PROVISION"].flatMap((formula): [string, object][] => [
    [formula, { discount: "@more/curve" }],
    [formula, { discount: null }],
    [formula, { paid: null }],
    [formula, { new: "@triangle/incurred", decrease: null, exposure: null, paid: "@more/trianglePaid" }],
  ]),
  ["CT.PROVISION", { EZ: 5, seed: 7, levels: null }],
  ["CT.PRICE", { layers: "@more/terms" }],
  ["CT.PRICE", { index: "@more/index", seed: 7, levels: null }],
  ["CT.PORTFOLIO", { correlation: "@more/matrix", levels: null }],
  ["CT.PORTFOLIO", { correlation: 0, segments: ["@more/judgedSegments"] }],
  [
    "CT.PORTFOLIO",
    {
      segments: [
        ...["Motor", "@small/new", "@small/decrease", "@small/exposure", "EZ=5"],
        ...["Fire", "@triangle/incurred", null, null, "tail=1.02"],
        ...["Excess", "@listing/listing", [[20, 80]], "@listing/exposure"],
      ],
    },
  ],
];

/** Arguments that a formula needs besides its book, and those that keep its run short and its result small. */
const SMALL = {
  "SCHNIEPER.BENCHMARKS": { exposure: "@more/premiums" },
  "SCHNIEPER.CASHFLOWS": { input: "small", paid: "@more/paid", discount: 0.03 },
  "SCHNIEPER.ROLLFORWARD": { input: "small" },
  "CT.PROVISION": { input: "small", paid: "@more/paid", discount: 0.03 },
  "CT.PRICE": { layers: "@more/layers", nextExposure: 130 },
  "CT.PORTFOLIO": { segments: ["@more/segments"] },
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
  const onBooks = all.filter((formula) => signatures[formula].parameters[0].name === "new" && !SMALL[formula]?.input);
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
  "formula CT.PORTFOLIO 0.25 200 - 0.9 horizon=1 @more/segments.csv --json",
  "formula CT.PRICE @listing/listing.csv @listing/exposure.csv @more/terms.csv 130 - 200 - 0.9 --json",
  "formula SCHNIEPER.CASHFLOWS @small @more/paid.csv 3%",
  "formula CT.PROVISION @triangle/incurred.csv - - @more/trianglePaid.csv 3% - 200 --json",
  "hindsight @more/squares.csv --json --replicates 200 --by line --fit --insurer company --portfolios",
  "hindsight @more/squares.csv --json --replicates 200 --seed 7 --newest 4 --options horizon=1",
  "verify @small/new.csv",
];

const LISTING = "@listing/listing.csv --exposure @listing/exposure.csv";
const PAID_LISTING = "@more/paidListing.csv --exposure @listing/exposure.csv --priority 20 --limit 80";
const SINGLE = "@triangle/incurred.csv";

/** For `report --json`: each job's data, with the further flags that are tried on them. */
const REPORTS: Record<string, string[]> = {
  // The reserve.
  "@small": [
    ...["", "--options modelError=yes", "--options tail=fit;lastVariance=mack", "--options method=lognormal"],
    ...["--options interval=studentised", "--options method=timeseries;horizon=1;modelError=paid"],
    ...["--prior-rate 0.25 --title Motor --valuation-date 2022-12-31 --currency EUR --unit thousands"],
    ...["--prior-rate @more/priorRates.csv --options excludeOrigins=2021;selectLambda=0.01@5"],
    ...["--options nextExposure=2000;modelError=yes", "--job reserve --options nextExposure=2000;aggregateLimit=500"],
  ],
  [SINGLE]: [
    ...["", "--exposure @more/premiums.csv --prior-rate 0.8", "--options method=residual;horizon=1"],
    ...[
      "--kind single --options tail=fit;modelError=paid",
      "--options exclude=2019@3",
      "--job price",
      "--mean-claim 1",
    ],
  ],
  [LISTING]: [
    "",
    "--priority 20 --limit 80 --options law=gamma;modelError=yes",
    "--priority 20 --options horizon=1;nextExposure=130",
  ],
  "@more/segments.csv --options segment=Fire": ["", "--job close"],
  // A new origin.
  "@small --job price": [
    ...["", "--options nextExposure=2000", "--mean-claim 5 --seed 7 --options nextExposure=2000;modelError=yes"],
    ...["--options nextExposure=2000;aggregateDeductible=100;aggregateLimit=400;exposureTrend=3%"],
    ...["--options nextExposure=2000;method=residual;tail=1.05", "--options nextExposure=2000;method=gamma"],
  ],
  // A tower.
  [`${LISTING} --options nextExposure=130`]: [
    ...["--layers @more/layers.csv", "--layers @more/terms.csv --options trend=5%;exposureTrend=2%;threshold=15"],
    ...["--layers @more/layers.csv --index @more/index.csv --options law=lognormal;modelError=yes"],
    ...["--priority 30 --limit 40 --options aggregateDeductible=50;excludeOrigins=2019", "--job price"],
  ],
  // The year end.
  "@small --job close": [
    ...["", "--prior-options tail=1.1 --options tail=1.05", "--paid @more/paid.csv", "--discount 3%"],
    "--paid @more/paid.csv --discount 3% --mean-claim 5 --options booked=1500;modelError=yes",
    "--paid @more/paid.csv --discount @more/curve.csv --prior-options none --options exclude=2019@2;runOffYears=3",
    "--paid @more/paid.csv --options method=residual;costOfCapital=4%;taper=0.96,50%;pattern=20%,50%,80%,90%,100%",
  ],
  [`${SINGLE} --job close`]: ["", "--paid @more/trianglePaid.csv --discount 2% --options tail=1.02;modelError=paid"],
  [`${LISTING} --job close`]: ["--priority 20"],
  [PAID_LISTING]: ["--job close", "--discount 3% --options law=gamma;booked=2000"],
  // A portfolio.
  "@more/segments.csv --job close": [
    ...[
      "",
      "--correlation 0.5 --seed 7 --options horizon=1",
      "--correlation @more/matrix.csv --options modelError=yes",
    ],
    ...["--options method=lognormal", "--mean-claim 5", "--discount 3%"],
  ],
  "@more/judgedSegments.csv": ["--correlation 0"],
};

const reports = Object.entries(REPORTS).flatMap(([data, flags]) =>
  flags.map((each) => `report ${data} ${each} --json --replicates 200 --levels 0.9`.replace("  ", " ")),
);

/** The pages that are saved with a record, by name, each with the arguments of `report`. */
export const PAGES = {
  reserve: "@small --title Motor --currency EUR --prior-rate 0.25 --options tail=1.05;exclude=2019@2;nextExposure=2000",
  single: `${SINGLE} --exposure @more/premiums.csv --options tail=fit;modelError=yes`,
  listing: `${LISTING} --priority 20 --limit 80`,
  "new-origin": "@small --job price --options nextExposure=2000;aggregateLimit=600",
  tower: `${LISTING} --layers @more/terms.csv --index @more/index.csv --options nextExposure=130`,
  "year-end": "@small --paid @more/paid.csv --discount 3% --prior-options tail=1.1 --options booked=1500",
  "listing-year-end": `${PAID_LISTING} --discount @more/curve.csv`,
  portfolio: "@more/judgedSegments.csv --correlation @more/matrix.csv",
  "studentised-price": "@small --job price --options nextExposure=2000;interval=studentised",
  "one-segment": "@more/judgedSegments.csv --job close --options segment=Motor",
};

const onInput = (input: string, names: string, given = {}) =>
  names.split(" ").map((library): Case => ({ library, input, ...given }));

const LIBRARY: Case[] = [
  ...[{}, { options: "exclude=2@2" }].flatMap((given) => [
    ...onInput("small", "msep oneYear burningCostRate parameters project residuals fittedLaw chainLadder", given),
    ...onInput("small", "check fittedTail continuousParameters claimSize outlooks rollForward benchmarks", given),
    ...onInput("small", "compare backtest calibrate", given),
    ...onInput("small", "cashFlows provision", { paid: "@more/paid", discount: 0.03, ...given }),
    ...onInput("listing", "claimsBootstrap compareClaims", given.options && { options: "law=gamma" }),
    ...onInput("listing", "price", { layers: "@more/terms", ...(given.options && { options: "trend=5%" }) }),
  ]),
  ...onInput("small", "readBook portfolio fan"),
  ...onInput("small", "msep fittedLaw provision", { paid: "@more/paid", options: "modelError=yes" }),
  ...onInput("small", "replicates", { replicates: 2 }),
  ...onInput("paper", "paths", { replicates: 1, meanClaim: 4, options: "points=1; origin=2" }),
  ...onInput("small", "density", { options: "points=4" }),
  ...onInput("small", "sensitivity", { meanClaims: [2, 5] }),
  ...onInput("small", "coverage", { replicates: 20, levels: [0.5], options: "squares=10" }),
  ...onInput("small", "outlooks", { meanClaim: 5, times: [4.5] }),
  ...onInput("small", "rollForward", { options: "tail=1.05", priorOptions: "tail=1.1" }),
  ...onInput("small", "portfolio", { correlation: 0.5, options: "modelError=yes" }),
  ...onInput("small", "hindsight", { fit: true }),
  ...onInput("triangle", "readTriangle createTriangle chainLadder reserve bootstrap rollForward"),
  ...onInput("triangle", "benchmarks", { exposure: "@more/premiums", priorRate: 0.8 }),
  ...onInput("listing", "readListing reserve"),
  ...onInput("listing", "readListing", { index: "@more/index" }),
  ...onInput("listing", "trendScenarios", { layers: "@more/layers", options: "trend=4%" }),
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
  ...[...COMMANDS, ...reports].map((command) => ({ command })),
  ...LIBRARY,
];
