import { isDeepStrictEqual } from "node:util";
import type { ErrorEntry } from "@resultant/errors";
import { isDomainError, isPlainObject, kindOf } from "@resultant/errors/internal";
import { compareByCode, type DeclaredError, toDeclaredError } from "../snapshot/declared-error";

/** A catalog entry that a module exports. */
export interface ExportedEntry {
  readonly entry: ErrorEntry;
  /** The file and the name of the export, such as `errors.ts (UserErrors.NotFound)`. */
  readonly location: string;
  /** The name of the catalog and of the entry, such as `UserErrors.NotFound`. */
  readonly exportName: string;
  /** The folder of the package that the module belongs to. */
  readonly packageFolder: string;
}

/** The errors that all the modules declare together. */
export interface LoadedCatalogs {
  /** The errors, sorted by code. */
  readonly errors: readonly DeclaredError[];
  /** One message for each declaration that repeats the code of another. */
  readonly duplicates: readonly string[];
  /** One message for each module, example or schema that had to be left out. */
  readonly warnings: readonly string[];
}

/** The search needs a limit, because getters can create new objects endlessly. */
const MAX_DEPTH = 8;

/**
 * Finds the entries that a module exports, also inside catalogs, namespaces, plain objects, arrays and static
 * fields.
 */
export function findEntries(exports: unknown, file: string, packageFolder = ""): ExportedEntry[] {
  const entries: ExportedEntry[] = [];
  const seen = new Set<unknown>();
  // The search is breadth-first, so that each entry is reported under its shortest name.
  const queue = [{ value: exports, path: [] as string[] }];
  for (const { value, path } of queue) {
    if (seen.has(value)) continue;
    seen.add(value);
    if (isCatalogEntry(value)) {
      const location = `${file} (${path.join(".") || "default"})`;
      entries.push({ entry: value, location, exportName: path.slice(-2).join("."), packageFolder });
    } else if (path.length < MAX_DEPTH) {
      const isModule = path.length === 0;
      for (const [key, member] of listMembers(value, isModule)) {
        queue.push({ value: member, path: [...path, key] });
      }
    }
  }
  return entries;
}

/**
 * Returns true for an error factory or a constant error. An error that a factory created, or a list, is not
 * an entry.
 */
function isCatalogEntry(value: unknown): value is ErrorEntry {
  return readOrDefault(false, () =>
    isDomainError(value)
      ? typeof value.text === "string" && value.code !== "Error.None" && !("errors" in value)
      : kindOf(value) === "factory",
  );
}

function listMembers(value: unknown, isModule: boolean): [string, unknown][] {
  const keys = readOrDefault([], () => (isModule || isContainer(value) ? Object.keys(value as object) : []));
  return keys.map((key) => [key, readOrDefault(undefined, () => (value as Record<string, unknown>)[key])]);
}

/**
 * Returns true if the search should look inside. It skips Resultant's own classes, and instances such as a
 * server.
 */
function isContainer(value: unknown): boolean {
  if (typeof value === "function") return !kindOf(value.prototype);
  return Array.isArray(value) || isPlainObject(value);
}

/**
 * Returns `fallback` if `read` throws. An export can be a getter or a proxy that throws, such as a strict
 * `env` object.
 */
function readOrDefault<Value>(fallback: Value, read: () => Value): Value {
  try {
    return read();
  } catch {
    return fallback;
  }
}

/** Lists each entry once, even if several modules export it, and reports different entries that share a code. */
export function mergeEntries(exportedEntries: readonly ExportedEntry[]): LoadedCatalogs {
  const seen = new Set<ErrorEntry>();
  const entriesByCode = new Map<string, ExportedEntry>();
  const duplicates: string[] = [];
  for (const exported of exportedEntries) {
    const { entry, location } = exported;
    if (seen.has(entry)) continue;
    seen.add(entry);
    const existing = entriesByCode.get(entry.code);
    if (!existing || isCopyOf(existing.entry, entry)) {
      entriesByCode.set(entry.code, exported);
    } else if (!isCopyOf(entry, existing.entry)) {
      const message = `${entry.code} is declared twice: in ${existing.location} and in ${location}.`;
      if (!mayHaveSameSource(existing, exported)) duplicates.push(message);
      else if (!isDeclaredAlike(existing.entry, entry))
        duplicates.push(`${message} They differ. If one is a build of the other, build it again.`);
    }
  }
  const warnings: string[] = [];
  const errors = [...entriesByCode.values()].map(({ entry }) =>
    toDeclaredError(entry, (warning) => warnings.push(warning)),
  );
  return { errors: errors.sort(compareByCode), duplicates, warnings };
}

/**
 * A catalog is loaded twice if one module is its source and another imports its build. But if one package exports a
 * code under two names, it has been declared twice, for example by copying a file.
 */
const mayHaveSameSource = (a: ExportedEntry, b: ExportedEntry): boolean =>
  a.exportName === b.exportName || a.packageFolder !== b.packageFolder;

function isDeclaredAlike(a: ErrorEntry, b: ErrorEntry): boolean {
  const ignoreWarning = (): void => undefined;
  return isDeepStrictEqual(toDeclaredError(a, ignoreWarning), toDeclaredError(b, ignoreWarning));
}

/** Returns true if `copy` could have been made from `original` with `at` or `withCause`. */
const isCopyOf = (copy: ErrorEntry, original: ErrorEntry): boolean =>
  isDomainError(copy) &&
  isDomainError(original) &&
  (copy.path.length > 0 || copy.cause !== undefined) &&
  copy.text === original.text &&
  copy.status === original.status;
