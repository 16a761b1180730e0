import assert from "node:assert/strict";
import { joinOptions, routeOptions } from "../../src/report/option-routing.js";

describe("a report's options", () => {
  it("go to every formula, unless they change what a figure means", () => {
    assert.deepEqual(routeOptions("exclude=2@3, 3@2; HORIZON = 1;; NextExposure=5\nmethod=residual; tail=1.1"), {
      common: "exclude=2@3, 3@2; tail=1.1",
      run: "HORIZON = 1; method=residual",
      pricing: "NextExposure=5",
    });
  });

  it("cannot take away headers or origins", () => {
    assert.deepEqual(routeOptions("headers=no; origin=3"), { common: "", run: "", pricing: "" });
  });

  it("give way to a section's own", () => {
    assert.equal(joinOptions("LASTVARIANCE=mack; tail=2", "; lastVariance=zero"), "tail=2; lastVariance=zero");
    assert.equal(joinOptions("lastVariance=mack", "lastVariance="), "lastVariance=mack");
  });

  it("keep every one of several exclusions", () => {
    const { common } = routeOptions("exclude=2@3; exclude=3@2");
    assert.equal(joinOptions(common, "tail=2"), "exclude=2@3; exclude=3@2; tail=2");
  });

  it("are known under every spelling that the formulas accept", () => {
    for (const name of ["next exposure", "NEXT_EXPOSURE"]) assert.equal(routeOptions(`${name}=5`).common, "");
  });
});
