// What only the user can say of a report. It is free text, and never guessed from the data.

export const ABOUT_LABELS = { title: "Title", valuationDate: "Valuation date", currency: "Currency", unit: "Unit" };
export type AboutName = keyof typeof ABOUT_LABELS;
export type About = Partial<Record<AboutName, string>>;

export const ABOUT_NAMES = Object.keys(ABOUT_LABELS) as AboutName[];
export const NOT_STATED = "not stated";

/** Picks it from settings or flags, each text on one line. */
export function aboutOf(given: About): About {
  const texts = ABOUT_NAMES.map((name) => [name, given[name]?.replace(/[\s\p{Cc}]+/gu, " ").trim()]);
  return Object.fromEntries(texts.filter(([, text]) => text));
}

/** The settings that bear on figures. */
export function withoutAbout(settings: object): object {
  return Object.fromEntries(Object.entries(settings).filter(([name]) => !(name in ABOUT_LABELS)));
}

/** The line under a report's title. */
export function aboutLine(about: About): string {
  const names = ABOUT_NAMES.filter((name) => name !== "title");
  return names.map((name) => `${ABOUT_LABELS[name]}: ${about[name] ?? NOT_STATED}`).join(" · ");
}
