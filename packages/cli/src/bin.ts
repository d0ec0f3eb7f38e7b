#!/usr/bin/env node
import { describeThrown } from "@resultant/errors/internal";
import { runCommand } from "./commands";
import { printToStderr } from "./terminal/output";

// This sets `exitCode` instead of calling `process.exit`, which would drop output that a pipe has not read yet.
function reportFatalError(thrown: unknown): void {
  printToStderr(describeThrown(thrown));
  process.exitCode = 2;
}

// EPIPE means that the reader, such as `head`, closed the pipe early. That is normal, and keeps the exit code.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") reportFatalError(`Cannot write the output: ${error.message}`);
});
process.stderr.on("error", () => undefined);

runCommand(process.argv.slice(2)).then((exitCode) => (process.exitCode ??= exitCode), reportFatalError);
