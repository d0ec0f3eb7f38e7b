import type { ValidationError } from "@nestjs/common";
import type { PathSegment } from "@resultant/errors";

const pathsByMessageList = new WeakMap<object, PathSegment[][]>();

/** Returns the field path of each message, if `messages` is an array that `ValidationPipe` created. */
export const getMessagePaths = (messages: object): PathSegment[][] | undefined =>
  pathsByMessageList.get(messages);

/** Records the field path of each message that `ValidationPipe` has created from `errors`. */
export function recordMessagePaths(messages: readonly string[], errors: readonly ValidationError[]): void {
  const pathsByMessage = collectPathsByMessage(errors, [], new Map());
  const paths = messages.map((message) => pathsByMessage.get(message)?.shift() ?? []);
  pathsByMessageList.set(messages, paths);
}

/** Maps each message, as Nest words it, to the paths of the fields that have that message, in order. */
function collectPathsByMessage(
  errors: readonly ValidationError[],
  parentPath: PathSegment[],
  pathsByMessage: Map<string, PathSegment[][]>,
): Map<string, PathSegment[][]> {
  for (const { property, constraints = {}, children = [] } of errors) {
    const path = property === undefined ? parentPath : [...parentPath, property];
    collectPathsByMessage(children, path, pathsByMessage);
    // Nest drops the messages of a top-level field if its nested fields have errors.
    if (children.length > 0 && parentPath.length === 0) continue;
    for (const text of Object.values(constraints)) {
      // Nest puts the parent's path in front of the message of a nested field.
      const message = [...parentPath, text].join(".");
      const paths = pathsByMessage.get(message);
      if (paths) paths.push(path);
      else pathsByMessage.set(message, [path]);
    }
  }
  return pathsByMessage;
}
