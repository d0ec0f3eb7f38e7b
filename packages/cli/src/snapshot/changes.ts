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

/** These fields describe the data. They are compared together, by `findDataChange`. */
const SCHEMA_FIELDS: readonly (keyof SnapshotEntry)[] = ["schema", "inputSchema", "requiresData"];

function findFieldChanges(oldEntry: SnapshotEntry, newEntry: SnapshotEntry): Change[] {
  const changes = FIELD_NAMES.filter(
    (field) => !SCHEMA_FIELDS.includes(field) && !isDeepStrictEqual(oldEntry[field], newEntry[field]),
  ).map((field): Change => {
    const summary = `${field}: ${formatValue(oldEntry[field])} -> ${formatValue(newEntry[field])}`;
    const losesData = removesExpectedData(field, oldEntry, newEntry);
    return {
      code: newEntry.code,
      summary: losesData ? `${summary}, but clients expect its data` : summary,
      isBreaking: losesData || field === "status",
    };
  });
  const dataChange = findDataChange(oldEntry, newEntry);
  return dataChange ? [...changes, { code: newEntry.code, ...dataChange }] : changes;
}

/** Returns true if the change of `field` hides an exposed factory, or turns it into a constant. */
function removesExpectedData(
  field: keyof SnapshotEntry,
  oldEntry: SnapshotEntry,
  newEntry: SnapshotEntry,
): boolean {
  if (!sendsData(oldEntry)) return false;
  if (field === "expose") return !newEntry.expose;
  return field === "hasData" && oldEntry.requiresData !== false;
}

/** The data of a hidden error never reaches a client. */
const sendsData = ({ hasData, expose }: SnapshotEntry): boolean => hasData && expose;

function findDataChange(oldEntry: SnapshotEntry, newEntry: SnapshotEntry): Omit<Change, "code"> | undefined {
  // A snapshot from an earlier release has only `schema`, and its lack of the other fields is not a change.
  const comparedFields = oldEntry.requiresData === undefined ? (["schema"] as const) : SCHEMA_FIELDS;
  if (comparedFields.every((field) => isDeepStrictEqual(oldEntry[field], newEntry[field]))) return undefined;

  const becameOptional = oldEntry.expose && oldEntry.requiresData && newEntry.requiresData === false;
  const incompatibility = becameOptional
    ? "data may be missing"
    : findSchemaIncompatibility(oldEntry, newEntry);
  // A client validates any data that arrives, even if the error is hidden in its own catalog.
  if (incompatibility) return { summary: `schema: ${incompatibility}`, isBreaking: sendsData(newEntry) };
  if (oldEntry.schema && !newEntry.hasData)
    return {
      summary: "schema: the error no longer has data",
      isBreaking: removesExpectedData("hasData", oldEntry, newEntry),
    };
  if (!oldEntry.schema === !newEntry.schema) return { summary: "schema: changed", isBreaking: false };
  return { summary: newEntry.schema ? "schema: added" : "schema: removed", isBreaking: false };
}

/** Returns the codes whose data clients read, but whose changes `findChanges` cannot see for lack of a schema. */
export function findUncomparedCodes(
  before: readonly SnapshotEntry[],
  after: readonly SnapshotEntry[],
): string[] {
  const oldEntries = new Map(before.map((entry) => [entry.code, entry]));
  const isUncompared = (newEntry: SnapshotEntry): boolean => {
    const oldEntry = oldEntries.get(newEntry.code);
    return !!oldEntry?.hasData && sendsData(newEntry) && !(oldEntry.schema && newEntry.schema);
  };
  return after.filter(isUncompared).map(({ code }) => code);
}

const MAX_CODES_IN_WARNING = 10;

/** Returns the warning for the codes that `findUncomparedCodes` found. */
export function describeUncomparedCodes(codes: readonly string[]): string {
  const shown = codes.slice(0, MAX_CODES_IN_WARNING);
  const others = codes.length > shown.length ? ` and ${codes.length - shown.length} more` : "";
  return `Cannot compare the data of ${shown.join(", ")}${others}: the snapshot or the catalog has no schema for it. Add a schema, and save a new snapshot.`;
}

const formatValue = (value: unknown): string => (value === undefined ? "none" : JSON.stringify(value));

/** Returns the report that `catalog diff` prints. `codeCount` is the number of codes in the current catalogs. */
export function describeChanges(changes: readonly Change[], codeCount: number): string {
  if (!changes.length) return `No changes in ${formatCount(codeCount, "code")}.\n`;
  const breaking = changes.filter(({ isBreaking }) => isBreaking);
  const compatible = changes.filter(({ isBreaking }) => !isBreaking);
  const advice = breaking.length
    ? "Clients may depend on these codes, statuses and data. If the changes are intended, save a new snapshot."
    : "No breaking changes. Save a new snapshot, so that later runs compare against the current catalogs.";
  return `${formatSection("breaking change", breaking)}${formatSection("compatible change", compatible)}${advice}\n`;
}

function formatSection(noun: string, changes: readonly Change[]): string {
  if (!changes.length) return "";
  // The empty first column indents the table.
  const table = formatTable(changes.map(({ code, summary }) => ["", code, summary]));
  return `${formatCount(changes.length, noun)}:\n${table}\n`;
}
