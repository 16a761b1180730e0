import type { VNode } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { messageOf } from "../../model/findings/findings.js";
import type { Block } from "../../report/blocks.js";
import { inPaneWords } from "../state/wording.js";

/** Drawings take turns, each in a task of its own, so that a section full of charts does not freeze the pane. */
let lastDrawing: Promise<unknown> = Promise.resolve();

const pause = (): Promise<void> => new Promise((resolve) => setTimeout(resolve));

/** The block with its findings in the pane's words. */
function reworded(block: Block): Block {
  if ("finding" in block && block.finding) return { ...block, text: inPaneWords(block.finding) };
  if (block.kind !== "table" || !block.findings) return block;
  const rows = block.findings.map((finding, i) => [...block.text[i + 1].slice(0, -1), inPaneWords(finding)]);
  return { ...block, text: [block.text[0], ...rows] };
}

/** A table, chart or note of the report. Charts are drawn again when the pane's width changes. */
export function BlockView({ block }: { block: Block }): VNode {
  const holder = useRef<HTMLDivElement>(null);
  const [width, setWidth] = useState(0);
  const isChart = block.kind === "chart";
  useEffect(() => {
    if (!isChart) return;
    // A hidden chart has no width, and keeps its drawing.
    const observer = new ResizeObserver(([{ contentRect }]) => contentRect.width && setWidth(contentRect.width));
    observer.observe(holder.current!);
    return (): void => observer.disconnect();
  }, [isChart]);
  useEffect(() => {
    if (isChart && width === 0) return;
    let wanted = true;
    const draw = async (): Promise<void> => {
      const { renderBlock } = await import(/* webpackChunkName: "charts" */ "../../report/render.js");
      if (isChart && wanted) await pause();
      if (wanted) holder.current!.replaceChildren(renderBlock(reworded(block), document, Math.floor(width)));
    };
    const explain = (error: unknown): void => holder.current?.replaceChildren(`Not shown: ${messageOf(error)}`);
    lastDrawing = lastDrawing.then(draw).catch(explain);
    return (): void => void (wanted = false);
  }, [block, width]);
  return <div ref={holder} class={isChart && block.chart.compact ? "block compact" : "block"} />;
}
