// Triangles that a formula in a cell needs as an argument, and that the user has not given as a range.
import type { ByInput } from "../../input/inputs.js";
import type { DataKind } from "../../model/data/book.js";
import { JUDGEMENT_OPTIONS } from "../../options/judgement.js";
import type { OptionName, Options } from "../../options/options.js";
import { type Exhibit, IN_EXCEL } from "../../report/exhibit.js";
import { atDefaults } from "../../report/formula-use.js";

export const NO_JUDGEMENT = atDefaults(...(Object.keys(JUDGEMENT_OPTIONS) as OptionName[]));

const fromListing = (title: string, show?: Options["show"]): Exhibit => ({
  title,
  formula: ["SCHNIEPER.FROMCLAIMS", show],
  fixed: { ...NO_JUDGEMENT, lastVariance: undefined },
  only: IN_EXCEL,
});

const incurred: Exhibit = { title: "Incurred triangle", formula: ["SCHNIEPER.PROJECT", "observed"], only: IN_EXCEL };

/** By the name of the argument. */
export const DERIVED_TRIANGLES: Record<DataKind, ByInput<Exhibit>> = {
  split: { incurred },
  single: {},
  listing: {
    new: fromListing("New claims from the listing"),
    decrease: fromListing("Decreases from the listing", "decrease"),
    paid: { ...fromListing("Paid in the layer", "paid"), when: ({ data }) => !!data.layerPaid },
    incurred,
  },
};
