// The checks on the argument of `defineEndpoint`, at compile time and at run time.

import { assertStandardSchema } from "@resultant/domain-abstractions/internal";
import { listErrors } from "@resultant/errors";
import { throwInvalidArgument, getTypeTag, toStatus } from "@resultant/errors/internal";
import type { Rule } from "@resultant/validation";
import { type EndpointDefinition, formatRoute, getEventSchema, methodOf } from "./definition";
import type { AllowedListItem } from "./listed-errors";
import { checkPath } from "./route-path";
import type { CallerInputOr, ParamNames, SchemaOutputOr } from "./schema-types";

/**
 * Causes a compile error for a misspelled member, for `params` that differ from the path, and for rules that do
 * not match the body.
 */
export type CheckEndpointDefinition<Definition extends EndpointDefinition> = {
  readonly params?: CheckParams<
    keyof CallerInputOr<Definition["params"], never>,
    ParamNames<Definition["path"]>
  >;
  readonly rules?: readonly Rule<
    SchemaOutputOr<Definition["body"], never>,
    AllowedListItem<Definition["errors"]>
  >[];
} & {
  readonly [
    Key in Exclude<keyof Definition, keyof EndpointDefinition>
  ]: `'${Key & string}' is not a member of an endpoint`;
};

/** A message for each name that is in only one of the schema and the path, or `unknown` if there is no such name. */
type CheckParams<SchemaNames, PathNames> = string extends SchemaNames
  ? unknown
  : [Exclude<SchemaNames, PathNames> | Exclude<PathNames, SchemaNames>] extends [
        infer Unmatched extends string,
      ]
    ? [Unmatched] extends [never]
      ? unknown
      : `'${Unmatched}' must be both in the path and in params`
    : unknown;

const SCHEMA_KEYS = ["params", "query", "headers", "cookies", "body", "output", "responseHeaders"] as const;

/** Throws a `TypeError` if the definition is malformed or contradicts itself. */
export function checkDefinition(definition: EndpointDefinition): void {
  if (getTypeTag(definition) !== "Object") throwInvalidArgument("{ method, path, errors }", definition);
  const { method, path, body, consumes, rules, output, produces, errors, status = [] } = definition;
  if (typeof method !== "string" || !/^(GET|POST|PUT|PATCH|DELETE)$/i.test(method)) {
    throwInvalidArgument("GET, POST, PUT, PATCH or DELETE as method", method);
  }
  checkPath(path);
  for (const key of SCHEMA_KEYS) if (definition[key] !== undefined) assertStandardSchema(definition[key]);
  // This is called only because it throws for invalid `errors`.
  listErrors(errors);
  if (![undefined, "multipart/form-data", "application/x-www-form-urlencoded"].includes(consumes))
    throwInvalidArgument("multipart/form-data or application/x-www-form-urlencoded as consumes", consumes);

  const throwInvalid = (problem: string): never => {
    throw new TypeError(`${formatRoute(definition)} ${problem}.`);
  };
  if (body && methodOf(definition) === "GET") throwInvalid("cannot have a body. Use query");
  if (rules && !body) throwInvalid("has rules but no body for them to check. Add a body schema");
  if (consumes && !body)
    throwInvalid("sets consumes but has no body schema. Add one that describes the form");
  if (output && produces) throwInvalid("cannot have both output and produces. Remove one of them");
  const streamKey = SCHEMA_KEYS.find((key) => key !== "output" && getEventSchema(definition[key]));
  if (streamKey) throwInvalid(`cannot have an eventStream as ${streamKey}. Only output can be one`);
  if ([status].flat().some((item) => toStatus(item).code >= 400))
    throwInvalid("needs a status below 400. Set an error's status in its catalog");
}
