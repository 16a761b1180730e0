// The text of a finding, with each option that it names kept as data, so that each interface can use its own words.

/** An option, and the value that corrects a problem, written as in an options text. */
export interface Fix {
  option: string;
  value: string;
}

/** An option that a message names. */
export interface Mention {
  option: string;
  value?: string;
  /** The words before the name in a formula's message. "give" writes "give name a value", and "say" "(name=value, say)". */
  lead?: "add option" | "add" | "set" | "option" | "options" | "the option" | "give" | "say";
  /** The value is one that the message describes, and is not a fix. */
  isQuoted?: boolean;
}

export type Piece = string | Mention;
export type Phrase = Piece | readonly Phrase[];

/** A template that may hold options: msg`If it is 0, ${addOption("trueZeros", "yes")}.` */
export function msg(texts: TemplateStringsArray, ...values: (Phrase | number)[]): Phrase {
  return texts.flatMap((text, k) => {
    const value = values[k] ?? "";
    return [text, typeof value === "number" ? String(value) : value];
  });
}

/** Offers "name=value" as a fix. */
export function offer(option: string, value?: string | number, lead?: Mention["lead"]): Mention {
  return { option, ...(value !== undefined && { value: String(value) }), ...(lead && { lead }) };
}

/** Offers a fix as "add option name=value". */
export const addOption = (option: string, value?: string | number): Mention => offer(option, value, "add option");

/** Offers a fix as "set name=value". */
export const setOption = (option: string, value: string | number): Mention => offer(option, value, "set");

/** "option name", which is a fix if it has a value. */
export const theOption = (option: string, value?: string | number): Mention => offer(option, value, "option");

/** Names an option, or a value that it has, without offering it. */
export const mention = (option: string, value?: string | number, lead?: Mention["lead"]): Mention => ({
  ...offer(option, value, lead),
  isQuoted: true,
});

/** The phrase as a flat list, in which adjacent texts are joined. */
export function flatten(phrase: Phrase, pieces: Piece[] = []): Piece[] {
  const last = pieces.length - 1;
  if (typeof phrase !== "string") {
    if ("option" in phrase) pieces.push(phrase);
    else for (const each of phrase) flatten(each, pieces);
  } else if (typeof pieces[last] === "string") pieces[last] += phrase;
  else if (phrase) pieces.push(phrase);
  return pieces;
}

export function offeredFixes(pieces: readonly Piece[]): Fix[] {
  return pieces.flatMap((piece) =>
    typeof piece === "string" || piece.isQuoted || piece.value === undefined
      ? []
      : { option: piece.option, value: piece.value },
  );
}

export function inFormulaWords({ option, value, lead }: Mention): string {
  if (lead === "give") return `give ${option} a value`;
  if (lead === "say") return `(${option}=${value}, say)`;
  return `${lead ? `${lead} ` : ""}${option}${value === undefined ? "" : `=${value}`}`;
}

export const capitalised = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

/** Joins the pieces. The words before an option take a capital letter where they start a sentence. */
export function write(pieces: readonly Piece[], word: (mention: Mention) => string = inFormulaWords): string {
  return pieces.reduce<string>((text, piece) => {
    if (typeof piece === "string") return text + piece;
    return text + (piece.lead && text.endsWith(". ") ? capitalised(word(piece)) : word(piece));
  }, "");
}
