// The script of the page and of its workers. It runs before office.js, so that the page works even if that never arrives.
import { connectToExcel, looksHosted } from "./excel/host.js";
import { serveTasks } from "./runner/browser-worker.js";

/** From start-guard.js, which the page holds. */
declare const startGuard: { engineIsTooOld: boolean; fail(error: unknown): void };

/** How long the pane waits for office.js before it opens as in a plain browser. */
const PATIENCE_MS = { hosted: 30_000, plain: 1_000 };

async function showPane(inExcel: boolean): Promise<void> {
  if (startGuard.engineIsTooOld) return;
  const { mountPane } = await import(/* webpackChunkName: "taskpane" */ "./taskpane/main.js");
  await mountPane(inExcel);
}

async function start(): Promise<void> {
  const inExcel = connectToExcel();
  const patience = looksHosted() ? PATIENCE_MS.hosted : PATIENCE_MS.plain;
  const soFar = await Promise.race([inExcel, new Promise<false>((resolve) => setTimeout(resolve, patience, false))]);
  await showPane(soFar);
  if (!soFar && (await inExcel)) await showPane(true);
}

if ("importScripts" in self) serveTasks();
else start().catch(startGuard.fail);
