import type { OptionKind } from "./kinds.js";

/** The judgements that can have a reason, and whether each names a cell, an origin, a diagonal or a period. */
const NAMES_A_PLACE = {
  exclude: true,
  excludeNew: true,
  excludeDecrease: true,
  excludeOrigins: true,
  excludeDiagonals: true,
  selectLambda: true,
  selectSigma2: true,
  selectDelta: true,
  selectT2: true,
  latestDiagonals: false,
  excludeRises: false,
  claimRatio: false,
  tail: false,
  exposureTrend: false,
};

/** One judgement. */
export interface Subject {
  option: keyof typeof NAMES_A_PLACE;
  /** The cell as origin@period, the origin, the diagonal, or a selection's period. */
  at?: string;
}

export interface Reason extends Subject {
  text: string;
}

const SUBJECTS = Object.keys(NAMES_A_PLACE) as Subject["option"][];
const NAME = `(?:${SUBJECTS.join("|")})\\b`;
const QUOTED = `"(?:[^"]|"")*"`;
/** Text without quotes runs up to the next reason. */
const REASON = `\\s*(${NAME})([^,]*?):\\s*(?:(${QUOTED})\\s*(?:,|$)|([^\\s"][^]*?)(?:,(?=\\s*${NAME}[^:,]*:)|$))`;

/** Matches `reason=…` in an options text, up to the first semicolon that is not within quotes. */
export const REASON_PAIR = `\\s*reason\\s*=(?::\\s*${QUOTED}|[^;\\n])*`;

const oneLine = (text: string): string => text.replace(/\s+/g, " ").trim();

function writeReason({ option, at, text = "" }: Reason): string {
  const place = at ? ` ${String(at).replaceAll(":", "")}` : "";
  return `${option}${place}: "${oneLine(String(text)).replaceAll('"', '""')}"`;
}

export const reasons: OptionKind<Reason[]> = {
  expects: 'a list with commas, each judgement: "text", such as exclude 2019@3: "One large claim", tail: "Market"',
  parse(given): Reason[] | undefined {
    const found: Reason[] = [];
    for (const pattern = new RegExp(REASON, "iy"); pattern.lastIndex < given.length;) {
      const match = pattern.exec(given);
      if (!match) return undefined;
      const option = SUBJECTS.find((name) => name.toLowerCase() === match[1].toLowerCase())!;
      const at = match[2].trim();
      const text = oneLine(match[3]?.slice(1, -1).replaceAll('""', '"') ?? match[4]);
      if (NAMES_A_PLACE[option] !== (at !== "")) return undefined;
      if (text) found.push({ option, ...(at && { at }), text });
    }
    return found;
  },
  write: (values) => values.map(writeReason).join(", "),
  isList: true,
};
