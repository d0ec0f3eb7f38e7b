import type { Schema } from "@resultant/domain-abstractions/internal";
import { describeThrown } from "@resultant/errors/internal";
import {
  getDefinitionName,
  DEFS_PREFIX,
  type JsonSchema,
  convertToJsonSchema,
  resolveSchemaRef,
  type SchemaSide,
} from "@resultant/validation/internal";

export const COMPONENT_REF_PREFIX = "#/components/schemas/";

/** Matches the names that Zod, Valibot and ArkType generate for a recursive schema. They mean nothing to a reader. */
const GENERATED_NAME = /^(__|(intersection|union|type|this)?\d+$)/;

/** Prepares a JSON Schema, or a part of one, for use in the OpenAPI document. */
export type SchemaImporter = (schema: JsonSchema) => JsonSchema;

/** Collects the named schemas of an OpenAPI document, which become its `components.schemas`. */
export class ComponentRegistry {
  readonly #schemasByName = new Map<string, JsonSchema>();
  /** The key is a preferred name together with a schema's content. */
  readonly #assignedNames = new Map<string, string>();

  get schemas(): Record<string, JsonSchema> {
    return Object.fromEntries(this.#schemasByName);
  }

  /** Registers `schema`, and returns a `$ref` to it. */
  add(preferredName: string, schema: JsonSchema): JsonSchema {
    const name = this.#assignName(preferredName, JSON.stringify(schema));
    this.#schemasByName.set(name, schema);
    return { $ref: COMPONENT_REF_PREFIX + name };
  }

  /**
   * Returns a function that copies `root`, or any part of it, for use in the document. The function registers the
   * definitions that the part refers to, and points each `$ref` at the registered component. An unchanged `$ref` would
   * be resolved against the whole OpenAPI document instead of `root`.
   */
  createImporter(root: JsonSchema, rootName: string): SchemaImporter {
    const resolveRef = (ref: string): JsonSchema => resolveSchemaRef(ref, root)!;
    const namesByRef = new Map<string, string>();

    const importDefinition = (ref: string): string => {
      if (!namesByRef.has(ref)) {
        const preferredName =
          ref === "#" || GENERATED_NAME.test(getDefinitionName(ref)) ? rootName : getDefinitionName(ref);
        const name = this.#assignName(preferredName, toFingerprint(ref, resolveRef));
        // The name is recorded first, because a recursive definition refers to itself.
        namesByRef.set(ref, name);
        this.#schemasByName.set(name, importSchema(resolveRef(ref)));
      }
      return COMPONENT_REF_PREFIX + namesByRef.get(ref)!;
    };
    const importSchema: SchemaImporter = (part) => mapLocalRefs(omitRootKeywords(part), importDefinition);
    return importSchema;
  }

  /** Schemas with the same preferred name and content share a name. If the content differs, a number is appended. */
  #assignName(preferredName: string, content: string): string {
    const baseName = preferredName.replace(/[^\w.-]+/g, "_");
    const key = `${baseName} ${content}`;
    if (!this.#assignedNames.has(key)) {
      let name = baseName;
      for (let suffix = 2; this.#schemasByName.has(name); suffix++) name = `${baseName}${suffix}`;
      // The empty schema reserves the name until the caller stores the real one.
      this.#schemasByName.set(name, {});
      this.#assignedNames.set(key, name);
    }
    return this.#assignedNames.get(key)!;
  }
}

const omitRootKeywords = (schema: JsonSchema): JsonSchema =>
  Object.fromEntries(
    Object.entries(schema).filter(([keyword]) => keyword !== "$schema" && keyword !== "$defs"),
  );

/**
 * Returns a deep copy of `schema` in which `replaceRef` has replaced each `$ref` to the root or to one of its
 * `$defs`.
 */
function mapLocalRefs(schema: JsonSchema, replaceRef: (ref: string) => string): JsonSchema {
  return JSON.parse(JSON.stringify(schema), (key, value: unknown) => {
    const isLocalRef =
      key === "$ref" && typeof value === "string" && (value === "#" || value.startsWith(DEFS_PREFIX));
    return isLocalRef ? replaceRef(value) : value;
  }) as JsonSchema;
}

/** Returns the JSON of a definition and of every definition that it refers to, directly or indirectly. */
function toFingerprint(startRef: string, resolveRef: (ref: string) => JsonSchema): string {
  const refs = new Set([startRef]);
  const collectRef = (ref: string): string => {
    refs.add(ref);
    return ref;
  };
  const texts: string[] = [];
  // The loop also visits the references that are added to the set while it runs.
  for (const ref of refs)
    texts.push(JSON.stringify(mapLocalRefs(omitRootKeywords(resolveRef(ref)), collectRef)));
  return texts.join();
}

/**
 * Converts the input or the output side of a schema to JSON Schema. Throws a `TypeError` that names `subject` if
 * it cannot.
 */
export function requireJsonSchema(schema: Schema, side: SchemaSide, subject: string): JsonSchema {
  const { vendor } = schema["~standard"];
  let converted: JsonSchema | undefined;
  try {
    converted = convertToJsonSchema(schema, side);
  } catch (thrown) {
    throw new TypeError(`${vendor} cannot describe ${subject} as JSON Schema: ${describeThrown(thrown)}`, {
      cause: thrown,
    });
  }
  if (converted) return converted;
  const advice =
    vendor === "valibot"
      ? "Wrap it in toStandardJsonSchema, from @valibot/to-json-schema"
      : "Use a library that does, or one of Zod, ArkType, Yup or Effect";
  throw new TypeError(
    `The ${vendor} schema for ${subject} does not support Standard JSON Schema. ${advice}.`,
  );
}
