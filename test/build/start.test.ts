import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { get } from "node:https";
import { createServer, type AddressInfo } from "node:net";
import { text } from "node:stream/consumers";
import { ROOT } from "../support/browser.js";
import { computer, DEVELOPER_KEY, ID } from "./computer.js";

/** Only Linux is known to build the site while it passes for another system. */
const itAs = (platform: string) => (["linux", platform].includes(process.platform) ? it : it.skip);

describe("the commands that serve the add-in", () => {
  let system: ReturnType<typeof computer>;
  let server, port, occupant;

  /** Resolves with the output so far, once the server is ready or has ended. */
  function run(script: string, ...flags: string[]) {
    // One build of the add-in's code is enough, and that of `npm run pane` is the one that is read.
    const build = script === "start" ? ["--import", new URL("empty-script.js", import.meta.url).href] : [];
    const args = [...system.flags, ...build, `scripts/${script}.js`, "--port", String(port), "--debug", ...flags];
    server = spawn(process.execPath, args, { cwd: ROOT, env: system.env });
    let output = "";
    return new Promise<string>((resolve) => {
      const collect = (chunk) => (output += chunk).includes("Ctrl+C") && resolve(output);
      server.stdout.on("data", collect);
      server.stderr.on("data", collect);
      server.on("close", () => resolve(output));
    });
  }

  const freePort = () => once(occupant.close(), "close");
  const certificates = () => `${system.home}/.office-addin-dev-certs`;

  async function download(file: string) {
    const request = get(`https://localhost:${port}/${file}`, { ca: readFileSync(`${certificates()}/ca.crt`) });
    const [response] = await once(request, "response");
    assert.equal(response.statusCode, 200, file);
    return { headers: response.headers, body: await text(response) };
  }

  beforeEach(async () => {
    system = computer(process.platform);
    occupant = createServer().listen(0, "localhost");
    await once(occupant, "listening");
    ({ port } = occupant.address() as AddressInfo);
  });

  afterEach(async () => {
    occupant.close();
    if (server.kill("SIGKILL")) await once(server, "close");
    rmSync(`${ROOT}build/${port}`, { recursive: true, force: true });
  });

  it("npm start serves over HTTPS, and without Excel gives the steps for Excel on the web", async () => {
    await freePort();
    mkdirSync(certificates(), { recursive: true });
    writeFileSync(`${certificates()}/ca.crt`, "left from an earlier certificate");
    const output = await run("start", ...(process.platform === "linux" ? [] : ["--no-excel"]));
    assert.match(output, /Excel on the web[^]*Upload My Add-in/);
    const manifest = readFileSync(/Upload (.*manifest\.xml)/.exec(output)[1], "utf8");
    assert.ok(manifest.includes(`"https://localhost:${port}/taskpane.html"`));
    assert.match((await download("taskpane.html")).body, /office\.js/);
    const { headers, body } = await download("functions.json");
    assert.equal(headers["access-control-allow-origin"], "*");
    assert.equal(JSON.parse(body).allowErrorForDataTypeAny, true);
  });

  itAs("win32")(
    "npm start has its certificate trusted, registers what it serves and opens Excel on Windows",
    async () => {
      await freePort();
      system = computer("win32");
      assert.match(await run("start"), /Excel is opening/);
      const { trusted, registry, opened } = system.read();
      assert.deepEqual([trusted, opened.map(existsSync)], [true, [true]]);
      const manifest = readFileSync(registry[DEVELOPER_KEY][ID], "utf8");
      assert.ok(manifest.includes(`"https://localhost:${port}/taskpane.html"`));
      assert.equal((await download("manifest.xml")).body, manifest);
    },
  );

  itAs("darwin")("npm start fails with the cause and a way on when Excel does not open on a Mac", async () => {
    await freePort();
    system = computer("darwin");
    system.change({ refusals: { open: "The application cannot be opened." } });
    assert.match(await run("start"), /npm start failed[^]*cannot be opened[^]*--no-excel/);
    assert.deepEqual([server.exitCode, system.read().trusted], [1, true]);
  });

  it("npm run pane serves the address that it prints, and makes no certificate", async () => {
    await freePort();
    const address = `http://localhost:${port}/taskpane.html?example`;
    assert.ok((await run("pane")).includes(address));
    const script = /src="(functions\.js[^"]*)"/.exec(await (await fetch(address)).text())[1];
    assert.match(await (await fetch(new URL(script, address))).text(), /CT\.BOOTSTRAP/);
    assert.ok(!existsSync(certificates()));
  });

  for (const [script, command] of Object.entries({ start: "npm start", pane: "npm run pane" })) {
    it(`${command} offers another port when its own is taken`, async () => {
      assert.match(await run(script), new RegExp(`${port} is in use.*${command} -- --port ${port + 1}`));
      assert.equal(server.exitCode, 1);
    });
  }
});
