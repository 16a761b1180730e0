// SCHNIEPER.FROMCLAIMS spills "unrecorded" for a listing that starts late, and the other formulas must read that back.
import assert from "node:assert/strict";
import { describeShared, sharedCells } from "../support/shared.js";
import { assertNear, BLANKS, count, evaluate, withBlank } from "./support.js";

async function assertSpillsGive(expected, listing, layer, options, exposure) {
  const spill = (show) => evaluate("SCHNIEPER.FROMCLAIMS", listing, ...layer, `${options}; show=${show}`);
  const newClaims = await spill("new");
  assert.equal(newClaims[1][1], "unrecorded");
  for (const second of ["decrease", "incurred"]) {
    const other = await spill(second);
    for (const blank of BLANKS) {
      const ranges = [newClaims, other].map((cells) =>
        withBlank(
          cells.map((row) => row.map((cell) => (cell === "" ? null : cell))),
          blank,
        ),
      );
      const [[reserve]] = await evaluate("SCHNIEPER.RESERVE", ...ranges, exposure, `second=${second}`);
      assertNear(reserve, expected);
    }
  }
}

describe("the spills of a listing that starts late", () => {
  it("give the reserve of the diagonal after the first valuation", async () => {
    const listing = [
      ["claim", "origin", "valuation", "incurred"],
      ["A", 2020, 2021, 100],
      ["A", 2020, 2022, 90],
      ["B", 2020, 2022, 20],
      ["C", 2021, 2021, 50],
      ["C", 2021, 2022, 60],
      ["D", 2021, 2022, 30],
      ["E", 2022, 2022, 40],
    ];
    // Period 2 has a factor of 1.2 and 30 of new claims; period 3 has 0.9 and 20.
    const expected = 90 * 0.9 + 20 - 90 + ((40 * 1.2 + 30) * 0.9 + 20 - 40);
    await assertSpillsGive(expected, listing, [0, null], "firstValuation=2021", [[7], [7], [7]]);
  });
});

describeShared("the spills of the SPLICE listing's last four valuations", () => {
  it("give 31.7m in the layer 500,000 xs 500,000, with no option", async () => {
    const [header, ...rows] = sharedCells("claims/splice.csv");
    const listing = [header, ...rows.filter((row) => Number(row[header.indexOf("valuation")]) >= 7)];
    // From a separate calculation on the whole listing, with the estimates taken from valuations 8 to 10.
    await assertSpillsGive(
      31681188.39334663,
      listing,
      [5e5, 5e5],
      "",
      count(10).map(() => [1]),
    );
  });
});
