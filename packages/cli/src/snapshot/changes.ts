import { isDeepStrictEqual } from "node:util";
import { formatCount, formatTable } from "../terminal/output";
import { compareByCode } from "./declared-error";
import { findSchemaIncompatibility } from "./schema-change";
import { FIELD_NAMES, type SnapshotEntry } from "./snapshot";

/** One difference between a snapshot and the current catalogs. */
export interface Change {
  readonly code: string;
  /** Says that the code was added or removed, or names the field that changed, with its old and new value. */
  readonly summary: string;
  /** True if clients may stop working. They branch on codes and statuses, and validate data with its schema. */
  readonly isBreaking: boolean;
}

/** Returns every difference between two lists of entries, sorted by code. */
export function findChanges(before: readonly SnapshotEntry[], after: readonly SnapshotEntry[]): Change[] {
  const unmatchedOldEntries = new Map(before.map((entry) => [entry.code, entry]));
  const changes: Change[] = [];
  for (const newEntry of after) {
    const { code, status } = newEntry;
    const oldEntry = unmatchedOldEntries.get(code);
    unmatchedOldEntries.delete(code);
    if (oldEntry) changes.push(...findFieldChanges(oldEntry, newEntry));
    else changes.push({ code, summary: `added, with status ${status}`, isBreaking: false });
  }
  for (const code of unmatchedOldEntries.keys()) changes.push({ code, summary: "removed", isBreaking: true });
  return changes.sort(compareByCode);
}

function findFieldChanges(oldEntry: SnapshotEntry, newEntry: SnapshotEntry): Change[] {
  const changedFields = FIELD_NAMES.filter((field) => !isDeepStrictEqual(oldEntry[field], newEntry[field]));
  return changedFields.map((field) => {
    if (field === "schema") return toSchemaChange(oldEntry, newEntry);
    const summary = `${field}: ${formatValue(oldEntry[field])} -> ${formatValue(newEntry[field])}`;
    return { code: newEntry.code, summary, isBreaking: field === "status" };
  });
}

function toSchemaChange(oldEntry: SnapshotEntry, { code, schema, hasData }: SnapshotEntry): Change {
  const incompatibility = hasData
    ? oldEntry.schema && schema && findSchemaIncompatibility(oldEntry.schema, schema)
    : "the error no longer has data";
  // The data of a hidden error never reaches a client, so changing it breaks nothing.
  if (incompatibility) return { code, summary: `schema: ${incompatibility}`, isBreaking: oldEntry.expose };
  if (!oldEntry.schema) return { code, summary: "schema: added", isBreaking: false };
  return { code, summary: schema ? "schema: changed" : "schema: removed", isBreaking: false };
}

const formatValue = (value: unknown): string => (value === undefined ? "none" : JSON.stringify(value));

/** Returns the report that `catalog diff` prints. `codeCount` is the number of codes in the current catalogs. */
export function describeChanges(changes: readonly Change[], codeCount: number): string {
  if (!changes.length) return `No changes in ${formatCount(codeCount, "code")}.\n`;
  const breaking = changes.filter(({ isBreaking }) => isBreaking);
  const compatible = changes.filter(({ isBreaking }) => !isBreaking);
  const advice = breaking.length
    ? "Clients may depend on these codes and statuses. If the changes are intended, save a new snapshot."
    : "No breaking changes. Save a new snapshot, so that later runs compare against the current catalogs.";
  return `${formatSection("breaking change", breaking)}${formatSection("compatible change", compatible)}${advice}\n`;
}

function formatSection(noun: string, changes: readonly Change[]): string {
  if (!changes.length) return "";
  // The empty first column indents the table.
  const table = formatTable(changes.map(({ code, summary }) => ["", code, summary]));
  return `${formatCount(changes.length, noun)}:\n${table}\n`;
}
