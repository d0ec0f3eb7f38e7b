import type { Catalog, ErrorDefinition } from "./catalog-types";
import type { CheckDefinitions, TypedCallbacks, DefinitionWithoutCallbacks } from "./definition-checks";
import { type DomainError, ErrorFromFields } from "./domain-error";
import type { CheckCode } from "./error-code";
import { type ErrorFields, type ErrorTraits, toErrorFields } from "./error-options";
import { KIND } from "./brand";
import { throwInvalidArgument } from "./invalid-argument";
import { getTypeTag } from "./object-types";
import type { Schema } from "./standard-schema";

/**
 * The fields that a factory has besides its `code`. Other installed copies read them too, so their names must not
 * change.
 */
export interface FactoryInternals {
  readonly fields: ErrorFields;
  readonly example: unknown;
  readonly schema?: Schema | undefined;
}

/**
 * Declares the errors of one entity. Each gets the code `<entity>.<name>`.
 *
 * @example
 * const UserErrors = defineErrors("User", {
 *   NameRequired: { category: "validation", description: "A name is required" },
 *   NotFound: { category: "notFound", description: (d: { id: string }) => `No user has id ${d.id}` },
 * });
 */
export function defineErrors<
  const Entity extends string,
  const Definitions extends Record<string, DefinitionWithoutCallbacks>,
  Data = unknown,
>(
  entity: CheckCode<`${Entity}.Type`, Entity>,
  entries: Definitions & CheckDefinitions<Definitions> & TypedCallbacks<Data>,
): Catalog<Entity, Definitions>;
export function defineErrors(entity: string, entries: Record<string, ErrorDefinition>): object {
  if (typeof entity !== "string") throwInvalidArgument('an entity like "User"', entity);
  if (getTypeTag(entries) !== "Object")
    throwInvalidArgument(`an object with the errors of ${entity}`, entries);
  const catalog = Object.entries(entries).map(([name, entry]) => [
    name,
    createEntry(`${entity}.${name}`, entry),
  ]);
  return Object.freeze(Object.fromEntries(catalog) as object);
}

function createEntry(code: string, definition: ErrorDefinition): object {
  if (getTypeTag(definition) !== "Object") throwInvalidArgument(`{ description } for ${code}`, definition);
  const { description, example, schema, retryAfter } = definition;
  const hasDescriptionFunction = typeof description === "function";
  if (!schema && !hasDescriptionFunction)
    return new ErrorFromFields(toErrorFields(code, description, definition as ErrorTraits), undefined);
  // A factory's `description` and `retryAfter` may be functions. They are validated with placeholders, and put back
  // afterwards.
  const traits = typeof retryAfter === "function" ? { ...definition, retryAfter: 0 } : definition;
  const fields = {
    ...toErrorFields(code, hasDescriptionFunction ? "" : description, traits as ErrorTraits),
    text: description,
    retryAfter,
  };
  const factory = (data: unknown): DomainError => new ErrorFromFields(fields, data);
  return Object.freeze(Object.assign(factory, { code, fields, example, schema, [KIND]: "factory" }));
}
