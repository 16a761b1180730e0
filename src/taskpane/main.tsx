import { render } from "preact";
import { officeIsDark } from "../excel/host.js";
import { pageSettings, workbookSettings } from "../excel/runtime.js";
import { BrowserPane } from "./state/in-browser.js";
import { ExcelPane } from "./state/in-excel.js";
import "./styles/theme.css";
import "./styles/base.css";
import "./styles/controls.css";
import "./styles/fields.css";
import "./styles/feedback.css";
import "./styles/layout.css";
import "./styles/results.css";
import "./styles/judgement.css";
import "./styles/high-contrast.css";
import { App } from "./views/app.js";

/** Shows the pane. It is called a second time if Excel answers after the page has given up waiting. */
export async function mountPane(inExcel: boolean): Promise<void> {
  const root = document.getElementById("root")!;
  // Remove the earlier pane, or the text "Loading…".
  render(null, root);
  root.replaceChildren();
  followTheme(inExcel);
  const pane = inExcel ? new ExcelPane(workbookSettings) : new BrowserPane(pageSettings);
  await pane.start();
  render(<App pane={pane} />, root);
}

/** Takes Office's light or dark theme where Excel tells it, and else the system's. */
function followTheme(inExcel: boolean): void {
  const system = matchMedia("(prefers-color-scheme: dark)");
  const apply = (): void => {
    const dark = (inExcel ? officeIsDark() : undefined) ?? system.matches;
    document.documentElement.dataset.theme = dark ? "dark" : "light";
  };
  apply();
  system.onchange = apply;
  // Excel has no event for a change of theme.
  window.onfocus = document.documentElement.onpointerenter = apply;
}
