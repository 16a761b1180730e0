// Excel's side of the objects that the pane uses, under the names that office.js sends. A member that is not here fails.
import { type Box, boxText, isError, parse, parseBox, sheetPrefix, type Value } from "./formula.js";
import { mapBox, type Sheet, type Workbook } from "./workbook.js";

export class ExcelError extends Error {
  constructor(readonly code: string) {
    super(`Excel: ${code}`);
  }
}

const fail = (code: string) => {
  throw new ExcelError(code);
};
const same = (a: string, b: string) => a.toLowerCase() === b.toLowerCase();

/** Looks are recorded and have no effect: any part of one can be reached and set. */
function recorder(record = {}) {
  return new Proxy(record, {
    get: (_, name: string) => {
      if (name === "items") return undefined;
      if (name === "GetItem") return (item: string) => recorder((record[item] ??= {}));
      if (name === "SetSolidColor") return (color: string) => Object.assign(record, { Color: color });
      if (name === "Clear") return () => Object.assign(record, { Color: null });
      const value = (record[name] ??= {});
      return typeof value === "object" ? recorder(value) : value;
    },
    has: () => true,
  });
}

export function objectModel(book: Workbook) {
  function boundingRange(sheet: Sheet, cells: number[][]) {
    if (cells.length === 0) return null;
    const [rows, columns] = [0, 1].map((axis) => cells.map((cell) => cell[axis]).sort((a, b) => a - b));
    const [row, column] = [rows[0], columns[0]];
    return range(sheet, { row, column, rows: rows.at(-1) - row + 1, columns: columns.at(-1) - column + 1 });
  }

  function range(sheet: Sheet, box: Box) {
    const { row, column, rows, columns } = box;
    if (row < 0 || rows < 1 || columns < 1 || row + rows > 1048576 || column + columns > 16384) fail("InvalidArgument");
    const inside = ([i, j]: number[], margin = 0) =>
      i >= row - margin && i < row + rows + margin && j >= column - margin && j < column + columns + margin;
    const cell = (i: number, j: number) => range(sheet, { row: row + i, column: column + j, rows: 1, columns: 1 });
    const write = (values: any[][], each: (i: number, j: number, value: any) => void) => {
      if (values.length !== rows || values.some((line) => line.length !== columns)) fail("InvalidArgument");
      mapBox(box, (i, j) => each(i, j, values[i - row][j - column]));
    };
    const enter = (values: Value[][]) => write(values, (i, j, value) => value !== null && sheet.enter(i, j, value));
    const format = (record = {}) => (sheet.formats.push({ box, format: record }), recorder(record));
    const TYPES = { number: "Double", string: "String", boolean: "Boolean", object: "Error" };
    return {
      address: sheetPrefix(sheet.name) + boxText(box),
      box,
      RowIndex: row,
      ColumnIndex: column,
      RowCount: rows,
      ColumnCount: columns,
      Worksheet: worksheet(sheet),
      // Office.js writes more than 1,500 cells in pieces, by these.
      _ValidateArraySize: (height: number, width: number) =>
        void ((height === rows && width === columns) || fail("InvalidArgument")),
      GetRow: (i: number) => range(sheet, { ...box, row: row + i, rows: 1 }),
      GetBoundingRect: ({ box: other }) =>
        boundingRange(
          sheet,
          [box, other].flatMap((each) => [
            [each.row, each.column],
            [each.row + each.rows - 1, each.column + each.columns - 1],
          ]),
        ),
      get Values() {
        return mapBox(box, sheet.at).map((line) =>
          line.map((value: any) => (isError(value) ? value.error : (value ?? ""))),
        );
      },
      set Values(values) {
        enter(values);
      },
      get ValueTypes() {
        return mapBox(box, (i, j) => (sheet.at(i, j) === null ? "Empty" : TYPES[typeof sheet.at(i, j)]));
      },
      set Formulas(values) {
        enter(values);
      },
      set NumberFormat(codes) {
        write(codes, (i, j, code) => sheet.numberFormats.set(`${i},${j}`, code));
      },
      get Format() {
        return format();
      },
      ConditionalFormats: { Add: () => recorder() },
      GetCell: cell,
      GetLastCell: () => cell(rows - 1, columns - 1),
      GetUsedRangeOrNullObject: () =>
        boundingRange(
          sheet,
          sheet.filled().filter((each) => inside(each)),
        ),
      GetSpillingToRangeOrNullObject: () => (sheet.spill(row, column) ? range(sheet, sheet.spill(row, column)) : null),
      GetSurroundingRegion() {
        const corners = [
          [row, column],
          [row + rows - 1, column + columns - 1],
        ];
        const grown = boundingRange(sheet, [...corners, ...sheet.filled().filter((each) => inside(each, 1))]);
        return grown.address === this.address ? this : grown.GetSurroundingRegion();
      },
      GetTables: () => ({
        GetCount: () =>
          book.tables.filter(
            (table) =>
              table.sheet === sheet &&
              mapBox(table.box, (i, j) => inside([i, j]))
                .flat()
                .includes(true),
          ).length,
      }),
      Insert: () => (book.insertRows(sheet.name, row + 1, rows), range(sheet, box)),
      Clear: () => mapBox(box, (i, j) => sheet.enter(i, j, "")),
      Merge: () => sheet.formats.push({ box, format: { merged: true } }),
      Select: () => (book.selection = { sheet, box }),
    };
  }

  function charts(sheet: Sheet) {
    return {
      Add(type: string) {
        sheet.charts.push({ id: crypto.randomUUID(), type, series: [{ name: "Excel's guess" }], look: {} });
        return chart(sheet, sheet.charts.at(-1));
      },
      GetItem: (id: string) => chart(sheet, sheet.charts.find((drawn) => drawn.id === id) ?? fail("ItemNotFound")),
    };
  }

  function chart(sheet: Sheet, drawn) {
    const series = (item) => ({
      SetValues: (values) => (item.values = boxText(values.box)),
      SetXAxisValues: (values) => (item.x = boxText(values.box)),
      Format: recorder((item.look ??= {})),
      Delete: () => drawn.series.splice(drawn.series.indexOf(item), 1),
    });
    const { Title, Legend, Axes } = recorder(drawn.look);
    return {
      ...{ Id: drawn.id, Name: "", Title, Legend, Axes },
      Delete: () => sheet.charts.splice(sheet.charts.indexOf(drawn), 1),
      SetPosition: (from, to) => (drawn.position = `${boxText(from.box)}:${boxText(to.box)}`),
      Series: {
        Count: drawn.series.length,
        GetItemAt: (index: number) => series(drawn.series[index] ?? fail("InvalidArgument")),
        Add: (name: string) => series(drawn.series[drawn.series.push({ name }) - 1]),
      },
    };
  }

  function names(scope?: Sheet) {
    const find = (name: string) => book.names.find((each) => each.scope === scope && same(each.name, name));
    const item = (defined) => ({
      Name: defined.name,
      get Formula() {
        return defined.formula;
      },
      set Formula(formula: string) {
        parse(formula);
        defined.formula = formula;
      },
      get Visible() {
        return defined.visible;
      },
      set Visible(visible: boolean) {
        defined.visible = visible;
      },
      Delete: () => book.names.splice(book.names.indexOf(defined), 1),
      GetRangeOrNullObject() {
        const [, sheet, cells] = /^'?(.*?)'?!(.*)$/.exec(parse(defined.formula)(book.scope(scope)).address ?? "") ?? [];
        return cells ? range(book.sheet(sheet.replaceAll("''", "'")), parseBox(cells)) : null;
      },
    });
    const GetItemOrNullObject = (name: string) => (find(name) ? item(find(name)) : null);
    return {
      GetItemOrNullObject,
      GetItem: GetItemOrNullObject,
      Add(name: string, formula: string) {
        if (find(name)) fail("ItemAlreadyExists");
        parse(formula);
        return item(book.names[book.names.push({ name, formula, visible: true, scope }) - 1]);
      },
    };
  }

  function worksheet(sheet: Sheet) {
    return {
      Id: sheet.id,
      get Name() {
        return sheet.name;
      },
      set Name(name: string) {
        book.renameSheet(sheet.name, name);
      },
      Tables: {
        Add: ({ box }) => ({
          Name: book.tables[book.tables.push({ name: `Table${book.tables.length + 1}`, sheet, box }) - 1].name,
        }),
      },
      Gridlines: true,
      PageLayout: { Orientation: "Portrait", Zoom: {}, SetPrintArea: ({ box }) => (sheet.printArea = boxText(box)) },
      Names: names(sheet),
      Charts: charts(sheet),
      GetRange: (address: string) => range(sheet, parseBox(address)),
      GetRangeByIndexes: (row, column, rows, columns) => range(sheet, { row, column, rows, columns }),
      GetUsedRangeOrNullObject: () => boundingRange(sheet, sheet.filled()),
      Activate: () => book.selection.sheet !== sheet && book.select(sheet.name, "A1"),
      Delete: () => book.deleteSheet(sheet),
    };
  }

  const nothing = () => {};
  return {
    Application: {
      DecimalSeparator: book.decimalMark,
      CalculationMode: "Automatic",
      Calculate: (type: string) => type.startsWith("Full") && book.calculateFully(),
    },
    Names: names(),
    Tables: {
      GetItemOrNullObject(name: string) {
        const table = book.tables.find((each) => same(each.name, name));
        return table ? { Name: table.name, GetRange: () => range(table.sheet, table.box) } : null;
      },
    },
    GetSelectedRange: () => range(book.selection.sheet, book.selection.box),
    GetActiveCell: () => range(book.selection.sheet, { ...book.selection.box, rows: 1, columns: 1 }),
    Worksheets: {
      items: () => book.sheets.map(worksheet),
      Add: (name: string) => worksheet(book.addSheet(name)),
      GetItem: (name: string) =>
        worksheet(book.sheet(name) ?? book.sheets.find(({ id }) => id === name) ?? fail("ItemNotFound")),
      GetItemOrNullObject: (name: string) => (book.sheet(name) ? worksheet(book.sheet(name)) : null),
      GetActiveWorksheet: () => worksheet(book.selection.sheet),
      _RegisterDataChangedEvent: nothing,
      _RegisterCalculatedEvent: nothing,
      _RegisterDeletedEvent: nothing,
    },
  };
}
