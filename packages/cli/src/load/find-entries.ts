import type { ErrorEntry } from "@resultant/errors";
import { isDomainError, kindOf } from "@resultant/errors/internal";

/** An entry, and where it is exported: `errors.ts (UserErrors.NotFound)`. */
export interface Found {
  readonly entry: ErrorEntry;
  readonly place: string;
}

/** Getters can make up objects without end. */
const MAX_DEPTH = 8;

/** Finds the entries among a module's exports: in catalogs, namespaces, plain objects, arrays and statics. */
export function findEntries(exports: unknown, file: string): Found[] {
  const found: Found[] = [];
  const seen = new Set<unknown>();
  // Breadth first, so that an entry goes by its shortest name.
  const queue = [{ value: exports, path: [] as string[] }];
  for (const { value, path } of queue) {
    if (seen.has(value)) continue;
    seen.add(value);
    if (isEntry(value)) found.push({ entry: value, place: `${file} (${path.join(".") || "default"})` });
    else if (path.length < MAX_DEPTH) {
      for (const [key, member] of membersOf(value, !path.length)) {
        queue.push({ value: member, path: [...path, key] });
      }
    }
  }
  return found;
}

/** What a factory made is an occurrence, and declares nothing. Nor does a list. */
function isEntry(value: unknown): value is ErrorEntry {
  return orElse(false, () =>
    isDomainError(value)
      ? typeof value.text === "string" && value.code !== "Error.None" && !("errors" in value)
      : kindOf(value) === "factory",
  );
}

function membersOf(value: unknown, isModule: boolean): [string, unknown][] {
  const keys = orElse([], () => (isModule || isContainer(value) ? Object.keys(value as object) : []));
  return keys.map((key) => [key, orElse(undefined, () => (value as Record<string, unknown>)[key])]);
}

/** Not an instance, such as a server or a pool, and not a class of ours. */
function isContainer(value: unknown): boolean {
  if (typeof value === "function") return !kindOf(value.prototype);
  if (typeof value !== "object" || !value) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return Array.isArray(value) || !prototype || !Object.getPrototypeOf(prototype);
}

/** Other exports may be getters or proxies that throw, as a strict view of the environment does. */
function orElse<T>(fallback: T, read: () => T): T {
  try {
    return read();
  } catch {
    return fallback;
  }
}
