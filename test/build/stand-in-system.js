// Loaded before a script, this makes it see Windows or macOS. The system's programs are answered from the JSON file in
// STAND_IN, so no test touches a real registry, keychain or Excel.
import childProcess from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { syncBuiltinESMExports } from "node:module";

const state = JSON.parse(readFileSync(process.env.STAND_IN, "utf8"));
const save = () => writeFileSync(process.env.STAND_IN, JSON.stringify(state));
const NOT_FOUND = "ERROR: The system was unable to find the specified registry key or value.";

// Each program returns its complaint, if it has one.
const WINDOWS = {
  reg([verb, key, ...flags]) {
    const after = (flag) => (flags.includes(flag) ? flags[flags.indexOf(flag) + 1] : undefined);
    const [values, name] = [state.registry[key], after("/v")];
    const found = values && (name === undefined || name in values);
    if (verb !== "query" && !flags.includes("/f") && found) return "reg would wait for a yes or no";
    if (verb === "add") state.registry[key] = { ...values, [name]: after("/d") };
    else if (!found) return NOT_FOUND;
    else if (verb === "delete") delete values[name];
  },
  powershell(args, env) {
    const variable = /^Start-Process excel\.exe \$env:(\w+)$/.exec(args.at(-1))[1];
    // Excel splits its command line at spaces outside quotes.
    state.opened.push(...env[variable].match(/"[^"]*"|\S+/g).map((word) => word.replaceAll('"', "")));
  },
};

const MAC = {
  open([flag, app, ...files]) {
    if (flag !== "-a" || app !== "Microsoft Excel") return `Unable to find application named '${app}'`;
    state.opened.push(...files);
  },
};

childProcess.spawnSync = (name, args, { env } = {}) => {
  const program = { win32: WINDOWS, darwin: MAC }[state.platform][name];
  if (!program) return { status: null, error: new Error(`spawnSync ${name} ENOENT`) };
  const stderr = state.refusals[name] ?? state.refusals[`${name} ${args[0]}`] ?? program(args, env) ?? "";
  save();
  return { status: stderr ? 1 : 0, stdout: "", stderr };
};

// office-addin-dev-certs asks whether its certificate is trusted, and has it trusted, through a shell.
childProcess.execSync = (command) => {
  if (/\Winstall\.ps1|add-trusted-cert/.test(command)) state.trusted = true;
  save();
  const marker = /-OutputMarker "(.*?)"/.exec(command)?.[1] ?? "";
  return Buffer.from(marker + (state.trusted ? "certificate" : ""));
};

syncBuiltinESMExports();
Object.defineProperty(process, "platform", { value: state.platform });
