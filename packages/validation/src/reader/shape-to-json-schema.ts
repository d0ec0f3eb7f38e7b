import { makeRequired } from "./branches";
import { DEFS_PREFIX, type JsonSchema, type TypeSubstitutes } from "./json-schema";
import { type Branch, type Shape } from "./shape";

/** A recursive schema that creates a new schema at each level never ends. Below this depth, any value is allowed. */
const MAX_DEPTH = 32;

/**
 * Writes an outline of a shape as JSON Schema: its types, fields and allowed values. It is used for libraries
 * that have no converter of their own.
 */
export function shapeToJsonSchema(root: Shape, substitutes: TypeSubstitutes): JsonSchema {
  const $defs: Record<string, JsonSchema> = {};
  // The objects and arrays that are being converted, identified by their `members`. One gets a name in `$defs`
  // as soon as something inside it refers back to it.
  const inProgress = new Map<Branch["members"], string | undefined>();
  let definitionCount = 0;

  function convertShape(shape: Shape): JsonSchema {
    const alternatives = makeRequired(shape()).map(convertBranchOrRefer);
    if (alternatives.length > 1) return { anyOf: alternatives };
    return alternatives[0] ?? { not: {} };
  }

  /** Converts a branch. If the branch is recursive, it moves to `$defs`, and a `$ref` is returned. */
  function convertBranchOrRefer(branch: Branch): JsonSchema {
    const { members } = branch;
    if (!members) return convertBranch(branch);
    if (inProgress.size > MAX_DEPTH) return {};
    if (inProgress.has(members)) {
      const name = inProgress.get(members) ?? `__${definitionCount++}`;
      inProgress.set(members, name);
      return { $ref: DEFS_PREFIX + name };
    }
    inProgress.set(members, undefined);
    const converted = convertBranch(branch);
    const name = inProgress.get(members);
    inProgress.delete(members);
    if (!name) return converted;
    $defs[name] = converted;
    return { $ref: DEFS_PREFIX + name };
  }

  function convertBranch({ type, values, members = new Map<string, Shape>(), rest }: Branch): JsonSchema {
    if (type === "unknown") return rest ? convertShape(rest) : {};
    const restSchema = rest?.().length ? convertShape(rest) : undefined;
    if (type === "array") {
      const prefixItems = Array.from(members.values(), convertShape);
      return { type, ...(prefixItems.length > 0 && { prefixItems }), items: restSchema ?? false };
    }
    if (type !== "object") return substitutes[type] ?? { type, ...(values && { enum: [...values] }) };
    const fields = [...members];
    return {
      type,
      properties: Object.fromEntries(fields.map(([name, field]) => [name, convertShape(field)])),
      required: fields.filter(([, field]) => !field().some(mayBeMissing)).map(([name]) => String(name)),
      ...(restSchema && { additionalProperties: restSchema }),
    };
  }

  const converted = convertShape(root);
  return { ...converted, ...(definitionCount > 0 && { $defs }) };
}

const mayBeMissing = ({ type, isRequired }: Branch): boolean =>
  type === "absent" || type === "undefined" || (type === "unknown" && !isRequired);
