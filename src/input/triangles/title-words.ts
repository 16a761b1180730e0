// What titles, sheet names and file names say that a triangle holds, in English, French, German or Spanish.
import type { Finding } from "../../model/findings/findings.js";
import { addOption, msg, offer, type Phrase } from "../../model/findings/phrase.js";
import { type Position, quote } from "../cells/grid.js";
import type { Frame } from "./frame.js";

const IBNER = /\bibner\b|incurred but not enough/;
const INCURRED = /incurred(?! but not)|encourus?\b|charges? (de |des )?sinistres?|schadena?ufwand|incurrid[oa]/;
const INCREASE = /increase|augmentation|hausse|erh(o|oe)hung|zunahme|anstieg|zuw(a|ae)chs|aumento|incrementos?\b/;
const DECREASE =
  /decrease|diminution|baisse|abnahme|r(u|ue)ckg(a|ae)ng|minderung|verringerung|disminucion|reduccion|decremento/;
const NEW_CLAIMS = /\bnew claims\b|nouveaux sinistres|neue sch(a|ae)den|siniestros nuevos|^new(\.\w+)?$/;
const INCREMENTAL = /in[ck]rement|zuw(a|ae)chs/;
const MOVEMENTS =
  /\b(movements?|mouvements?|movimientos?|increases?|in[ck]r|in (the )?(year|period|quarter))\b|bewegung|ver(a|ae)nderung/;
/** Takes a negation with the word, since older Macs cannot read a lookbehind. */
const CUMULATIVE =
  /(\b(?:non|not|no|nicht|sin) ?|\b(?:des?|un|ent) ?)?(?:a?c?cumul(?!ation|acion)|kumul(?:ier|at)|aufgelaufen|\b[ck]um\b)/g;

/** Words that describe a range. `at` is the cell of a title. */
interface Caption {
  what: string;
  text: string;
  at?: Position;
}

type Test = (words: string) => boolean;

const matching =
  (pattern: RegExp): Test =>
  (words) =>
    pattern.test(words);
const negations = (words: string): boolean[] => [...words.matchAll(CUMULATIVE)].map(([, not]) => Boolean(not));
const saysCumulative: Test = (words) => negations(words).includes(false);
const saysIncremental: Test = (words) => negations(words).includes(true) || INCREMENTAL.test(words);

/** In lower case, without accents, and with "paid_cumPaid" as three words. */
function wordsOf({ text }: Caption): string {
  const bare = text.normalize("NFD").replace(/\p{M}/gu, "");
  return bare
    .replace(/([a-z])([A-Z])/g, "$1 $2")
    .replace(/[_\-\d\s]+/g, " ")
    .toLowerCase();
}

/** The titles, the sheet's name and the file's: the nearest first. A name that `other` shares is left out. */
function captions({ grid, titles = [] }: Frame, other?: Frame): Caption[][] {
  const names = (["sheet", "file"] as const)
    .filter((kind) => grid.names[kind] && grid.names[kind] !== other?.grid.names[kind])
    .map((kind) => [{ what: `the ${kind}'s name`, text: grid.names[kind]! }]);
  return [titles.map((at) => ({ what: "the title", text: grid.text(...at) ?? "", at })), ...names];
}

/** The caption that passes `test`, unless one as near says the `opposite`. */
function saying(levels: Caption[][], test: Test, opposite: Test = () => false): Caption | undefined {
  for (const level of levels) {
    if (level.some((caption) => opposite(wordsOf(caption)))) return undefined;
    const found = level.find((caption) => test(wordsOf(caption)));
    if (found) return found;
  }
  return undefined;
}

function refuse({ grid }: Frame, caption: Caption | undefined, fix: Phrase): void {
  if (caption)
    throw grid.faultAt("title-disagrees", caption.at, msg`${caption.what} says ${quote(caption.text)}. ${fix}`);
}

export const CUMULATIVE_FIX = msg`${addOption("cumulative", "yes")} for running totals, or ${offer("cumulative", "no")} for increments.`;

/** A title that has both words is in doubt, but a sheet that has both holds both kinds. */
function sayingKind(levels: Caption[][], test: Test, opposite: Test): Caption | undefined {
  return saying(levels.slice(0, 1), test) ?? saying(levels, test, opposite);
}

/** Refuses triangles whose captions say that they hold something else, until an option settles it. */
export function checkTitles(first: Frame, second: Frame): Finding[] {
  const { options } = first.grid;
  const own = captions(second, first);
  const unlessDecrease = (pattern: RegExp): Caption | undefined =>
    options.second ? undefined : saying(own, matching(pattern), matching(DECREASE));
  const otherwise = msg`or ${offer("second", "decrease")} if a fall is positive.`;
  refuse(second, unlessDecrease(INCREASE), msg`${addOption("second", "increase")} if a rise is positive, ${otherwise}`);
  const fix = msg`${addOption("second", "incurred")} for amounts to date, ${offer("second", "increase")} if a rise is positive,`;
  refuse(second, unlessDecrease(INCURRED), msg`${fix} ${otherwise}`);
  if (options.cumulative === undefined) {
    const isIncurred = options.second === "incurred";
    for (const frame of isIncurred ? [first] : [first, second]) {
      const levels = captions(frame, isIncurred ? second : undefined);
      refuse(frame, sayingKind(levels, saysCumulative, saysIncremental), CUMULATIVE_FIX);
    }
  }
  const saysBoth: Test = (words) =>
    !options.second && words.search(DECREASE) > words.search(INCREASE) && INCREASE.test(words);
  const open = unlessDecrease(IBNER) ?? saying(own, saysBoth);
  const problem = msg`the amounts are read as decreases: a positive one lowers incurred. If it raises it, ${addOption("second", "increase")}.`;
  return open ? [second.grid.finding("sign-assumed", open.at, problem)] : [];
}

/** Refuses a triangle on its own whose captions say that it holds increments, or new claims alone. */
export function checkTitleAlone(frame: Frame): void {
  if (frame.grid.options.cumulative !== undefined) return;
  refuse(frame, sayingKind(captions(frame), saysIncremental, saysCumulative), CUMULATIVE_FIX);
  const fix = msg`N needs D and an exposure beside it. If this is a triangle of amounts to date, ${addOption("cumulative", "yes")}.`;
  refuse(
    frame,
    saying(captions(frame), matching(NEW_CLAIMS), (words) => saysCumulative(words) || INCURRED.test(words)),
    fix,
  );
}

/** "Reserve movements" also heads running totals, so such words count only where the amounts leave a doubt. */
export function checkMovementWords(frame: Frame): void {
  refuse(frame, saying(captions(frame), matching(MOVEMENTS), saysCumulative), CUMULATIVE_FIX);
}
