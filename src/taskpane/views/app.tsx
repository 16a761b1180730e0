import { signal } from "@preact/signals";
import type { VNode } from "preact";
import { useEffect, useRef } from "preact/hooks";
import type { BrowserPane } from "../state/in-browser.js";
import { ExcelPane } from "../state/in-excel.js";
import type { Pane, Tab } from "../state/pane.js";
import { DataTab } from "./data-tab.js";
import { InsertTab } from "./insert-tab.js";
import { JudgementTab } from "./judgement-tab.js";
import { Dialog, Notices } from "./notices.js";
import { ResultsTab } from "./results-tab.js";
import { RunBar } from "./run-bar.js";
import { SettingsTab } from "./settings-tab.js";

/** From this width on, the results stand beside the other tabs. */
const wideQuery = matchMedia("(min-width: 960px)");
const wide = signal(wideQuery.matches);
wideQuery.onchange = () => (wide.value = wideQuery.matches);

export function App({ pane }: { pane: ExcelPane | BrowserPane }): VNode {
  const inExcel = pane instanceof ExcelPane;
  const panels = Object.entries({
    Data: <DataTab pane={pane} />,
    Settings: <SettingsTab pane={pane} />,
    Judgement: <JudgementTab pane={pane} />,
    Results: <ResultsTab pane={pane} />,
    ...(inExcel && { Insert: <InsertTab pane={pane} /> }),
  }) as [Tab, VNode][];
  const isWide = wide.value;
  const lastBeside = useRef<Tab>("Data");
  if (pane.tab.value !== "Results") lastBeside.current = pane.tab.value;
  const current = isWide ? lastBeside.current : pane.tab.value;
  const isBeside = (tab: Tab): boolean => isWide && tab === "Results";
  const main = useRef<HTMLElement>(null);
  useEffect(() => main.current!.scrollTo(0, 0), [current]);
  // A new run's warnings are at the top.
  const results = pane.results.value;
  useEffect(() => {
    document.getElementById("panel-Results")!.scrollTo(0, 0);
    if (pane.tab.peek() === "Results") main.current!.scrollTo(0, 0);
  }, [pane, results]);
  return (
    <div class={isWide ? "pane wide" : "pane"}>
      <header>
        {/* Excel shows the name above the pane already. */}
        <h1 class={inExcel ? "unseen" : undefined}>Schnieper reserving</h1>
        <Tabs pane={pane} current={current} tabs={panels.map(([tab]) => tab).filter((tab) => !isBeside(tab))} />
      </header>
      <main ref={main} class={current === "Judgement" ? "grow roomy" : "grow"}>
        {panels.map(([tab, panel]) => (
          <div
            key={tab}
            id={`panel-${tab}`}
            {...(isBeside(tab)
              ? { role: "region", "aria-label": tab, tabIndex: 0 }
              : { role: "tabpanel", "aria-labelledby": `tab-${tab}`, hidden: tab !== current })}
          >
            {panel}
          </div>
        ))}
      </main>
      <footer>
        <Notices pane={pane} />
        <RunBar pane={pane} />
      </footer>
      <Dialog messages={pane.messages} />
    </div>
  );
}

function Tabs({ pane, current, tabs }: { pane: Pane; current: Tab; tabs: Tab[] }): VNode {
  const move = (event: KeyboardEvent): void => {
    const at = tabs.indexOf(current);
    const to = { ArrowLeft: at - 1, ArrowRight: (at + 1) % tabs.length, Home: 0, End: -1 }[event.key];
    if (to === undefined) return;
    event.preventDefault();
    pane.goTo(tabs.at(to)!);
    document.getElementById(`tab-${pane.tab.value}`)!.focus();
  };
  return (
    <div role="tablist" aria-label="Steps" onKeyDown={move}>
      {tabs.map((tab) => (
        <button
          key={tab}
          id={`tab-${tab}`}
          type="button"
          role="tab"
          aria-selected={tab === current}
          aria-controls={`panel-${tab}`}
          tabIndex={tab === current ? 0 : -1}
          onClick={() => pane.goTo(tab)}
        >
          {tab}
        </button>
      ))}
    </div>
  );
}
