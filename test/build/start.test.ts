import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { get } from "node:https";
import { createServer, type AddressInfo } from "node:net";
import { text } from "node:stream/consumers";
import { ROOT, temporaryFolder } from "../support/browser.js";

// Elsewhere, `npm start` asks the system to trust its certificate.
(process.platform === "linux" ? describe : describe.skip)("npm start", () => {
  const home = temporaryFolder();
  const certificates = `${home}/.office-addin-dev-certs`;
  let server, port, occupant;

  /** Resolves with the output so far, once the server is ready or has ended. */
  function start(...flags: string[]) {
    server = spawn(process.execPath, ["scripts/start.js", ...flags], {
      cwd: ROOT,
      env: { ...process.env, HOME: home },
    });
    let output = "";
    return new Promise<string>((resolve) => {
      const collect = (chunk) => (output += chunk).includes("Ctrl+C") && resolve(output);
      server.stdout.on("data", collect);
      server.stderr.on("data", collect);
      server.on("close", () => resolve(output));
    });
  }

  async function download(file: string) {
    const request = get(`https://localhost:${port}/${file}`, { ca: readFileSync(`${certificates}/ca.crt`) });
    const [response] = await once(request, "response");
    assert.equal(response.statusCode, 200, file);
    return { headers: response.headers, body: await text(response) };
  }

  beforeEach(async () => {
    occupant = createServer().listen(0, "localhost");
    await once(occupant, "listening");
    ({ port } = occupant.address() as AddressInfo);
  });

  afterEach(async () => {
    occupant.close();
    if (server.kill("SIGKILL")) await once(server, "close");
    rmSync(`${ROOT}build/${port}`, { recursive: true, force: true });
  });

  it("serves the add-in over HTTPS, and says how to load it in Excel on the web", async () => {
    await once(occupant.close(), "close");
    mkdirSync(certificates, { recursive: true });
    writeFileSync(`${certificates}/ca.crt`, "left from an earlier certificate");
    const output = await start("--port", String(port), "--debug");
    assert.match(output, /Excel on the web[^]*Upload My Add-in/);
    const manifest = readFileSync(/Upload (.*manifest\.xml)/.exec(output)[1], "utf8");
    assert.ok(manifest.includes(`"https://localhost:${port}/taskpane.html"`));
    assert.match((await download("taskpane.html")).body, /office\.js/);
    const { headers, body } = await download("functions.json");
    assert.equal(headers["access-control-allow-origin"], "*");
    assert.equal(JSON.parse(body).allowErrorForDataTypeAny, true);
  });

  it("offers another port when its own is taken", async () => {
    assert.match(await start("--port", String(port)), new RegExp(`${port} is in use.* --port ${port + 1}`));
    assert.equal(server.exitCode, 1);
  });
});
