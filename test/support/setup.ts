// Once for a whole run, before its processes start: else each would build the add-in, and two might unpack one browser.
import { findBrowser } from "./browser-path.js";
import { builtAddIn } from "./browser.js";

export async function mochaGlobalSetup() {
  findBrowser();
  process.env.ADDIN_DIST = await builtAddIn();
}
