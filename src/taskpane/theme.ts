/** Takes Office's light or dark theme where Excel tells it, and else the system's. */
export function followTheme(inExcel: boolean): void {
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

/** The theme belongs to no requirement set: it may be absent, and in some hosts asking for it throws. */
function officeIsDark(): boolean | undefined {
  try {
    const channels = /^#?(\w\w)(\w\w)(\w\w)$/.exec(Office.context.officeTheme.bodyBackgroundColor)?.slice(1);
    return channels && channels.reduce((sum, channel) => sum + parseInt(channel, 16), 0) / 3 < 128;
  } catch {
    return undefined;
  }
}
