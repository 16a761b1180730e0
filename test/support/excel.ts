// The built add-in under Microsoft's own office.js, with a stand-in for Excel behind it.
// It shows how office.js dispatches, cancels and serialises; it cannot show what Excel itself does with a formula.
import { readFileSync } from "node:fs";
import type { Browser, BrowserContextOptions, Page } from "playwright-core";
import { builtAddIn, PAGE_URL, serveAddIn } from "./browser.js";

/** Those of Excel 2021, the oldest that the manifest admits. */
const REQUIREMENT_SETS = {
  excelapi: "1.14",
  customfunctions: "1.7",
  customfunctionsruntime: "1.3",
  sharedruntime: "1.1",
  settings: "1.1",
};

// The numbers of office.js's protocol.
const MESSAGE = { response: 2, notice: 3 };
const CATEGORY = { formula: 1, event: 65536 };
const FORMULA = { invoke: 1000, cancel: 1001 };
const FLAG = { cancelable: 1, errorsAsInput: 4 };
const ERROR_VALUES = { 1: "#N/A", 7: "#VALUE!" };
const SAVE_STATUS = { saved: 0, refused: 5001 };

/** A formula's value, or an error value with its message. */
export type Answer = { value?: any; error?: string; message?: string };

export interface ExcelOptions {
  /** The document's settings, each as JSON text. Saving changes this object, so it can open the workbook again. */
  settings?: Record<string, string>;
  /** Answers a batch of `Excel.run` with `{ Results }` or `{ Error }`. Without it, every read is empty. */
  execute?: (batch: any) => object | Promise<object>;
  context?: BrowserContextOptions;
  url?: string;
  /** Runs before the page loads: the place for routes and scripts of a test's own. */
  prepare?: (page: Page) => unknown;
}

/** A cell that holds an error value, as Excel passes it. */
export const errorCell = (code: string) => ({ type: "CustomFunctionError", code });

function emptyReads({ Actions }) {
  return { Results: Actions.filter((action) => action.QueryInfo).map(({ Id }) => ({ ActionId: Id, Value: {} })) };
}

export class Excel {
  /** Every address that the page asked for. */
  requests: string[] = [];
  /** What the page threw and did not catch. */
  pageErrors: Error[] = [];
  /** What the add-in asked of the workbook, results of formulas aside. */
  actions: { name: string; parameters?: unknown[] }[] = [];
  refusesToSave = false;
  private calls = new Map<number, (answer: Answer) => void>();

  private constructor(
    readonly page: Page,
    readonly settings: Record<string, string>,
    private metadata: any,
    private execute: ExcelOptions["execute"],
  ) {}

  /** Resolves as soon as office.js is ready, which is when Excel would start to call formulas. */
  static async open(browser: Browser, options: ExcelOptions = {}) {
    const { settings = {}, execute = emptyReads, context, url = PAGE_URL, prepare } = options;
    const metadata = JSON.parse(readFileSync(`${await builtAddIn()}/functions.json`, "utf8"));
    const page = await browser.newPage({ viewport: { width: 350, height: 800 }, ...context });
    const excel = new Excel(page, settings, metadata, execute);
    excel.requests = await serveAddIn(page.context());
    page.on("pageerror", (error) => excel.pageErrors.push(error));
    await page.exposeFunction("saveInExcel", (saved) => excel.save(saved));
    await page.exposeFunction("requestFromExcel", (request) => excel.respond(request));
    const setup = JSON.stringify({ settings, requirementSets: REQUIREMENT_SETS });
    const bridge = readFileSync(new URL("excel-bridge.js", import.meta.url), "utf8");
    await page.addInitScript(`window.excelSetup = ${setup};\n${bridge}`);
    await prepare?.(page);
    await page.goto(url, { waitUntil: "domcontentloaded" });
    await page.evaluate("Office.onReady().then(() => {})");
    return excel;
  }

  /** Enters a formula. An argument is a value, rows of values, or null for omitted; `addresses` say where they lie. */
  start(name: string, values: unknown[], addresses: string[] = []) {
    const { id, parameters, options } = this.metadata.functions.find((entry) => entry.name === name);
    const given = parameters.map((_, position) => values[position] ?? null);
    const matrixOf = (value = null) => (value === null || Array.isArray(value) ? value : [[value]]);
    // The arguments of a repeating parameter arrive as one list. That each has its own address is our assumption.
    const repeated = parameters.at(-1).repeating ? values.slice(parameters.length - 1) : undefined;
    const matrices = given.map((value) => matrixOf(value));
    if (repeated) {
      matrices.splice(
        -1,
        1,
        repeated.map((value) => matrixOf(value)),
      );
      given.splice(-1, 1, ...repeated);
    }
    const flags =
      (options?.cancelable ? FLAG.cancelable : 0) + (this.metadata.allowErrorForDataTypeAny ? FLAG.errorsAsInput : 0);
    const places = options?.requiresParameterAddresses ? given.map((_, position) => addresses[position] ?? "") : null;
    const invocationId = this.calls.size + 1;
    const answered = new Promise<Answer>((resolve) => this.calls.set(invocationId, resolve));
    const sent = this.send(CATEGORY.formula, FORMULA.invoke, "", [invocationId, id, matrices, null, flags, places]);
    return {
      answer: sent.then(() => answered),
      cancel: () => sent.then(() => this.send(CATEGORY.formula, FORMULA.cancel, "", { invocationId })),
    };
  }

  call(name: string, ...values: unknown[]) {
    return this.start(name, values).answer;
  }

  /** Raises a workbook event; `type` and `target` are those that office.js registers the handler under. */
  raise(type: number, target: string, event: object) {
    return this.send(CATEGORY.event, type, target, event);
  }

  close() {
    return this.page.context().close();
  }

  private async send(messageCategory: number, messageType: number, targetId: string, body: unknown) {
    const entry = { messageCategory, messageType, targetId, message: JSON.stringify(body) };
    const text = JSON.stringify({ type: MESSAGE.notice, message: { entries: [entry] } });
    await this.page.evaluate((text) => window["_richApiNativeBridge"].onMessageFromHost(text), text);
  }

  private save(saved: Record<string, string>) {
    if (this.refusesToSave) return SAVE_STATUS.refused;
    for (const name of Object.keys(this.settings)) delete this.settings[name];
    Object.assign(this.settings, saved);
    return SAVE_STATUS.saved;
  }

  private async respond(request: string) {
    const { id, message } = JSON.parse(request);
    const actions = message.body.Actions.map(({ Name, ArgumentInfo }) => ({
      name: Name,
      parameters: ArgumentInfo?.Arguments,
    }));
    const results = actions.find(({ name }) => name === "SetInvocationArrayResults");
    if (!results) this.actions.push(...actions.filter(({ name }) => name));
    for (const [invocationId, succeeded, value, code] of results?.parameters[0] ?? []) {
      this.calls.get(invocationId)(succeeded ? { value } : { error: ERROR_VALUES[code] ?? code, message: value });
    }
    const body = JSON.stringify(await (results ? emptyReads : this.execute)(message.body));
    return JSON.stringify({ id, type: MESSAGE.response, message: { statusCode: 200, headers: {}, body } });
  }
}
