export const PAGE_STYLE = `
:root { color-scheme: light dark; --ink: #1b1b1b; --soft: #595959; --rule: #d6d6d6; --tint: #f3f6f4; --accent: #107c41; --alarm: #b3410e; --paper: #fff; }
@media screen and (prefers-color-scheme: dark) {
  :root { --ink: #f0f0f0; --soft: #b8b8b8; --rule: #474747; --tint: #2a2e2b; --accent: #5fc98e; --alarm: #f5a074; --paper: #1f1f1f; }
}
body { max-width: 900px; margin: 0 auto; padding: 32px 16px 64px; color: var(--ink); background: var(--paper);
  font: 14px/1.45 "Segoe UI", system-ui, -apple-system, Arial, sans-serif; overflow-wrap: break-word; }
h1 { margin: 0; font-size: 26px; font-weight: 600; }
h2 { margin: 40px 0 2px; padding-top: 10px; border-top: 2px solid var(--accent); font-size: 18px; font-weight: 600; }
h2, .explanation, caption { break-after: avoid; }
nav { display: flex; flex-wrap: wrap; gap: 0 16px; font-size: 13px; line-height: 24px; }
a { color: var(--accent); }
.explanation { margin: 0 0 12px; color: var(--soft); }
.about { margin: -8px 0 12px; font-weight: 600; }
.figures { display: grid; grid-template-columns: repeat(auto-fill, minmax(min(100%, max(170px, 30%)), 1fr)); gap: 10px; margin: 10px 0; break-inside: avoid; }
.figures > div { padding: 10px 14px; border: 1px solid var(--rule); border-radius: 4px; background: var(--tint); }
dt, .detail { color: var(--soft); }
dd { margin: 0; font-size: 22px; font-weight: 600; }
dd.detail { font-size: 12px; font-weight: 400; }
.table { margin: 16px 0; overflow-x: auto; container-type: inline-size; }
table { min-width: 50%; border-collapse: collapse; font-variant-numeric: tabular-nums;
  font-size: clamp(10px, 152cqw / var(--characters), 13px); }
caption { padding-bottom: 4px; font-size: 14px; font-weight: 600; text-align: left; }
th, td { padding: 3px 0.6em; border-bottom: 1px solid var(--rule); font-weight: 400; text-align: left; vertical-align: top; }
thead th { border-bottom-color: var(--ink); font-weight: 600; vertical-align: bottom; }
tr { break-inside: avoid; }
tbody th, td.number { white-space: nowrap; }
td:not(.number) { overflow-wrap: anywhere; }
.number { text-align: right; }
.total > * { border-top: 1.5px solid var(--ink); font-weight: 600; }
.note, .problem { margin: 8px 0; padding: 4px 12px; border-left: 3px solid var(--soft); }
.warnings, .all-clear { margin: 10px 0; padding: 6px 12px; border-left: 3px solid var(--accent); }
.warnings { border: 1px solid var(--alarm); border-left-width: 3px; }
.warnings > strong { color: var(--alarm); }
.warnings ol { margin: 2px 0; padding-left: 22px; }
.warnings li { margin: 3px 0; break-inside: avoid; }
.problem { border-color: var(--alarm); }
.note::before { content: "Note: "; font-weight: 600; }
.problem::before { content: "Not available: "; font-weight: 600; }
.row { display: grid; grid-template-columns: repeat(2, minmax(0, 1fr)); gap: 0 24px; }
.row.of-3 { grid-template-columns: repeat(3, minmax(0, 1fr)); }
@media screen and (max-width: 700px) {
  .row, .row.of-3 { display: block; }
  section > .chart { overflow-x: auto; }
  section > .chart > svg { min-width: 680px; }
}
@page { margin: 16mm 14mm;
  @bottom-right { content: "Page " counter(page) " of " counter(pages); color: #595959; font: 8pt "Segoe UI", system-ui, Arial, sans-serif; }
}
@media print {
  :root { color-scheme: light; }
  body { max-width: none; padding: 0; font-size: 10pt; }
  nav { display: none; }
  h2 { margin-top: 20px; }
  .table { overflow: visible; }
  table { font-size: min(152cqw / var(--characters), 8pt); }
  th, td { padding-block: 2px; }
  h2, .explanation, .note, .problem, .chart, .table:not(:has(tr:nth-child(21))) { break-inside: avoid; }
  thead { break-inside: avoid; break-after: avoid; }
  tbody tr:nth-child(-n + 3), tbody tr:nth-last-child(-n + 3), .table + .note, .figures + .note { break-before: avoid; }
  #record > .table:last-child { break-before: avoid; break-inside: avoid; }
  dd { font-size: 13pt; }
}
`;
