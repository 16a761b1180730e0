// Carries out the batches that office.js sends. Office.js itself refuses to read what was not loaded and synced.
import type { Browser } from "playwright-core";
import { Excel, type ExcelOptions } from "../../support/excel.js";
import { isError, type Operand, type Value } from "./formula.js";
import { ExcelError, objectModel } from "./object-model.js";
import type { Workbook } from "./workbook.js";

// The numbers of office.js's protocol.
const PATH = { root: 1, created: 2, method: 3, property: 4, indexer: 5, reference: 6 };
const ACTION = { instantiate: 1, query: 2, method: 3, set: 4, trace: 5 };
const EVENTS = { Changed: 10, Deleted: 15, Calculated: 16 };

const capital = (name: string) => name[0].toUpperCase() + name.slice(1);

function member(object: object, name: string) {
  if (object === null) throw new ExcelError("ItemNotFound");
  if (!(name in object)) throw new Error(`The simulated workbook has no member ${name}.`);
  return name;
}

function selected(object, names: string[]) {
  if (object.items) {
    const inner = names.map((name) => name.replace("items/", ""));
    return { _Items: object.items().map((item) => selected(item, inner)) };
  }
  return Object.fromEntries(names.map(capital).map((name) => [name, object[member(object, name)]]));
}

function executor(book: Workbook) {
  const kept = new Map<string, object>();
  const root = { ...objectModel(book), _RemoveReference: (id: string) => void kept.delete(id) };
  let references = 0;

  /** What lets office.js name an object in a later batch: an id or, for a range, a reference that the host keeps. */
  function identity(object) {
    if (!Object.hasOwn(object, "box")) return Object.hasOwn(object, "Id") ? { Id: object.Id } : {};
    kept.set(`range ${++references}`, object);
    return { _ReferenceId: `range ${references}` };
  }

  return ({ Actions, ObjectPaths }) => {
    const objects = new Map<number, object>();
    const argumentsOf = ({ Arguments = [], ReferencedObjectPathIds = [] } = {}) =>
      Arguments.map((value, k) => (ReferencedObjectPathIds[k] > 0 ? objectAt(ReferencedObjectPathIds[k]) : value));
    const call = (object, name: string, info) => object[member(object, name)](...argumentsOf(info));

    function follow({ ObjectPathType: type, Name, ParentObjectPathId, ArgumentInfo }) {
      if (type === PATH.root) return root;
      // Office.js makes such objects for its own dealings with formulas.
      if (type === PATH.created) return new Proxy({}, { has: () => true, get: () => () => {} });
      if (type === PATH.reference) return kept.get(Name);
      const parent = objectAt(ParentObjectPathId);
      if (type === PATH.property) return parent[member(parent, Name)];
      return call(parent, type === PATH.indexer ? "GetItem" : Name, ArgumentInfo);
    }

    function objectAt(id: number) {
      if (!objects.has(id)) objects.set(id, follow(ObjectPaths[id]));
      return objects.get(id);
    }

    function act({ ActionType: type, Name, ObjectPathId, ArgumentInfo, QueryInfo }) {
      if (type === ACTION.trace) return null;
      const object = objectAt(ObjectPathId);
      if (type === ACTION.instantiate) return object && identity(object);
      if (type === ACTION.query) return object && selected(object, QueryInfo.Select);
      if (type === ACTION.set) return void (object[member(object, Name)] = argumentsOf(ArgumentInfo)[0]);
      if (type !== ACTION.method) throw new Error(`The simulated workbook has no action ${type}.`);
      const result = Name === "_KeepReference" ? undefined : call(object, Name, ArgumentInfo);
      return typeof result === "object" ? undefined : result;
    }

    const Results = [];
    try {
      for (const action of Actions) {
        book.beforeAction(action.Name);
        const Value = act(action);
        if (Value !== undefined) Results.push({ ActionId: action.Id, Value });
      }
      return { Results };
    } catch (error) {
      if (!(error instanceof ExcelError)) book.faults.push(error);
      return { Results, Error: { Code: error.code ?? "GeneralException", Message: error.message } };
    } finally {
      if (Actions.some(({ Name }) => ["Values", "Formulas", "Clear"].includes(Name))) book.changed();
    }
  };
}

/** Opens the add-in beside a workbook, whose formulas it then evaluates through office.js. */
export async function openWorkbook(browser: Browser, book: Workbook, options: ExcelOptions = {}) {
  const excel = await Excel.open(browser, { ...options, settings: book.settings, execute: executor(book) });
  const asArgument = (value: Value) => (isError(value) ? { type: "CustomFunctionError", code: value["error"] } : value);
  book.invoke = async (name: string, args: (Operand | null)[]) => {
    const values = args.map((operand) => operand?.cells.map((row) => row.map(asArgument)));
    const addresses = args.map((operand) => operand?.address);
    // A formula that is busy when the workbook closes stays so.
    const { value, error, message } = await excel
      .start(name, values, addresses)
      .answer.catch(() => new Promise<never>(() => {}));
    return error ? [[{ error, message }]] : Array.isArray(value) ? value : [[value]];
  };
  book.notify = (event) =>
    void excel.raise(EVENTS[event], "Workbook", { address: "", worksheetId: "" }).catch(() => {});
  book.calculateFully();
  return excel;
}
