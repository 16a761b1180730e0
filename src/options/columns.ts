import { oneOf, type OptionKind } from "./kinds.js";

// prettier-ignore
const ROLES = [
  "claim", "origin", "period", "valuation", "incurred", "paid", "outstanding",
  "new", "decrease", "increase", "exposure", "amount", "segment",
] as const;

/** What a table's column holds, and its name in the header. */
export interface NamedColumn {
  role: (typeof ROLES)[number];
  name: string;
}

/** A name may hold commas, so only a comma before a role separates items. */
const NEXT = new RegExp(`,(?=\\s*(?:${ROLES.join("|")})\\s*[:=])`, "i");

export const COLUMNS: OptionKind<NamedColumn[]> = {
  expects: `a list with commas, each role:name, where the role is ${oneOf(...ROLES).expects}`,
  parse(text): NamedColumn[] | undefined {
    const columns = text.split(NEXT).map((part) => {
      const [, word = "", name] = /^(\w+)\s*[:=]\s*(\S.*)$/.exec(part.trim()) ?? [];
      const role = oneOf(...ROLES).parse(word);
      return role && { role, name };
    });
    return columns.every((column) => column !== undefined) ? columns : undefined;
  },
  write: (columns) => columns.map(({ role, name }) => `${role}:${name}`).join(", "),
  isList: true,
};
