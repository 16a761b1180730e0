// The part of Excel's formula language that the pane writes. It shares no code with the product.

export type Value = number | string | boolean | null | { error: string; message?: string };
export interface Box {
  row: number;
  column: number;
  rows: number;
  columns: number;
}
export interface Operand {
  cells: Value[][];
  address?: string;
}

export interface Scope {
  decimalMark: string;
  reference(sheet: string | undefined, cells: string): Operand;
  name(sheet: string | undefined, name: string): Operand;
  call(name: string, args: (Operand | null)[]): Operand;
}

export const isError = (value: Value) => typeof value === "object" && value !== null;
export const single = (value: Value): Operand => ({ cells: [[value]] });

const SHEET = String.raw`(?:'(?<quoted>(?:[^']|'')+)'|(?<bare>[A-Za-z_][\w.]*))!`;
const CELLS = String.raw`(?<cells>(?:\$?[A-Z]{1,3}\$?\d+(?::\$?[A-Z]{1,3}\$?\d+|#)?|\$[A-Z]+:\$[A-Z]+)(?![\w.(]))`;
const TEXT = String.raw`"(?<text>(?:[^"]|"")*)"`;
const NAME = String.raw`(?<name>[A-Za-z_][\w.]*(?:\[#All\])?)`;
const NUMBER = String.raw`(?<number>-?\d+(?:\.\d+)?(?:e[+-]?\d+)?)`;
const TOKEN = new RegExp(`${TEXT}|(?:${SHEET})?(?:${CELLS}|${NAME})|${NUMBER}|(?<mark>#REF!|[^ ])`, "g");

const sheetOf = ({ quoted, bare }) => quoted?.replaceAll("''", "'") ?? bare;
export const sheetPrefix = (name: string) =>
  /^[A-Za-z_]\w*$/.test(name) ? `${name}!` : `'${name.replaceAll("'", "''")}'!`;

const letters = (column: number) =>
  (column >= 26 ? letters(Math.floor(column / 26) - 1) : "") + String.fromCharCode(65 + (column % 26));

export function parseBox(text: string): Box {
  const [first, last = first] = text.toUpperCase().replaceAll("$", "").split(":");
  const corner = (cell: string, row: number, column: number) => {
    const [, name, digits] = /^([A-Z]*)(\d*)/.exec(cell);
    const number = [...name].reduce((sum, letter) => 26 * sum + letter.charCodeAt(0) - 64, 0);
    return [digits ? +digits - 1 : row, name ? number - 1 : column];
  };
  const [[row, column], [bottom, right]] = [corner(first, 0, 0), corner(last, 1048575, 16383)];
  return { row, column, rows: bottom - row + 1, columns: right - column + 1 };
}

export function boxText({ row, column, rows, columns }: Box, fix = "") {
  const cell = (i: number, j: number) => `${fix}${letters(j)}${fix}${i + 1}`;
  return cell(row, column) + (rows * columns > 1 ? `:${cell(row + rows - 1, column + columns - 1)}` : "");
}

/** Rewrites each reference to cells, as Excel does when rows or sheets change. */
export function rewrite(formula: string, change: (sheet: string | undefined, cells: string) => string | undefined) {
  return formula.replace(TOKEN, (token, ...rest) => {
    const groups = rest.at(-1);
    return (groups.cells && change(sheetOf(groups), groups.cells)) ?? token;
  });
}

/** Throws on bad syntax, where Excel refuses the formula. */
export function parse(formula: string): (scope: Scope) => Operand {
  const tokens: any[] = [...formula.slice(1).matchAll(TOKEN)].map((match) => match.groups);
  const take = (mark: string) => tokens[0]?.mark === mark && tokens.shift();
  const list = (close: string) => {
    const items = [];
    do items.push([",", close].includes(tokens[0]?.mark) ? null : expression());
    while (take(","));
    if (!take(close)) throw new SyntaxError(`${formula}: ${close} is missing`);
    return items;
  };

  function term() {
    if (take("#REF!")) return () => single({ error: "#REF!" });
    if (take("{")) {
      const rows = [[term()]];
      while (!take("}")) {
        if (take(";")) rows.push([]);
        else if (!take(",")) throw new SyntaxError(`${formula}: } is missing`);
        rows.at(-1).push(term());
      }
      return (scope) => ({ cells: rows.map((items) => items.map((item) => item(scope).cells[0][0])) });
    }
    const token = tokens.shift() ?? {};
    if (token.text?.replaceAll('""', '"').length > 255) throw new SyntaxError("a string has over 255 characters");
    if (token.text !== undefined) return () => single(token.text.replaceAll('""', '"'));
    if (token.number) return () => single(Number(token.number));
    if (token.cells) return (scope) => scope.reference(sheetOf(token), token.cells);
    if (!token.name) throw new SyntaxError(`${formula}: unexpected ${token.mark}`);
    if (!take("(")) return (scope) => scope.name(sheetOf(token), token.name);
    const args = list(")");
    return (scope) => {
      const values = args.map((argument) => argument?.(scope) ?? null);
      return BUILT_IN[token.name]?.(values, scope) ?? scope.call(token.name, values);
    };
  }

  function expression() {
    const left = concatenation();
    if (!take("=")) return left;
    const right = concatenation();
    return (scope) => single((left(scope).cells[0][0] ?? "") === (right(scope).cells[0][0] ?? ""));
  }

  function concatenation() {
    const terms = [term()];
    while (take("&")) terms.push(term());
    if (terms.length === 1) return terms[0];
    return (scope) => {
      const values = terms.map((each) => each(scope).cells[0][0]);
      return single(values.find(isError) ?? values.map((value) => asText(value, scope)).join(""));
    };
  }

  const whole = expression();
  if (tokens.length > 0) throw new SyntaxError(`${formula}: text after the end`);
  return whole;
}

/** Excel turns a number into text with the user's decimal mark. */
const asText = (value: Value, { decimalMark }: Scope) =>
  typeof value === "number" ? String(value).replace(".", decimalMark) : String(value ?? "");

const ofNumbers = (compute: (...values: number[]) => number) => (args: Operand[]) => {
  const values = args.flatMap(({ cells }) => cells.flat());
  return single(values.find(isError) ?? compute(...values.filter((value) => typeof value === "number")));
};

const BUILT_IN: Record<string, (args: Operand[], scope: Scope) => Operand> = {
  SUM: ofNumbers((...values) => values.reduce((a, b) => a + b, 0)),
  MIN: ofNumbers(Math.min),
  MAX: ofNumbers(Math.max),
  ABS: ofNumbers(Math.abs),
  NA: () => single({ error: "#N/A" }),
  MID(args, scope) {
    const [text, start, length] = args.map(({ cells }) => asText(cells[0][0], scope));
    return single(text.slice(+start - 1, +start - 1 + +length));
  },
  SUBSTITUTE(args, scope) {
    const values = args.map(({ cells }) => cells[0][0]);
    const [text, from, to] = values.map((value) => asText(value, scope));
    return single(values.find(isError) ?? text.replaceAll(from, to));
  },
  IF: ([condition, then, otherwise]) => (condition.cells[0][0] ? then : otherwise),
  IFERROR: ([value, otherwise]) => (isError(value.cells[0][0]) ? otherwise : value),
  ROWS: ([{ cells }]) => single(cells.length),
  INDEX([{ cells }, row, column]) {
    if (isError(cells[0][0])) return { cells };
    return single(cells[Number(row.cells[0][0]) - 1]?.[Number(column.cells[0][0]) - 1] ?? { error: "#REF!" });
  },
};
