import type { Schema, StandardSchemaResult } from "@resultant/domain-abstractions/internal";
import type { PathSegment } from "@resultant/errors";
import { getChild } from "../input/untrusted";
import { getShape } from "../reader/read-schema";
import { type Branch, getMemberBranches, hasBranchType, type Shape } from "../reader/shape";
import { findPreprocessBranch } from "../values/ambiguous-input";
import { convertText, NOT_CONVERTIBLE } from "./convert-text";
import { createIssue, type Entry, isIndexKey, MAX_LEVELS, type ReadContext } from "./entry";
import { readEntries } from "./read-entries";
import { selectBranchesOfType } from "./select-branches";

type NameValuePair = readonly [name: string, value: string | Blob];

/** The value for a schema to validate, or the issues that prevented reading it. */
export type UnvalidatedFields = StandardSchemaResult<unknown> & {
  /** Converts a path in the value to the name that was sent. It exists only if the two can differ. */
  readonly toSentPath?: (path: readonly PathSegment[]) => PathSegment[];
};

/** Converts the name-value pairs of a query, a form or the like to the fields that a schema declares. */
export class TextFields {
  /** The field names that the schema declares. It is empty if the schema cannot be read. */
  readonly names: readonly string[];
  /** True if the schema declares an object or a record. */
  readonly declaresObject: boolean;
  /** True if the schema may read fields that are not in `names`. */
  readonly mayReadOtherNames: boolean;
  readonly #shape: Shape;
  readonly #readFlat: FlatReader | undefined;
  readonly #objectBranches: readonly Branch[];

  /** `isForm` turns on the handling of checkboxes and empty inputs, which a URL does not have. */
  constructor(
    schema: Schema,
    private readonly isForm: boolean = false,
  ) {
    this.#shape = getShape(schema, "input");
    this.#readFlat = isForm ? undefined : createFlatReader(this.#shape());
    this.#objectBranches = unwrapPreprocess(this.#shape()).filter(({ type }) => type === "object");
    this.names = [
      ...new Set(this.#objectBranches.flatMap(({ members }) => [...members!.keys()] as string[])),
    ];
    this.declaresObject = this.#objectBranches.length > 0;
    this.mayReadOtherNames = !this.names.length || hasBranchType(this.#shape(), "unknown");
  }

  /** Returns the branches that the schema declares for one field. */
  getFieldBranches(name: string): readonly Branch[] {
    return getMemberBranches(this.#objectBranches, name);
  }

  /** Returns the branches that the schema declares for a name such as `rows[0][n]`. */
  getBranchesAt(name: string): readonly Branch[] {
    return this.#toKeys(name).reduce((parents, key) => {
      const arrays = isIndexKey(key) ? selectBranchesOfType(parents, "array") : [];
      const fields = getMemberBranches(selectBranchesOfType(parents, "object"), key);
      return [...new Set(unwrapPreprocess([...fields, ...getMemberBranches(arrays, Number(key))]))];
    }, this.#objectBranches);
  }

  /** Returns an issue at a name such as `rows[0][n]`. */
  rejectName(name: string, message: string): UnvalidatedFields {
    return { issues: [createIssue(this.#toKeys(name), message)] };
  }

  /** Returns true if every object branch requires the client to send this field. */
  isFieldRequired(name: string): boolean {
    return this.#objectBranches.every(({ members }) => {
      const branches = members!.get(name)?.();
      return branches && !hasBranchType(branches, "absent", "undefined", "null");
    });
  }

  /** Returns the object for the schema to validate, or an issue if the names are ambiguous or exceed a limit. */
  read(input: Iterable<NameValuePair>): UnvalidatedFields {
    const pairs = [...input];
    const flatFields = this.#readFlat?.(pairs);
    if (flatFields) return { value: flatFields };

    const entries: Entry[] = [];
    for (const [name, value] of pairs) {
      const keys = this.#toKeys(name);
      if (keys.length > MAX_LEVELS) {
        return this.rejectName(keys[0]!, `A name may nest at most ${MAX_LEVELS} levels`);
      }
      entries.push({ keys, value: typeof value !== "string" && isEmptyFile(value) ? undefined : value });
    }
    const context: ReadContext = { isForm: this.isForm, filledGaps: 0, sentIndexes: new Map() };
    const branches = this.#shape().filter(({ type }) => type !== "absent");
    const value = readEntries(entries, branches, 0, context);
    if (context.issue) return { issues: [context.issue] };
    if (!context.sentIndexes.size) return { value };
    return { value, toSentPath: (path) => restoreSentIndexes(path, value, context) };
  }

  /** Splits a name only if the schema allows nested values there, so that `a.b` can also be the name of a field. */
  #toKeys(name: string): string[] {
    if (this.names.includes(name)) return [name];
    const keys = splitNestedName(name);
    if (keys.length === 1 || (this.isForm && !this.declaresObject)) return keys;
    const fieldName = keys[0]!;
    const field = this.getFieldBranches(fieldName);
    const allowsNesting =
      hasBranchType(field, "array", "object") ||
      (hasBranchType(field, "unknown") && this.names.includes(fieldName));
    return allowsNesting ? keys : [name];
  }
}

/** Returns the fields, or `undefined` if the pairs need the general algorithm in `readEntries`. */
type FlatReader = (pairs: readonly NameValuePair[]) => object | undefined;

/** Creates the fast path for a typical path or query: one object, with one string for each declared name. */
function createFlatReader(root: readonly Branch[]): FlatReader | undefined {
  const objects = root.filter(({ type }) => type === "object");
  if (objects.length !== 1 || findPreprocessBranch(root)) return undefined;
  const declared = Array.from(objects[0]!.members!, ([name, shape]) => [name as string, shape()] as const);
  const simpleFields = new Map(
    declared.filter(([name, field]) => !findPreprocessBranch(field) && !(name in Object.prototype)),
  );
  const requiredNames = declared.filter(([, field]) => !hasBranchType(field, "absent")).map(([name]) => name);

  return (pairs) => {
    const fields: Record<string, unknown> = {};
    for (const [name, text] of pairs) {
      const field = simpleFields.get(name);
      if (!field?.length || typeof text !== "string" || fields[name] !== undefined) return undefined;
      const value = convertText(text, field, false);
      if (value === NOT_CONVERTIBLE || value === undefined) return undefined;
      fields[name] = value;
    }
    return requiredNames.every((name) => Object.hasOwn(fields, name)) ? fields : undefined;
  };
}

const NESTED_NAME = /^[^.[\]]+(?:\.[^.[\]]+|\[[^[\]]*\])+$/;

/** Splits `a.b` or `a[0][b]` into keys. `a[]` ends with an empty key. Any other name is a single key. */
function splitNestedName(name: string): string[] {
  if (!NESTED_NAME.test(name)) return [name];
  return Array.from(name.matchAll(/\[([^\]]*)\]|[^.[]+/g), ([key, keyInBrackets]) => keyInBrackets ?? key);
}

/** Replaces each preprocess step with the branches of the schema that runs after it. */
const unwrapPreprocess = (branches: readonly Branch[]): readonly Branch[] =>
  branches.flatMap((branch) =>
    branch.type === "unknown" && branch.rest ? unwrapPreprocess(branch.rest()) : branch,
  );

/**
 * If the user selects no file, a file input sends an empty file with no name. Some servers then name it "undefined"
 * or "blob".
 */
const isEmptyFile = (file: Blob): boolean => !file.size && /^(|undefined|blob)$/.test((file as File).name);

function restoreSentIndexes(
  path: readonly PathSegment[],
  root: unknown,
  context: ReadContext,
): PathSegment[] {
  let parent = root;
  return path.map((key) => {
    const sentKey = context.sentIndexes.get(parent)?.[key as number] ?? key;
    parent = getChild(parent, key);
    return sentKey;
  });
}
