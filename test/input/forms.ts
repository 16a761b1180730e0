import {
  bare,
  count,
  incurredOf,
  labelled,
  pad,
  running,
  sum,
  transpose,
  widest,
  withHeader,
  withLabels,
  withOrigins,
} from "./support.js";

const years = (book) => count(book.exposure.length, 2015);
const periodsOf = (book, from = 1, by = 1) => count(widest(book.newClaims), from, by);
const triangles = ([n, d, e], change) => [change(n), change(d), e];
const serial = (year, month, day) => Date.UTC(year, month - 1, day) / 864e5 + 25569;
const figure = (cell) => (typeof cell === "number" ? cell : 0);
const totalRow = (cells) => [...cells, transpose(cells).map((column) => sum(column.map(figure)))];
const totalColumn = (cells) => transpose(totalRow(transpose(cells)));
const margin = (cells) => pad([[], [], ...cells.map((row) => [null, ...row]), [], []], widest(cells) + 3);
const newestFirst = ([header, ...rows]) => [header, ...rows.reverse()];
const beyond = (book, filler) =>
  triangles(withLabels(book), (cells) => cells.map((row) => row.map((cell) => cell ?? filler)));
const origins = (label) => (book) => withLabels(book, years(book).map(label));
const periods = (label) => (book) => withLabels(book, years(book), periodsOf(book).map(label));
const asText = (write) => (book) =>
  bare(book).map((cells) => cells.map((row) => row.map((cell) => cell && write(cell))));
const byCalendar = (rows) => rows.map((row, i) => [...Array(i).fill(null), ...row]);
const long = (book, time) =>
  book.newClaims.flatMap((row, i) =>
    row.map((n, j) => [2015 + i, time(i, j), n, book.decrease[i][j], book.exposure[i]]),
  );

function withTotals(book, label) {
  const [n, d, e] = bare(book);
  const down = [...years(book), label];
  const triangle = (cells) => labelled(totalColumn(totalRow(cells)), down, [...periodsOf(book), label]);
  return [triangle(n), triangle(d), withOrigins(totalRow(e), down)];
}

/** Ways to lay out a square book: its three ranges, and the options that they need. */
export const FORMS = {
  "amounts alone": [bare],
  "a header row": [(book) => triangles(bare(book), (cells) => withHeader(cells, periodsOf(book)))],
  "a header row from 0": [(book) => triangles(bare(book), (cells) => withHeader(cells, periodsOf(book, 0)))],
  "a header row in words": [
    (book) =>
      triangles(bare(book), (cells) =>
        withHeader(
          cells,
          periodsOf(book).map((j) => `Dev ${j}`),
        ),
      ),
  ],
  "a column of years": [(book) => triangles(bare(book), (cells) => withOrigins(cells, years(book)))],
  "a column of 1, 2, 3": [(book) => bare(book).map((cells) => withOrigins(cells, count(cells.length)))],
  "both labels": [withLabels],
  "both labels and a blank corner": [
    (book) => triangles(bare(book), (cells) => labelled(cells, count(cells.length), periodsOf(book), null)),
  ],
  "both labels from 0": [
    (book) => triangles(bare(book), (cells) => labelled(cells, count(cells.length, 0), periodsOf(book, 0), null)),
  ],
  "labels on N alone": [(book) => [withLabels(book)[0], ...bare(book).slice(1)]],
  "labels on the exposure alone": [(book) => [...bare(book).slice(0, 2), withLabels(book)[2]]],
  "a title above amounts": [(book) => bare(book).map((cells) => [["Motor XL, in EUR"], ...cells])],
  "titles above labels": [
    (book) => withLabels(book).map((cells) => [["Motor XL", "EUR"], [], ["Gross of recoveries"], ...cells]),
  ],
  "a valuation date above labels": [(book) => triangles(withLabels(book), (cells) => [["Valued at", 45291], ...cells])],
  "captions for both axes": [
    (book) => triangles(withLabels(book), (cells) => [["Accident year", "Development year"], ...cells]),
  ],
  "captions above a blank corner": [
    (book) =>
      triangles(bare(book), (cells) => [
        ["Accident year", "Development year"],
        ...labelled(cells, years(book), periodsOf(book), null),
      ]),
  ],
  "a pivot table's headings": [
    (book) =>
      triangles(withTotals(book, "Grand Total"), ([[, ...header], ...rows]) => [
        ["Sum of amount", "Column Labels"],
        ["Row Labels", ...header],
        ...rows,
      ]),
  ],
  "a footnote": [(book) => withLabels(book).map((cells) => [...cells, [], ["Source: the claims system"]])],
  "totals with labels": [(book) => withTotals(book, "Total")],
  "totals with blank labels": [(book) => withTotals(book, null)],
  "a total row alone": [(book) => bare(book).map(totalRow)],
  "a total column alone": [(book) => triangles(bare(book), totalColumn)],
  "spare cells round labels": [(book) => withLabels(book).map(margin)],
  "spare rows below amounts": [(book) => bare(book).map((cells) => [...cells, [], []])],
  "spare rows below the triangles alone": [(book) => triangles(bare(book), (cells) => [...cells, [], []])],
  "a spare row above amounts": [(book) => bare(book).map((cells) => [[], ...cells])],
  "a spare row and column between labels and amounts": [
    (book) =>
      triangles(withLabels(book), (cells) => {
        const [header, ...rows] = cells.map(([label, ...rest]) => [label, null, ...rest]);
        return [header, [], ...rows];
      }),
  ],
  "an origin to come, with no exposure": [
    (book) => withLabels(book).map((cells) => [...cells, [2015 + book.exposure.length]]),
  ],
  "origins such as AY 2019": [origins((year) => `AY ${year}`)],
  "origins such as 2019/20": [origins((year) => `${year}/${(year + 1) % 100}`)],
  "origins such as 2019Q1": [origins((_, i) => `${2019 + (i >> 2)}Q${(i % 4) + 1}`)],
  "origins such as 201912": [origins((_, i) => (2019 + Math.floor((i + 10) / 12)) * 100 + ((i + 10) % 12) + 1)],
  "origins as serial dates": [origins((year) => serial(year, 12, 31))],
  "serial dates and no header": [
    (book) =>
      bare(book).map((cells) =>
        withOrigins(
          cells,
          years(book).map((year) => serial(year, 1, 1)),
        ),
      ),
  ],
  "origins as dates in text": [origins((year) => `31/12/${year}`)],
  "origins as names": [origins((_, i) => String.fromCharCode(90 - i))],
  "periods 12, 24, 36": [periods((j) => 12 * j)],
  "periods such as 12 months": [periods((j) => `${12 * j} months`)],
  "labels spelt differently in each range": [
    (book) => [
      withLabels(book)[0],
      origins((year) => `AY ${year}`)(book)[1],
      origins((year) => serial(year, 12, 31))(book)[2],
    ],
  ],
  "labels ordered differently in each range": [
    (book) => {
      const [n, d, [header, first, ...rest]] = withLabels(book);
      return [n, transpose(newestFirst(transpose(newestFirst(d)))), [header, ...rest, first]];
    },
  ],
  "newest origin first": [(book) => withLabels(book).map(newestFirst)],
  "newest origin first, and an exposure without labels": [
    (book) => [...withLabels(book).slice(0, 2).map(newestFirst), bare(book)[2].reverse()],
  ],
  "newest origin first, without labels": [(book) => bare(book).map((cells) => cells.reverse())],
  "exposure as a row": [(book) => [...bare(book).slice(0, 2), [book.exposure]]],
  "exposure as a row after its name": [(book) => [...bare(book).slice(0, 2), [["Premium", ...book.exposure]]]],
  "exposure as a row under its labels": [(book) => [...withLabels(book).slice(0, 2), transpose(withLabels(book)[2])]],
  "exposure as a row under labels in words": [
    (book) => [...withLabels(book).slice(0, 2), [years(book).map((year) => `AY ${year}`), book.exposure]],
  ],
  "exposure beside N, in one range": [
    (book) => {
      const [n, d, e] = withLabels(book);
      const both = n.map(([label, ...rest], i) => [label, e[i][1], ...rest]);
      return [both, d, both];
    },
  ],
  "exposure under a heading": [(book) => [...bare(book).slice(0, 2), [["Earned premium"], ...bare(book)[2]]]],
  "D's first column blank": [
    (book) => bare({ ...book, decrease: book.decrease.map(([, ...rest]) => [null, ...rest]) }),
  ],
  "D's first column left out": [(book) => bare({ ...book, decrease: book.decrease.map((row) => row.slice(1)) })],
  "D's first column and last row left out": [
    (book) => bare({ ...book, decrease: book.decrease.slice(0, -1).map((row) => row.slice(1)) }),
  ],
  "D's first column left out, with labels": [
    (book) => {
      const [n, d, e] = withLabels(book);
      return [n, d.map(([label, , ...rest]) => [label, ...rest]), e];
    },
  ],
  "dashes beyond the diagonal": [(book) => beyond(book, " - ")],
  "NA beyond the diagonal": [(book) => beyond(book, "NA")],
  "#N/A beyond the diagonal": [(book) => beyond(book, { error: "#N/A" })],
  "numbers as text": [asText(String)],
  "numbers as an accountant's text": [
    asText((value) =>
      value < 0 ? `($${(-value).toFixed(2)})` : ` $${value.toLocaleString("en", { minimumFractionDigits: 2 })} `,
    ),
  ],
  "numbers as German text": [asText((value) => `${value.toLocaleString("de", { minimumFractionDigits: 2 })} €`)],
  "incurred as the second range": [
    (book) => withLabels({ ...book, decrease: incurredOf(book).map((row) => row.map((c) => +c.toFixed(6))) }),
    "second=incurred",
  ],
  "increases as the second range": [
    (book) => bare({ ...book, decrease: book.decrease.map((row) => row.map((d) => -d)) }),
    "second=increase",
  ],
  "cumulative triangles": [
    (book) => bare({ ...book, newClaims: running(book.newClaims), decrease: running(book.decrease) }),
    "cumulative=yes",
  ],
  "transposed triangles": [(book) => triangles(bare(book), transpose), "layout=transposed"],
  "transposed triangles with labels and a title": [
    (book) => withLabels(book).map((cells) => [["Motor XL"], ...transpose(cells)]),
    "layout=transposed",
  ],
  "triangles by calendar year": [
    (book) => bare({ ...book, newClaims: byCalendar(book.newClaims), decrease: byCalendar(book.decrease) }),
    "layout=calendar",
  ],
  "triangles by calendar year, newest first": [
    (book) =>
      withLabels(
        { ...book, newClaims: byCalendar(book.newClaims), decrease: byCalendar(book.decrease) },
        years(book),
        years(book),
      ).map(newestFirst),
    "layout=calendar",
  ],
  "valuations down the rows": [
    (book) => {
      const [newClaims, decrease] = [book.newClaims, book.decrease].map(byCalendar);
      return triangles(withLabels({ ...book, newClaims, decrease }, years(book), years(book)), transpose);
    },
    "layout=calendar",
  ],
  "factor rows below": [
    (book) =>
      triangles(withLabels(book), (cells) => [...cells, ["Link ratio", 1.48, 1.18], [], ["3-year average", 1.5, 1.2]]),
  ],
  "a summary line below": [(book) => triangles(withLabels(book), (cells) => [...cells, ["Rückstellung", 9100]])],
  "an ultimate and a reserve beside": [
    (book) =>
      triangles(withLabels(book), ([header, ...rows]) => [
        [...header, "Ultimate", "Reserve"],
        ...rows.map((row, i) => [...row, 5000 + 7 * i, 30 * i]),
      ]),
  ],
  "a block of factors below": [
    (book) =>
      triangles(withLabels(book), (cells) => [
        ...cells,
        [],
        ...labelled(
          book.newClaims.map((row) => row.slice(1).map((_, j) => 1.5 - j / 20)),
          years(book),
          periodsOf(book),
          null,
        ),
      ]),
  ],
  "one long table": [
    (book) =>
      Array(3).fill([["Origin", "Dev", "New", "Decrease", "Exposure"], ...long(book, (_, j) => j + 1).reverse()]),
  ],
  "a long table by valuation date": [
    (book) =>
      Array(3).fill([
        ["ACCIDENT_YEAR", "Valuation date", "N", "D", "Premium"],
        ...long(book, (i, j) => serial(2015 + i + j, 12, 31)),
      ]),
  ],
  "a long table for each triangle": [
    (book) => {
      const rows = long(book, (_, j) => 12 * (j + 1));
      return [
        ...[2, 3].map((k) => [["amount", "origin", "age"], ...rows.map((row) => [row[k], row[0], row[1]])]),
        withLabels(book)[2],
      ];
    },
  ],
};
