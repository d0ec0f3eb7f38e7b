import type { JsonSchema } from "@resultant/validation/internal";
import { toUnicodeEscape } from "../terminal/output";

export const SNAPSHOT_FORMAT = "resultant-catalog";

/** Increase this only if an older command would misread new snapshots. Every earlier version must stay readable. */
export const SNAPSHOT_VERSION = 1;

/** What a snapshot stores about one error code. */
export interface SnapshotEntry {
  readonly code: string;
  readonly status: number;
  readonly category: string;
  readonly expose: boolean;
  readonly transient: boolean;
  readonly title?: string;
  readonly numericCode?: number;
  readonly description?: string;
  readonly hasData: boolean;
  readonly example?: unknown;
  /** A number of seconds, or "varies" if the catalog calculates it from the data. */
  readonly retryAfter?: number | string;
  /** The JSON Schema of the error's data. */
  readonly schema?: JsonSchema;
  /** The JSON Schema of what a client accepts as the data, if it differs from `schema`, as it does with a default. */
  readonly inputSchema?: JsonSchema;
  /** False if the schema accepts missing data. Snapshots from earlier releases do not have it. */
  readonly requiresData?: boolean;
}

/** The allowed `typeof` results for each field of an entry. Fields are written in this order. */
export const FIELD_TYPES = {
  code: ["string"],
  status: ["number"],
  category: ["string"],
  expose: ["boolean"],
  transient: ["boolean"],
  title: ["string", "undefined"],
  numericCode: ["number", "undefined"],
  description: ["string", "undefined"],
  hasData: ["boolean"],
  example: ["object", "string", "number", "boolean", "undefined"],
  retryAfter: ["number", "string", "undefined"],
  schema: ["object", "undefined"],
  inputSchema: ["object", "undefined"],
  requiresData: ["boolean", "undefined"],
} satisfies Record<keyof SnapshotEntry, string[]>;

export const FIELD_NAMES = Object.keys(FIELD_TYPES) as (keyof SnapshotEntry)[];

/**
 * Returns the snapshot for entries that are already sorted. It is pure ASCII, so shell redirection cannot
 * corrupt it.
 */
export function serializeSnapshot(entries: readonly SnapshotEntry[]): string {
  const errors = entries.map((entry) => Object.fromEntries(FIELD_NAMES.map((name) => [name, entry[name]])));
  const json = JSON.stringify({ format: SNAPSHOT_FORMAT, version: SNAPSHOT_VERSION, errors }, undefined, 2);
  return `${json.replace(/[\u007f-\uffff]/g, toUnicodeEscape)}\n`;
}
