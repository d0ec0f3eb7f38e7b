import { randomUUID } from "node:crypto";
import { AsyncResultBase, isResult } from "@resultant/domain-abstractions/internal";
import { isDomainError } from "@resultant/errors/internal";
import { getChildObjects, isArrayOrObjectLiteral } from "./object-graph";

/** Returns true for a Result, an `AsyncResult` or a `DomainError`. */
export const isResultOrError = (value: object): boolean =>
  isResult(value) || isDomainError(value) || value instanceof AsyncResultBase;

/**
 * Returns the public JSON form of a Result or an error. `serializeValue` converts the value of a success. It throws
 * for an `AsyncResult`.
 */
export function toPublicJson(source: object, serializeValue: (value: unknown) => unknown): object {
  if (!isResult(source) || source.isFailure) return (source as { toJSON(): object }).toJSON();
  // The value is kept out of `toJSON`, which would turn it into plain data and so lose its `@Exclude()` decorators.
  return { ...source.map(() => undefined).toJSON(), value: serializeValue(source.value) };
}

/**
 * Protects Results and errors from class-transformer, by replacing each with a placeholder `[id, value]` and restoring
 * it afterwards. A placeholder is an array because that is the only container that survives every class-transformer
 * option, and whose items get the `@Type` of the field that holds it.
 */
export class ResultPlaceholders {
  /** The prefix is random, so that real data cannot be mistaken for a placeholder. */
  readonly #idPrefix = randomUUID();
  readonly #originalsById = new Map<unknown, object>();
  readonly #replacements = new Map<object, object>();

  /**
   * Returns `value` with a placeholder for each Result and error. Only the objects that contain one are copied. A copy
   * keeps its class, so `@Exclude()` still applies to it.
   */
  insert(value: object): object {
    const existing = this.#replacements.get(value);
    if (existing) return existing;
    // This temporary entry ends the recursion if the value contains itself.
    this.#replacements.set(value, value);
    const replacement = isResultOrError(value)
      ? this.#createPlaceholder(value)
      : mapChildObjects(value, (child) => this.insert(child));
    this.#replacements.set(value, replacement);
    return replacement;
  }

  /** Replaces each placeholder in class-transformer's output with the public JSON form of its Result or error. */
  restore(output: unknown): unknown {
    if (typeof output !== "object" || !output) return output;
    const original = Array.isArray(output) && this.#originalsById.get(output[0]);
    if (original) return toPublicJson(original, () => this.restore(output[1]));
    // class-transformer did not create any other kind of object, and such an object may contain a cycle.
    if (!isArrayOrObjectLiteral(output)) return output;
    return mapChildObjects(output, (child) => this.restore(child) as object);
  }

  #createPlaceholder(original: object): object {
    const id = this.#idPrefix + this.#originalsById.size;
    this.#originalsById.set(id, original);
    if (original instanceof AsyncResultBase) return [id];
    const json: { value?: unknown } = toPublicJson(original, (value) =>
      typeof value === "object" && value ? this.insert(value) : value,
    );
    // The getters and `@Transform` functions of the containing class may read these fields.
    const fields = {
      ...json,
      ...(isResult(original) && { isFailure: original.isFailure }),
      toJSON: () => json,
    };
    return Object.assign([id, json.value], fields);
  }
}

/** Returns a copy of `parent` with each child object mapped, or `parent` itself if no child changes. */
function mapChildObjects(parent: object, mapChild: (child: object) => object): object {
  const changes = new Map<unknown, object>();
  for (const [key, child] of getChildObjects(parent)) {
    const mapped = mapChild(child);
    if (mapped !== child) changes.set(key, mapped);
  }
  if (changes.size === 0) return parent;
  if (Array.isArray(parent)) return parent.map((item: unknown, index) => changes.get(index) ?? item);
  if (parent instanceof Set) return new Set([...parent].map((item: unknown) => changes.get(item) ?? item));
  if (parent instanceof Map) return new Map([...(parent as Map<unknown, unknown>), ...changes]);
  const descriptors: PropertyDescriptorMap = Object.getOwnPropertyDescriptors(parent);
  for (const [key, value] of changes) descriptors[key as string] = { ...descriptors[key as string], value };
  return Object.create(Object.getPrototypeOf(parent) as object, descriptors) as object;
}
