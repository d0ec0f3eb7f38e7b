import { toObject } from "../body/json-object";

/**
 * The member names that other servers use in error bodies, grouped by role, with the preferred name first.
 * Names are compared in lower case and without `_` or `-` between words, so `errorCode` also matches `error_code`.
 */
const NAMES_BY_ROLE = {
  message:
    "detail message msg errorDescription defaultMessage errorMessage errorSummary description reason title",
  code: "code errorCode",
  /** A body's code, but only if the value is a single word. */
  codeWord: "__type status reason errorType type name",
  /** The code of a list entry, but only if the value is a single word and the entry has a message. */
  entryCodeWord: "issue reason",
  /** The field that an error is about. */
  location: "pointer field param parameter header propertyPath instancePath property target",
  /** The field that a list entry is about. These do not apply to a whole body, whose `path` is the request's. */
  entryLocation: "field path loc",
  /** A list of errors, or a map from field to errors. */
  list: "errors invalidParams violations fieldViolations fieldErrors formErrors validationErrors modelState issues causes errorCauses errorMessages messages",
  /** A list that mixes errors with other notes. Only the entries that name a field count as errors. */
  mixedList: "details",
  /** A message that some servers send as a list. */
  messageList: "message detail error",
  /** In a map from field to errors, the key for errors that belong to no single field. */
  nonFieldKey: "nonFieldErrors __all__ _schema _errors base",
};

type Role = keyof typeof NAMES_BY_ROLE;

const normalizeName = (name: string): string => name.toLowerCase().replace(/([a-z])[-_](?=[a-z])/g, "$1");

const normalizedNamesCache: { [Key in Role]?: string[] } = {};

const getNormalizedNames = (role: Role): string[] =>
  (normalizedNamesCache[role] ??= NAMES_BY_ROLE[role].split(" ").map(normalizeName));

export const hasRole = (name: string, role: Role): boolean =>
  getNormalizedNames(role).includes(normalizeName(name));

/** Creates a function that returns the object's values for a role, the preferred one first. It skips `null`. */
export function createMemberLookup(object: unknown): (role: Role) => unknown[] {
  const valuesByName = new Map<string, unknown>();
  for (const [name, value] of Object.entries(toObject(object))) {
    if (value === null) continue;
    const normalized = normalizeName(name);
    // If an object has both `message` and `Message`, the lower-case spelling wins.
    if (name === normalized || !valuesByName.has(normalized)) valuesByName.set(normalized, value);
  }
  return (role) =>
    getNormalizedNames(role)
      .filter((name) => valuesByName.has(name))
      .map((name) => valuesByName.get(name));
}
