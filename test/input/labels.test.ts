import assert from "node:assert/strict";
import { FORMS } from "./forms.js";
import {
  AGES,
  bare,
  changed,
  count,
  evaluate,
  notesOf,
  pad,
  PAPER,
  read,
  reads,
  refuses,
  transpose,
  withHeader,
  withLabels,
  withOrigins,
} from "./support.js";

describe("labels", () => {
  it("carry through to results, oldest first, with dates as ISO text", async () => {
    const summary = async (form) =>
      (await evaluate("SCHNIEPER.SUMMARY", ...FORMS[form][0](PAPER).map((cells) => pad(cells)))).map(
        ([label]) => label,
      );
    assert.deepEqual((await summary("newest origin first")).slice(1, 3), [2015, 2016]);
    assert.deepEqual((await summary("origins such as AY 2019")).slice(1, 3), ["AY 2015", "AY 2016"]);
    assert.deepEqual((await summary("origins as serial dates")).slice(1, 3), ["2015-12-31", "2016-12-31"]);
    assert.deepEqual(read(FORMS["periods 12, 24, 36"][0](PAPER)).periods, [12, 24, 36, 48, 60, 72, 84]);
  });

  it("keep text that looks like a formula or markup", () => {
    const origins = ["=1+1", "<b>2019</b>", "c", "d", "e", "f", "g"];
    assert.deepEqual(read(withLabels(PAPER, origins)).origins, origins);
  });

  it("are not found in amounts that happen to go in even steps", () => {
    const book = { newClaims: [[10, 20, 30], [11, 25], [12]], decrease: [[0, 1, 2], [0, 3], [0]], exposure: [1, 2, 3] };
    reads(bare(book), "", book);
  });

  it("are not found in the one or two numbers of a small book", () => {
    const sparse = { newClaims: [[0, 2], [0]], decrease: [[0, 0], [0]], exposure: [1, 1] };
    const plain = { newClaims: [[10, 30], [30]], decrease: [[0, 0], [0]], exposure: [200, 100] };
    const tall = {
      newClaims: [[12, 63], [24, 69], [52, 58], [45]],
      decrease: [[0, 0], [0, -9], [0, 31], [0]],
      exposure: [75, 76, 66, 52],
    };
    const forms = [
      "amounts alone",
      "a title above amounts",
      "D's first column left out",
      "both labels from 0",
      "a column of 1, 2, 3",
    ];
    for (const book of [sparse, plain, tall]) for (const form of forms) reads(FORMS[form][0](book), "", book);
  });

  it("get a note when 1, 2, 3 are read as amounts, which option labels overrides", () => {
    const book = { newClaims: [[1, 9, 4], [2, 5], [3]], decrease: [[0, 1, 2], [0, 1], [0]], exposure: [7, 9, 8] };
    assert.match(notesOf(read(bare(book))), /1, 2, 3… are read as amounts/);
    assert.doesNotMatch(notesOf(read(bare(book), "labels=none")), /read as amounts/);
  });

  it("are not found in a caption above amounts", () => {
    const [n, d, e] = bare(PAPER);
    reads([[["Accident year", "Development year"], ...n], d, e]);
  });

  it("may be stated where they follow no pattern", () => {
    const [n, d, e] = bare(PAPER);
    const codes = [4, 9, 11, 30, 31, 47, 50];
    reads([withOrigins(n, codes), withOrigins(d, codes), e], `labels=origins; ${AGES}`);
  });

  it("are never amounts, even where that would make the sizes agree", () => {
    const [n, d, e] = bare(PAPER);
    refuses(
      [withHeader(n, count(7, 0)), withHeader(d, count(7, 0)), [[5000], ...e]],
      "",
      /exposure.* 8 origins.*new has 7/,
    );
    reads([withOrigins(n, count(7, 2015)), pad(d, 8), e]);
    refuses([n, d, count(7, 2015).map((year) => [year, null])], "", /exposure, row 1, column 1.*look like origins/);
  });

  it("are not taken for the exposure when that is missing", () => {
    const [n, d] = withLabels(PAPER, count(7));
    const origins = count(7).map((origin) => [origin]);
    for (const cells of [[["origin", "exposure"], ...origins], [["Origin"], ...origins], pad(origins, 2)])
      refuses([n, d, cells], "", /1, 2, 3… look like origins/);
    assert.match(notesOf(read([n, d, origins])), /look like origins/);
    assert.deepEqual(read([n, d, [["Exposure"], ...count(7, 2000).map((e) => [e])]]).exposure, count(7, 2000));
    refuses([n, d, [["origin", "exposure"]]], "", /every origin has exposure 0, or none/);
  });

  it("are refused by name where they differ, repeat, jump or are missing", () => {
    const ranges = withLabels(PAPER);
    refuses(changed(ranges, 2, 7, 0, 2022), "", /exposure, row 8, column 1: origin 2022 is not in new/);
    refuses(changed(ranges, 1, 0, 7, 8), "", /decrease, row 1, column 8: period 8 is not in new/);
    refuses(changed(ranges, 0, 3, 0, 2016), "", /new, row 4, column 1: origin 2016 occurs twice/);
    refuses(changed(ranges, 0, 3, 0, null), "", /new, row 4, column 1: amounts stand here without a label/);
    refuses(changed(ranges, 1, 0, 3, null), "", /decrease, row 1, column 4: amounts stand here without a label/);
    refuses(changed(ranges, 0, 3, 0, { error: "#REF!" }), "", /new, row 4, column 1: #REF! is no label/);
    refuses([ranges[0], ranges[1], ranges[2].slice(0, -1)], "", /exposure.*origin 2021 of new is not among/);
    refuses(
      [ranges[0], ranges[1].map((row) => row.slice(0, -1)), ranges[2]],
      "",
      /decrease.*period 7 of new is not among/,
    );
    const gap = withLabels(PAPER, [2014, ...count(6, 2016)]);
    refuses(gap, "", /jump from 2014 to 2016/, /ages/);
    reads(gap, AGES);
  });

  it("are needed on the exposure when N and D order theirs differently", () => {
    const [n, [header, ...rows]] = withLabels(PAPER);
    refuses([n, [header, ...rows.reverse()], bare(PAPER)[2]], "", /exposure: its origins have no labels/);
  });

  it("show a transposed or calendar layout, which must be stated", () => {
    const ranges = withLabels(PAPER);
    refuses([transpose(ranges[0]), transpose(ranges[1]), bare(PAPER)[2]], "", /layout=transposed/);
    refuses([transpose(ranges[0]), transpose(ranges[1]), ranges[2]], "", /layout=transposed/);
    refuses(FORMS["triangles by calendar year, newest first"][0](PAPER), "", /layout=calendar/);
    refuses(bare(PAPER), "layout=calendar", /before origin 2 starts/);
  });

  it("need option dates where day and month are in doubt", () => {
    const ranges = withLabels(
      PAPER,
      count(7, 2015).map((year) => `01/07/${year}`),
    );
    refuses(ranges, "", /may be 2015-07-01 or 2015-01-07.*dates=dmy/);
    assert.equal(read(ranges, "dates=dmy").origins[0], "2015-07-01");
  });
});
