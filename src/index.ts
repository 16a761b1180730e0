export type { Argument, Defaults, FormulaContext } from "./formulas/context.js";
export type { FormulaName } from "./formulas/catalogue.js";
export { evaluateFormula } from "./formulas/evaluate.js";
export {
  bootstrap,
  type BootstrapSettings,
  type ByOrigin,
  reserve,
  type ReserveFigures,
  summarise,
} from "./library.js";
export { type Book, type BookData, createBook, type Label } from "./model/book.js";
export { EXAMPLE } from "./model/example.js";
export { type Finding, InputError } from "./model/findings.js";
export { createNodeRunner } from "./runner/node.js";
export { CancelledError, type Runner, type RunProgress } from "./runner/runner.js";
export type { Distribution } from "./simulation/distribution.js";
export { ENGINE } from "./simulation/job.js";
export type { Cell, Table } from "./tables/table.js";
