// Makes a handler's Result match the contract before it is sent, so that undeclared data never reaches the client.

import { Failure, Result, ResultError, Success } from "@resultant/domain-abstractions";
import {
  type Awaitable,
  isValidationError,
  type Schema,
  wrapUnlistedMembers,
} from "@resultant/domain-abstractions/internal";
import { DomainError, listErrors } from "@resultant/errors";
import { copyError } from "@resultant/errors/internal";
import { Content, forbidsBody, closeUnsentStream, withDefaultContentType } from "@resultant/http/internal";
import { createStripper } from "@resultant/validation/internal";
import {
  type EndpointDefinition,
  formatRoute,
  getDefaultStatus,
  getEventSchema,
  methodOf,
} from "../contract/definition";
import { WithHeaders } from "../contract/with-headers";
import { attachHeaders, createHeadersFilter } from "./response-headers";
import { createSchemaFilter } from "./schema-filter";
import { whenReady } from "./when-ready";

export type SuccessFilter = (success: Success<unknown>) => Awaitable<Success<unknown>>;

export type FailureFilter = (failure: Failure) => Failure;

/**
 * Returns a function that passes a success's value and headers through the contract's schemas, and sets the default
 * status if the success has none. That function throws if the value or the headers do not match their schema.
 */
export function createSuccessFilter(definition: EndpointDefinition): SuccessFilter {
  const { output, produces, responseHeaders } = definition;
  // The items of an event stream are filtered one by one, in send-events.ts.
  const applyOutputSchema =
    output && !getEventSchema(output) && createSchemaFilter(output, formatRoute(definition));
  const filterHeaders = createHeadersFilter(definition);
  const isGet = methodOf(definition) === "GET";
  const statusWithValue = getDefaultStatus(definition, false);
  const statusWithoutValue = getDefaultStatus(definition, true);

  function filterValue(value: unknown, { details }: Success<unknown>): Awaitable<Success<unknown>> {
    const status = details?.status ?? (value === undefined ? statusWithoutValue : statusWithValue);
    const toSuccess = (filtered: unknown): Success<unknown> =>
      new Success(filtered, status, details?.location, details?.metadata);
    if (value instanceof Content)
      return toSuccess(produces ? withDefaultContentType(value, produces) : value);
    // Without an output schema to reject a nested failure, a change that failed would get a successful response.
    // A GET may return one, because it may be reporting the outcome of some other operation.
    if (!applyOutputSchema && !isGet && value instanceof Failure) {
      throw new TypeError(
        `The handler of ${formatRoute(definition)} returned a success whose value is a failure. Return the failure itself, or serialize it to send it as data.`,
        { cause: value.error },
      );
    }
    const hasNoBody = value === undefined && (!status.isSuccess || forbidsBody(status.code));
    if (!applyOutputSchema || hasNoBody) return toSuccess(value);
    return whenReady(applyOutputSchema(value), toSuccess);
  }

  async function filterValueAndHeaders(
    value: unknown,
    headers: object,
    success: Success<unknown>,
  ): Promise<Success<unknown>> {
    try {
      const filteredHeaders = await filterHeaders(headers);
      return attachHeaders(await filterValue(value, success), filteredHeaders);
    } catch (thrown) {
      // The value will not be sent, so a stream in it must be closed.
      closeUnsentStream(value);
      throw thrown;
    }
  }

  return (success) => {
    const { value } = success;
    if (value instanceof WithHeaders)
      return filterValueAndHeaders(value.value, value.headers as object, success);
    // The handler set no headers, but the schema may require some or have defaults.
    if (responseHeaders && success.status.isSuccess) return filterValueAndHeaders(value, {}, success);
    return filterValue(value, success);
  };
}

type DataFilter = (data: unknown) => unknown;

/** Many endpoints list the same error. They share its filter, so that a warning about its schema is logged once. */
const dataFilters = /* @__PURE__ */ new WeakMap<Schema, DataFilter>();

function getDataFilter(code: string, schema: Schema): DataFilter {
  if (!dataFilters.has(schema)) dataFilters.set(schema, createStripper(schema, `The data of ${code}`));
  return dataFilters.get(schema)!;
}

/**
 * Returns a function that removes the undeclared fields from the data of a failure's errors, turns an unlisted
 * rollback error into a 500, and hides the unlisted members of a validation list from another service.
 */
export function createFailureFilter({ errors }: Pick<EndpointDefinition, "errors">): FailureFilter {
  const schemasByCode = new Map(listErrors(errors).map(({ code, schema }) => [code, schema]));
  const hasSchemas = [...schemasByCode.values()].some(Boolean);
  // The filters are created now, so that their warnings appear at start-up.
  for (const { code, schema, expose } of listErrors(errors)) {
    if (schema && expose) getDataFilter(code, schema);
  }

  /**
   * The compiler accepts extra properties, so the data may be a whole database row where the schema declares a few
   * fields.
   */
  function removeUndeclaredData(error: DomainError): DomainError {
    if (isValidationError(error))
      return copyError(error, { errors: Object.freeze(error.errors.map(removeUndeclaredData)) });
    const schema = schemasByCode.get(error.code);
    return schema && error.expose
      ? copyError(error, { data: getDataFilter(error.code, schema)(error.data) })
      : error;
  }

  return (failure) => {
    const { error } = failure;
    // A contract does not have to list the rollback error. If it does not, the client gets the 500 that
    // every contract has.
    if (error.code === "Transaction.RolledBack" && !schemasByCode.has(error.code))
      return Result.failure(DomainError.fromException(new ResultError(error)));
    const listed = schemasByCode.has("Remote.Error")
      ? wrapUnlistedMembers(error, (code) => schemasByCode.has(code))
      : error;
    const filtered = hasSchemas ? removeUndeclaredData(listed) : listed;
    return filtered === error ? failure : (failure.mapError(() => filtered) as Failure);
  };
}

type MapThrown = (thrown: unknown) => DomainError | undefined;

/** Wraps the `mapThrown` option, so that its errors are filtered like those of the handler. */
export function filterMappedErrors(mapThrown: MapThrown, filterFailure: FailureFilter): MapThrown {
  return (thrown) => {
    const error = mapThrown(thrown);
    return error && filterFailure(Result.failure(error)).error;
  };
}
