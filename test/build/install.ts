// `npm run test:install`. Apart from `npm test`, because it installs packages and so needs the registry.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { cpSync, existsSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { ROOT, temporaryFolder } from "../support/browser.js";

const PAPER_RESERVE = 283.937733;

const CONSUMER = `
import { createNodeRunner, evaluateFormula, EXAMPLE } from "schnieper";

const square = (rows: readonly (readonly number[])[]) => rows.map((row) => rows.map((_, k) => row[k] ?? null));
const book = [square(EXAMPLE.newClaims), square(EXAMPLE.decrease), EXAMPLE.exposure.map((value) => [value])];
const runner = createNodeRunner(2);
const [[reserve]] = await evaluateFormula("SCHNIEPER.RESERVE", book, { runner });
const quantiles = await evaluateFormula("CT.BOOTSTRAP", book, { runner });
await runner.close();
console.log(JSON.stringify({ reserve, rows: quantiles.length }));

// @ts-expect-error This would pass if the library had no types.
export const misuse = () => createNodeRunner("two");
`;

function run(folder: string, command: string) {
  const { status, stdout, stderr } = spawnSync(command, {
    cwd: folder,
    shell: true,
    encoding: "utf8",
    timeout: 900_000,
  });
  assert.equal(status, 0, `${command}\n${stdout}${stderr}`);
  return stdout;
}

/** The working tree as a fresh clone would have it, changes included. */
function copyOfSource() {
  const folder = temporaryFolder();
  const files = run(ROOT, "git ls-files -z --cached --others --exclude-standard").split("\0");
  for (const file of files.filter((file) => file && existsSync(ROOT + file))) cpSync(ROOT + file, `${folder}/${file}`);
  return folder;
}

const SOURCES = {
  "npm pack"(folder: string) {
    symlinkSync(`${ROOT}node_modules`, `${folder}/node_modules`, "junction");
    run(folder, "npm pack");
    return path.join(
      folder,
      readdirSync(folder).find((file) => file.endsWith(".tgz")),
    );
  },
  "a git URL"(folder: string) {
    run(folder, "git init && git add .");
    run(folder, "git -c user.name=test -c user.email=test@example.com -c commit.gpgsign=false commit -m test");
    return `git+${pathToFileURL(folder)}`;
  },
};

for (const [source, packageFrom] of Object.entries(SOURCES)) {
  describe(`installed from ${source}`, function () {
    this.timeout(0);
    const project = temporaryFolder();

    before(() => {
      writeFileSync(`${project}/package.json`, JSON.stringify({ type: "module", private: true }));
      run(project, `npm install --prefer-offline --no-audit --no-fund "${packageFrom(copyOfSource())}"`);
    });

    it("prints the report, and writes its page", () => {
      assert.match(run(project, "npx --no schnieper report --replicates 2000 --html report.html"), /283\.9/);
      assert.ok(existsSync(`${project}/report.html`));
    });

    it("carries the licences of the packages that it bundles", () => {
      const licences = readFileSync(`${project}/node_modules/schnieper/lib/THIRD-PARTY-LICENSES.txt`, "utf8");
      for (const name of ["commander", "d3-array", "@stdlib/math-base-special-erfc", "@zip.js/zip.js"])
        assert.match(licences, new RegExp(`^${name} \\d`, "m"));
    });

    it("is a library with types", () => {
      writeFileSync(`${project}/use.ts`, CONSUMER);
      run(project, `node "${ROOT}node_modules/typescript/bin/tsc" --strict --module nodenext --target es2022 use.ts`);
      const { reserve, rows } = JSON.parse(run(project, "node use.js"));
      assert.ok(Math.abs(reserve - PAPER_RESERVE) < 1e-6, String(reserve));
      assert.equal(rows, 7);
    });
  });
}
