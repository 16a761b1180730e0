import { readFileSync } from "node:fs";

/** This process's peak memory. On Linux maxRSS starts from the parent's size, so it is not used there. */
export function peakMegabytes() {
  const kibibytes =
    process.platform === "linux"
      ? Number(readFileSync("/proc/self/status", "utf8").match(/VmHWM:\s*(\d+)/)[1])
      : process.resourceUsage().maxRSS;
  return (kibibytes * 1024) / 1e6;
}
