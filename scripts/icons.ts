// Draws assets/icon.svg at the sizes that the manifest names.
import { readFileSync } from "node:fs";
import { launchBrowser, ROOT } from "../test/support/browser.js";

const browser = await launchBrowser();
try {
  const page = await browser.newPage();
  await page.setContent(
    `<style>* { margin: 0 } svg { display: block }</style>${readFileSync(`${ROOT}assets/icon.svg`)}`,
  );
  for (const size of [16, 32, 64, 80]) {
    await page.setViewportSize({ width: size, height: size });
    await page.screenshot({ path: `${ROOT}assets/icon-${size}.png`, omitBackground: true });
  }
} finally {
  await browser.close();
}
