// The page's script. It runs before office.js, so that the page works even if that never arrives.

/** From start-guard.js, which the page holds. */
declare const startGuard: { engineIsTooOld: boolean; fail(error: unknown): void };

/** How long the pane waits for office.js before it opens as in a plain browser. */
const PATIENCE_MS = { hosted: 30_000, plain: 1_000 };

function officeLoaded(): Promise<boolean> {
  return new Promise((resolve) => {
    const script = document.getElementById("office-js");
    const settle = (): void => resolve(typeof Office !== "undefined");
    script?.addEventListener("load", settle);
    script?.addEventListener("error", settle);
  });
}

/** Registers the formulas, and tells whether Excel is there. Never settles if office.js hangs. */
async function connectToExcel(): Promise<boolean> {
  if (!(await officeLoaded())) return false;
  // "eager" keeps the formulas in this file, so that they are associated before Excel can call one.
  if (typeof CustomFunctions !== "undefined") await import(/* webpackMode: "eager" */ "./functions/index.js");
  const { host } = await Office.onReady();
  return Boolean(host) && host === Office.HostType.Excel;
}

/** Only a hint: Office does not document the traces that it leaves before office.js loads. */
function looksHosted(): boolean {
  return location.search.includes("_host_Info=") || "GetHostInfo" in Object(Reflect.get(window, "external"));
}

async function showPane(inExcel: boolean): Promise<void> {
  if (startGuard.engineIsTooOld) return;
  const { mountPane } = await import(/* webpackChunkName: "taskpane" */ "./taskpane/main.js");
  const root = document.getElementById("root") as HTMLElement;
  const freshRoot = root.cloneNode() as HTMLElement;
  root.replaceWith(freshRoot);
  await mountPane(freshRoot, inExcel);
}

async function start(): Promise<void> {
  const inExcel = connectToExcel();
  const patience = looksHosted() ? PATIENCE_MS.hosted : PATIENCE_MS.plain;
  const soFar = await Promise.race([inExcel, new Promise<false>((resolve) => setTimeout(resolve, patience, false))]);
  await showPane(soFar);
  if (!soFar && (await inExcel)) await showPane(true);
}

start().catch(startGuard.fail);
