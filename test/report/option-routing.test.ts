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
    assert.equal(joinOptions("LASTVARIANCE=mack; tail=2", "; lastVariance=zero"), "lastVariance=zero; tail=2");
  });
});
