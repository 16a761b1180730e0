import type { Correction } from "./compare.js";

/**
 * The results that a release had wrong, and nothing else. An entry looks like this:
 *
 *     { record: "0.1.0-5e56721", reason: "…", cases: { "SCHNIEPER.MSEP paper [horizon=1]": { "[0][0]": 7012.34567891 } } }
 *
 * A call that is now refused has `{ "": "refused" }`, and one that no longer is has `{ "": "accepted" }`.
 */
export const CORRECTIONS: Correction[] = [
  {
    record: "0.1.0-5e56721",
    reason:
      "Studentised quantiles of single origins were set by the floor on their drawn errors, and could pass below what the model allows.",
    cases: {
      "CT.SUMMARY paper levels=0.9 [interval=studentised]": {
        "[2][3]": 16.0527813404,
        "[2][4]": 25.4100775594,
        "[3][3]": 20.5470076591,
        "[3][4]": 30.4656420753,
        "[4][3]": 111.795338183,
        "[4][4]": 144.626457771,
        "[5][3]": 133.7412593,
        "[5][4]": 189.814482841,
        "[6][3]": 142.386826512,
        "[6][4]": 171.947434507,
        "[7][3]": 182.048536001,
        "[7][4]": 234.70264135,
      },
      "bootstrap paper meanClaim=1 seed=7 [interval=studentised]": {
        ".origins[1].quantile": 15.3061856628,
        ".origins[1].quantileError": 2.21474047276,
        ".origins[1].tailMean": 23.0067059964,
        ".origins[1].probabilityUpTo": 0.555,
        ".origins[2].quantile": 16.9467321638,
        ".origins[2].quantileError": 1.75731802331,
        ".origins[2].tailMean": 26.3766955794,
        ".origins[2].probabilityUpTo": 0.64,
        ".origins[3].quantile": 83.1894045806,
        ".origins[3].quantileError": 4.19333577938,
        ".origins[3].tailMean": 107.907844987,
        ".origins[3].probabilityUpTo": 0.695,
        ".origins[4].quantile": 127.218925865,
        ".origins[4].quantileError": 7.97769661755,
        ".origins[4].tailMean": 167.367880989,
        ".origins[4].probabilityUpTo": 0.62,
        ".origins[5].quantile": 143.188509368,
        ".origins[5].quantileError": 7.71212289381,
        ".origins[5].tailMean": 170.216424196,
        ".origins[6].quantile": 165.893601014,
        ".origins[6].quantileError": 10.0849322486,
        ".origins[6].tailMean": 205.405992559,
        ".origins[6].probabilityUpTo": 0.65,
      },
    },
  },
  {
    record: "0.1.0-5e56721",
    reason: "A report on a single triangle took a fitted law, but the formula on its sheet refused one.",
    cases: {
      "CT.CHAINLADDER triangle levels=0.9 [method=lognormal]": { "": "accepted" },
      "CT.CHAINLADDER triangle levels=0.9 [method=gamma]": { "": "accepted" },
    },
  },
  {
    record: "0.2.0-62b088c",
    reason: "The record listed an option that was not applied, and left out a segment's judgement that was.",
    cases: {
      "report @more/paidListing.csv --exposure @listing/exposure.csv --priority 20 --limit 80 --discount 3% --options law=gamma;booked=2000 --json --replicates 200 --levels 0.9":
        { ".json.record.options": "booked=2000" },
      "report @more/judgedSegments.csv --correlation 0 --json --replicates 200 --levels 0.9": {
        ".json.judgement[0]": "…",
        ".json.record.judgement[0]": "…",
      },
    },
  },
];
