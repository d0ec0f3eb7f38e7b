import { getIssuePath, type SchemaIssue } from "@resultant/domain-abstractions/internal";
import { DomainError, type PathSegment } from "@resultant/errors";
import { getChild, isRecord } from "../input/untrusted";
import { ARRAY_FOR_OBJECT_MESSAGE, findArrayTreatedAsObject } from "./array-for-object";

/**
 * A validation error that a schema found. Its code is `Validation.Required` if the input has no value at its path,
 * and `Validation.Invalid` otherwise. Its description is the schema's message.
 */
export type SchemaError =
  DomainError<"Validation.Required", undefined> | DomainError<"Validation.Invalid", undefined>;

const DEFAULT_MESSAGE = "The value is not valid";

export const createInvalidError = (description: string, path: readonly PathSegment[] = []): SchemaError =>
  new DomainError("Validation.Invalid", description, { category: "validation", path });

/** Converts the issues of a failed parse to at least one error. The paths are the same for every library. */
export function toSchemaErrors(
  issues: readonly SchemaIssue[],
  input: unknown,
  vendor: string,
): SchemaError[] {
  const errors: SchemaError[] = [];
  const reportedArrayPaths = new Set<string>();
  // `map` is avoided, because ArkType's issues are a subclass of Array, and `map` would return that subclass.
  for (const issue of issues) {
    const path = vendor === "yup" ? convertIndexesToNumbers(getIssuePath(issue), input) : getIssuePath(issue);
    const arrayPath = findArrayTreatedAsObject(vendor, input, path);
    if (arrayPath) {
      const pathKey = JSON.stringify(arrayPath);
      if (!reportedArrayPaths.has(pathKey))
        errors.push(createInvalidError(ARRAY_FOR_OBJECT_MESSAGE, arrayPath));
      reportedArrayPaths.add(pathKey);
    } else if (vendor === "zod" && isUnknownKeysIssue(issue)) {
      const description = getUnknownKeyMessage(issue);
      for (const key of issue.keys) errors.push(createInvalidError(description, [...path, key]));
    } else {
      const description = issue.message || DEFAULT_MESSAGE;
      errors.push(
        isMissingAt(input, path)
          ? new DomainError("Validation.Required", description, { category: "validation", path })
          : createInvalidError(description, path),
      );
    }
  }
  return errors.length ? errors : [createInvalidError(DEFAULT_MESSAGE)];
}

/** Yup writes an array index as a string. */
function convertIndexesToNumbers(path: readonly PathSegment[], input: unknown): PathSegment[] {
  let value = input;
  return path.map((key) => {
    const isIndex = Array.isArray(value) && /^\d+$/.test(String(key));
    value = getChild(value, key);
    return isIndex ? Number(key) : key;
  });
}

function isMissingAt(input: unknown, path: readonly PathSegment[]): boolean {
  let value = input;
  for (const key of path) {
    // The rest of the path may point into something that the schema made from this value, such as parsed JSON.
    if (!isRecord(value) && !Array.isArray(value)) break;
    value = getChild(value, key);
  }
  return value === undefined;
}

/** Zod reports all the unknown keys of a strict object in one issue. Other libraries report one issue per key. */
interface UnknownKeysIssue extends SchemaIssue {
  readonly code: "unrecognized_keys";
  readonly keys: readonly string[];
}

function isUnknownKeysIssue(issue: SchemaIssue): issue is UnknownKeysIssue {
  const { code, keys } = issue as Partial<UnknownKeysIssue>;
  return code === "unrecognized_keys" && Array.isArray(keys);
}

/** A message that lists all the keys is replaced. Repeating it for each key would make the response size quadratic. */
const getUnknownKeyMessage = ({ keys, message }: UnknownKeysIssue): string =>
  keys.length > 1 && message.includes(`"${keys[0]}"`) ? "Unrecognized key" : message;
