import { ignoreRejection, isThenable, type Schema } from "@resultant/domain-abstractions/internal";
import { getChild, getValueAt, isRecord } from "../input/untrusted";

/** The members through which Zod (`shape`, `unwrap`) and ArkType (`get`) expose the schema of one field. */
interface ObjectSchema extends Schema {
  readonly shape?: Readonly<Record<string, ObjectSchema>>;
  unwrap?(): ObjectSchema;
  get?(key: string): ObjectSchema;
}

/**
 * Returns the parsed value (trimmed, converted or set to its default) of one valid field, after the input as a
 * whole has failed validation. Returns the raw value if the library offers no way to parse one field.
 */
export function parseSingleField(
  schema: Schema,
  failedOutcome: object,
  input: unknown,
  path: readonly string[],
): unknown {
  // Valibot and `fromClass` return their partial output together with the issues.
  const { value: partialOutput } = failedOutcome as { value?: unknown };
  if (isRecord(partialOutput)) return getValueAt(partialOutput, path);
  const raw = getValueAt(input, path);
  try {
    const fieldSchema = path.reduce(getFieldSchema, schema);
    const outcome = fieldSchema?.["~standard"].validate(raw);
    if (isThenable(outcome)) ignoreRejection(outcome);
    else if (outcome && !outcome.issues) return outcome.value;
  } catch {
    // ArkType throws for a field that it does not know.
  }
  return raw;
}

function getFieldSchema(parent: ObjectSchema | undefined, key: string): ObjectSchema | undefined {
  if (!parent) return undefined;
  const { vendor } = parent["~standard"];
  if (vendor === "arktype") return parent.get?.(key);
  if (vendor !== "zod") return undefined;
  const { shape } = parent;
  return shape ? (getChild(shape, key) as ObjectSchema | undefined) : getFieldSchema(parent.unwrap?.(), key);
}
