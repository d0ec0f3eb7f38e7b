import { readFileSync } from "node:fs";
import path from "node:path";
import { writeDocs } from "./docs/write-docs";
import { loadCatalogs } from "./load/load-catalogs";
import {
  describeChanges,
  describeUncomparedCodes,
  findChanges,
  findUncomparedCodes,
} from "./snapshot/changes";
import type { DeclaredError } from "./snapshot/declared-error";
import { readSnapshot } from "./snapshot/read-snapshot";
import { serializeSnapshot } from "./snapshot/snapshot";
import { type CatalogCommand, HELP, readArguments } from "./terminal/arguments";
import { formatTable, printToStderr } from "./terminal/output";

/**
 * Runs the command and returns its exit code: 0 for success, or 1 for a duplicate code or a breaking change.
 * Rejects if the command cannot run.
 */
export async function runCommand(args: string[]): Promise<number> {
  const command = readArguments(args);
  if (command === "help") return printAndSucceed(HELP);
  if (command === "version") return printAndSucceed(`${readPackageVersion()}\n`);

  const action = prepareAction(command);
  const { errors, duplicates, warnings } = await loadCatalogs(command.modules, command.timeout);
  [...warnings, ...duplicates].forEach(printToStderr);
  return duplicates.length ? 1 : action(errors);
}

/** Returns the function that runs the command on the loaded errors, and returns the exit code. */
function prepareAction(command: CatalogCommand): (errors: readonly DeclaredError[]) => number {
  if (command.name === "list")
    return (errors) => printAndSucceed(command.json ? serializeSnapshot(errors) : formatErrorTable(errors));
  if (command.name === "docs") return (errors) => printAndSucceed(writeDocs(errors, command));

  // The snapshot is read now, so that an invalid one is reported before any module runs.
  const snapshot = readSnapshot(command.snapshot);
  return (errors) => {
    const changes = findChanges(snapshot, errors);
    const uncomparedCodes = findUncomparedCodes(snapshot, errors);
    if (uncomparedCodes.length) printToStderr(describeUncomparedCodes(uncomparedCodes));
    process.stdout.write(describeChanges(changes, errors.length));
    return changes.some(({ isBreaking }) => isBreaking) ? 1 : 0;
  };
}

function formatErrorTable(errors: readonly DeclaredError[]): string {
  const rows = errors.map(({ code, status, category, expose, description }) => [
    code,
    String(status),
    category,
    expose ? "yes" : "no",
    description ?? "",
  ]);
  return formatTable([["Code", "Status", "Category", "Exposed", "Description"], ...rows]);
}

/** Writes to standard output, and returns the exit code for success. */
function printAndSucceed(text: string): 0 {
  process.stdout.write(text);
  return 0;
}

function readPackageVersion(): string {
  // The built file is in dist/cjs, two levels below package.json.
  const manifest = readFileSync(path.join(__dirname, "..", "..", "package.json"), "utf8");
  return (JSON.parse(manifest) as { version: string }).version;
}
