import { officeIsDark } from "../excel/host.js";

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
