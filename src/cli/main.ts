#!/usr/bin/env node
import { fstatSync, writeFileSync } from "node:fs";
import { runProgram } from "./program.js";

function failOutput(error: NodeJS.ErrnoException): void {
  // A reader that leaves early, such as `head`, is not a failure.
  if (error.code === "EPIPE" || process.exitCode) return;
  process.stderr.write(`error: cannot write the output: ${error.message}\n`);
  process.exitCode = 1;
}

/** Node's own stream does not notice when a file takes only part of a write. */
function writeToFile(text: string): void {
  try {
    writeFileSync(1, Buffer.from(text));
  } catch (error) {
    failOutput(error as NodeJS.ErrnoException);
  }
}

const stdout = fstatSync(1).isFile() ? { write: writeToFile } : process.stdout.on("error", failOutput);
const stderr = process.stderr.on("error", () => {});
const status = await runProgram(process.argv.slice(2), { stdout, stderr });
process.exitCode ||= status;
