// Some input can be read in two ways: "2" may be a string or a number. Such a value is left as it was sent,
// unless the schema would reject it in that form.

import { ignoreRejection } from "@resultant/domain-abstractions/internal";
import type { Branch } from "../reader/shape";

/** Returns true if one of the branches accepts `text` without conversion. */
export const acceptsAsString = (branches: readonly Branch[], text: string): boolean =>
  branches.some(({ type, values, accepts }) => {
    if (type !== "string") return type === "unknown";
    return values ? values.includes(text) : accepts?.(text) !== false;
  });

export const findPreprocessBranch = (branches: readonly Branch[]): Branch | undefined =>
  branches.find(({ type, rest }) => type === "unknown" && rest);

/**
 * Chooses the value to pass to a preprocess step. `converted` is `raw` converted to the type that is declared
 * after the step. It is chosen only if the step does not handle `raw`, and the schema accepts `converted`.
 */
export function choosePreprocessInput(branch: Branch, raw: unknown, converted: unknown): unknown {
  if (raw === converted) return raw;
  // `accepts` alone is not enough, because a `catch` after the step makes the schema accept every value.
  const isRawUnhandled = isUnchangedByPreprocess(branch, raw) || branch.accepts?.(raw) === false;
  return isRawUnhandled && branch.accepts?.(converted) ? converted : raw;
}

function isUnchangedByPreprocess({ preprocess }: Branch, raw: unknown): boolean {
  if (!preprocess) return false;
  try {
    const output = preprocess(raw, {});
    ignoreRejection(output);
    return output === raw;
  } catch {
    return false;
  }
}
