import { render } from "preact";
import { runner, settingsStore } from "../excel/runtime.js";
import { BrowserPane } from "./state/in-browser.js";
import { ExcelPane } from "./state/in-excel.js";
import "./styles/theme.css";
import "./styles/controls.css";
import "./styles/fields.css";
import "./styles/feedback.css";
import "./styles/layout.css";
import "./styles/results.css";
import "./styles/judgement.css";
import { followTheme } from "./theme.js";
import { App } from "./views/app.js";

let mounted: HTMLElement | undefined;

/** Shows the pane. It is called a second time if Excel answers after the page has given up waiting. */
export async function mountPane(root: HTMLElement, inExcel: boolean): Promise<void> {
  if (mounted) render(null, mounted);
  mounted = root;
  followTheme(inExcel);
  const pane = new (inExcel ? ExcelPane : BrowserPane)(runner, settingsStore(inExcel));
  await pane.start();
  render(<App pane={pane} />, root);
}
