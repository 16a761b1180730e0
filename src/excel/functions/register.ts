// Gives Excel every formula of the catalogue. The build writes their metadata from the same declarations.
import { FORMULA_NAMES, FORMULAS } from "../../formulas/catalogue.js";
import { type Invocation, spill } from "./call.js";

export function registerFormulas(): void {
  for (const name of FORMULA_NAMES) {
    const { parameters, isScalar } = FORMULAS[name];
    // Excel passes every argument, an omitted one as null, and then the invocation.
    CustomFunctions.associate(name, async (...values: unknown[]) => {
      const invocation = values[parameters.length] as Invocation;
      const cells = await spill(name, values.slice(0, parameters.length), invocation, parameters.at(-1)!.repeats);
      return isScalar ? cells[0][0] : cells;
    });
  }
}
