import { parseFieldPath } from "../body/field-path";
import { isObject, type UnknownObject } from "../body/json-object";
import { hasMessageOrCode, type ParsedError } from "../body/parsed-errors";
import { createMemberLookup, hasRole } from "./member-names";
import { parseEntry } from "./parse-entry";

/** The current position of a search through a body. */
interface SearchPosition {
  /** The path of the input field that errors at this position are about. */
  readonly path: ParsedError["path"];
  /** How many lists and maps the search has entered. */
  readonly level: number;
  /** Limits the length of `path`, because each error gets its own copy of it. */
  readonly maxDepth: number;
}

/** The search enters no more nested lists and maps than this, even if `maxDepth` is larger. */
const MAX_LEVELS = 16;

const descend = (position: SearchPosition, segments: SearchPosition["path"] = []): SearchPosition => ({
  ...position,
  path: [...position.path, ...segments],
  level: position.level + 1,
});

const hasPath = ({ path }: ParsedError): boolean => path.length > 0;

/**
 * Finds the individual errors in another server's error body. If the status says that the input was invalid
 * (`isInvalidInput`), the body itself may be a map from field to errors.
 */
export function findFieldErrors(
  body: UnknownObject,
  isInvalidInput: boolean,
  maxDepth: number,
): ParsedError[] {
  const root = { path: [], level: 0, maxDepth };
  const errors = searchMembers(body, root);

  if (isInvalidInput && !errors.some(hasPath) && !("errors" in body)) {
    // The members of an `error` object have already been copied to the top level, so the object is left out.
    const { error, ...otherMembers } = body;
    const candidate = isObject(error) ? otherMembers : body;
    const hasFieldName = Object.keys(candidate).some(
      (key) => !hasRole(key, "list") && !hasRole(key, "messageList"),
    );
    if (hasFieldName && isFieldErrorMap(candidate)) return searchMap(candidate, root);
  }

  if (errors.length) return errors;
  return searchList(createMemberLookup(body)("messageList").find(Array.isArray), root);
}

/** Searches the members whose names say that they hold errors, such as `violations`. */
function searchMembers(object: unknown, position: SearchPosition): ParsedError[] {
  if (!isObject(object) || position.level > MAX_LEVELS) return [];
  const getMembers = createMemberLookup(object);
  const errors = getMembers("list").flatMap((member) =>
    isObject(member) ? searchMap(member, position) : searchList(member, position),
  );
  const errorsAndNotes = getMembers("mixedList").flatMap((member) =>
    Array.isArray(member) ? searchList(member, descend(position)) : searchMembers(member, descend(position)),
  );
  return [...errors, ...errorsAndNotes.filter(hasPath)];
}

/**
 * Searches a list. Each entry is an error that names its own field, an object that holds another list, or a map
 * of the errors in the input item that has the same index.
 */
function searchList(list: unknown, position: SearchPosition): ParsedError[] {
  if (!Array.isArray(list)) return [];
  return list.flatMap((entry, index) => {
    const error = parseEntry(entry);
    if (hasMessageOrCode(error)) return [error];
    const nestedErrors = searchMembers(entry, descend(position));
    if (nestedErrors.length) return nestedErrors;
    return isFieldErrorMap(entry) ? searchMap(entry, descend(position, [index])) : [];
  });
}

/** Searches a map. Each key names a field, and its value is an error, another map, or a list of either. */
function searchMap(map: UnknownObject, position: SearchPosition): ParsedError[] {
  if (position.level > MAX_LEVELS) return [];
  return Object.entries(map).flatMap(([key, value]) => {
    const segments = hasRole(key, "nonFieldKey") ? [] : parseFieldPath(key);
    const isPathTooLong = position.path.length + segments.length > position.maxDepth;
    const fieldPosition = descend(position, isPathTooLong ? [key] : segments);
    return [value].flat().flatMap((entry, index) => {
      const error = parseEntry(entry, fieldPosition.path);
      if (hasMessageOrCode(error)) return [error];
      if (!isObject(entry)) return [];
      return searchMap(entry, Array.isArray(value) ? descend(fieldPosition, [index]) : fieldPosition);
    });
  });
}

/**
 * Returns true if a value looks like a map from field to errors. This is for objects that no member name marks
 * as errors, so the check is strict: every message must be inside an array.
 */
function isFieldErrorMap(value: unknown, level = 0): value is UnknownObject {
  if (!isObject(value) || level > MAX_LEVELS) return false;
  const isErrorOrMap = (entry: unknown): boolean =>
    !!parseEntry(entry).message || isFieldErrorMap(entry, level + 1);
  return Object.values(value).every((member) =>
    Array.isArray(member) ? member.every(isErrorOrMap) : isFieldErrorMap(member, level + 1),
  );
}
