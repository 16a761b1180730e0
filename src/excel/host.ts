// Whether Excel is there, and how it looks.
import { registerFormulas } from "./functions/register.js";

function officeLoaded(): Promise<boolean> {
  return new Promise((resolve) => {
    const script = document.getElementById("office-js");
    const settle = (): void => resolve(typeof Office !== "undefined");
    script?.addEventListener("load", settle);
    script?.addEventListener("error", settle);
  });
}

/** Registers the formulas, and tells whether Excel is there. Never settles if office.js hangs. */
export async function connectToExcel(): Promise<boolean> {
  if (!(await officeLoaded())) return false;
  if (typeof CustomFunctions !== "undefined") registerFormulas();
  const { host } = await Office.onReady();
  return Boolean(host) && host === Office.HostType.Excel;
}

/** Only a hint: Office does not document the traces that it leaves before office.js loads. */
export function looksHosted(): boolean {
  return location.search.includes("_host_Info=") || "GetHostInfo" in Object(Reflect.get(window, "external"));
}

/** The theme belongs to no requirement set: it may be absent, and in some hosts asking for it throws. */
export function officeIsDark(): boolean | undefined {
  try {
    const channels = /^#?(\w\w)(\w\w)(\w\w)$/.exec(Office.context.officeTheme.bodyBackgroundColor)?.slice(1);
    return channels && channels.reduce((sum, channel) => sum + parseInt(channel, 16), 0) / 3 < 128;
  } catch {
    return undefined;
  }
}
