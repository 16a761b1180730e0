// Debian's WebKit on a display of its own, driven through WebDriver.
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { createServer, type AddressInfo } from "node:net";
import { eventually } from "../taskpane/driver.js";

export function requireWebKit() {
  const missing = ["WebKitWebDriver", "xvfb-run", "xauth"].filter(
    (program) => spawnSync("which", [program]).status !== 0,
  );
  if (missing.length === 0) return;
  const cure = "On Debian or Ubuntu, run: sudo apt-get install webkit2gtk-driver xvfb xauth";
  throw new Error(`This test needs Linux with ${missing.join(", ")}. ${cure}`);
}

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address() as AddressInfo;
  await once(server.close(), "close");
  return port;
}

/** Opens an address, and gives the value of a script's promise there, with WebKit's version. */
export async function evaluateInWebKit(url: string, script: string) {
  const port = await freePort();
  // Without a graphics card, compositing takes the processor from the simulation.
  const env = { ...process.env, WEBKIT_DISABLE_COMPOSITING_MODE: "1" };
  // A group of its own, so that the display and the browser end with it.
  const driver = spawn("xvfb-run", ["-a", "WebKitWebDriver", `--port=${port}`], {
    env,
    detached: true,
    stdio: "ignore",
  });
  const stop = () => driver.exitCode === null && process.kill(-driver.pid);
  process.once("SIGINT", stop);
  const send = async (path: string, body?: object) => {
    const response = await fetch(
      `http://127.0.0.1:${port}${path}`,
      body && { method: "POST", body: JSON.stringify(body) },
    );
    const { value } = await response.json();
    if (!response.ok) throw new Error(`WebKit: ${value.error}: ${value.message}`);
    return value;
  };
  try {
    await eventually(() => send("/status"));
    const { sessionId, capabilities } = await send("/session", {
      capabilities: { alwaysMatch: { timeouts: { script: 240_000 } } },
    });
    await send(`/session/${sessionId}/url`, { url });
    const value = await send(`/session/${sessionId}/execute/sync`, { script: `return ${script}`, args: [] });
    return { value, version: capabilities.browserVersion };
  } finally {
    process.off("SIGINT", stop);
    stop();
  }
}
