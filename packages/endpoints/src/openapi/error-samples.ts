// Creates an example of each error that an endpoint can respond with, and passes it through the code that builds real
// responses. The OpenAPI document is based on those samples, so it reflects every option of the server.

import { Result, ValidationResult } from "@resultant/domain-abstractions";
import { DomainError, type ErrorDeclaration, type ErrorSource, listErrors } from "@resultant/errors";
import { createSampleErrors } from "@resultant/errors/internal";
import {
  BAD_FORM,
  BAD_JSON,
  BAD_MEDIA_TYPE,
  BAD_URL,
  createFailureReply,
  FetchExchange,
  isJsonType,
  type Settings,
  createStatusError,
} from "@resultant/http/internal";
import { type EndpointDefinition, methodOf } from "../contract/definition";
import { getParamNames } from "../contract/route-path";
import { addInputLocation } from "../server/input-binder";
import { createBodyTooLargeError, DEFAULT_MAX_BODY_SIZE } from "../server/request-body";

/** The response that the server sends for one error. */
interface RenderedError {
  readonly code: string;
  readonly status: number;
  readonly headerNames: string[];
  readonly mediaType: string | undefined;
  /** It is `undefined` if the response has no body, or if the `write` function of a custom format failed. */
  readonly body: unknown;
  /** It is true if the body is in the configured error format, and false if a mapper wrote its own. */
  readonly usesFormat: boolean;
}

export interface ErrorSample extends RenderedError {
  /** It is true for a list of errors that a handler might return. The schema allows it, but it may never occur. */
  readonly isHypothetical: boolean;
  /** The error's catalog entry, if the endpoint or the `errors` option lists it. */
  readonly declaration?: ErrorDeclaration | undefined;
}

/** Returns a sample response for each error that an endpoint can respond with. */
export function createErrorSamples(
  definition: EndpointDefinition,
  settings: Settings,
  includes401: boolean,
  sharedErrors: readonly ErrorSource[],
): ErrorSample[] {
  const knownErrors = [
    ...listInputErrors(definition),
    ...listSingleErrors(definition, settings, includes401),
  ];
  const otherSharedErrors = createSampleErrors(sharedErrors).filter(
    ({ code }) => !knownErrors.some((error) => error.code === code),
  );
  const declarations = new Map(
    [...listErrors(sharedErrors), ...listErrors(definition.errors)].map((each) => [each.code, each]),
  );
  const toSample = (error: DomainError, errorSettings: Settings): ErrorSample => ({
    ...renderError(error, definition, errorSettings),
    isHypothetical: false,
    declaration: declarations.get(error.code),
  });
  return [
    ...knownErrors.map((error) => toSample(error, settings)),
    // An endpoint's `status` option does not apply to the errors of `mapThrown`.
    ...otherSharedErrors.map((error) => toSample(error, { ...settings, status: undefined })),
    ...listHypotheticalErrors(definition).map((error) => ({
      ...renderError(error, definition, settings),
      isHypothetical: true,
    })),
  ];
}

/** Returns an example of the error for invalid input, or nothing if the endpoint has no input schema. */
function listInputErrors(definition: EndpointDefinition): DomainError[] {
  const location = (["body", "query", "params", "headers", "cookies"] as const).find(
    (key) => definition[key],
  );
  if (!location) return [];
  const error = DomainError.validation("Validation.Invalid", "The value is not valid", { path: ["field"] });
  return [ValidationResult.withErrors([addInputLocation(error, location)]).error];
}

/** Returns one error for each code that the contract lists, and for each that the server itself can add. */
function listSingleErrors(
  definition: EndpointDefinition,
  settings: Settings,
  includes401: boolean,
): DomainError[] {
  const listed = createSampleErrors(definition.errors);
  const builtIn: DomainError[] = [];
  if (definition.body) {
    builtIn.push(
      definition.consumes ? BAD_FORM : BAD_JSON,
      createBodyTooLargeError(settings.maxBodySize ?? DEFAULT_MAX_BODY_SIZE),
      BAD_MEDIA_TYPE,
    );
  } else if (getParamNames(definition.path).length) {
    builtIn.push(BAD_URL);
  }
  // Fastify limits the length of a path parameter, by default to 100 characters.
  if (getParamNames(definition.path).length) builtIn.push(createStatusError(414));
  if (includes401) builtIn.push(createStatusError(401));
  builtIn.push(DomainError.fromException(new Error("An example")));
  return [...listed, ...builtIn.filter(({ code }) => !listed.some((error) => error.code === code))];
}

/**
 * Returns the validation lists that a handler could build from its listed errors, one for each status that such a list
 * could have. Whether the handler ever builds one is not known at run time.
 */
function listHypotheticalErrors(definition: EndpointDefinition): DomainError[] {
  const errorsByStatus = new Map(
    createSampleErrors(definition.errors).map((error) => [error.status.code, error]),
  );
  const onePerStatus = [...errorsByStatus.values()];
  const clientErrors = onePerStatus.filter(({ status }) => status.isClientError);
  const singleStatusLists = onePerStatus.map((error) => [error]);
  const mixedStatusLists = [clientErrors, onePerStatus].filter((errors) => errors.length > 1);
  return [...singleStatusLists, ...mixedStatusLists].map(
    (errors) => ValidationResult.withErrors(errors).error,
  );
}

/** The id in every example, so that the document is the same each time it is generated. */
const EXAMPLE_REQUEST_ID = "6f1c0b9e-52d4-4a7b-9c3e-8d2a41f7e605";

/** Builds the response for `error` as the server would, but without calling `onError` or `onFailure`. */
function renderError(error: DomainError, definition: EndpointDefinition, settings: Settings): RenderedError {
  let usesFormat = false;
  const sampleSettings: Settings = {
    ...settings,
    onError: () => undefined,
    onFailure: undefined,
    // The example of an exception stands for those that `mapThrown` leaves alone.
    mapThrown: undefined,
    requestId: settings.requestId && (() => EXAMPLE_REQUEST_ID),
    // An example must not publish the file paths in a stack trace.
    includeExceptionDetails: false,
    // `customize` is called only for a body in the configured format.
    customize: (problem, context) => {
      usesFormat = true;
      return settings.customize?.(problem, context);
    },
  };
  const request = new Request(`http://localhost${definition.path.replaceAll(":", "")}`, {
    method: methodOf(definition),
  });
  const exchange = new FetchExchange(request, request);
  const { status, headers, body } = createFailureReply(Result.failure(error), sampleSettings, exchange);

  const customType =
    usesFormat && typeof settings.format === "object" ? settings.format.mediaType : undefined;
  const sentType = String(headers["content-type"]);
  // A custom format's `write` may need data that the sample does not have. The server then falls back to problem
  // details, which is not what clients get for a real error.
  const isFallback =
    customType !== undefined && sentType !== customType && sentType === "application/problem+json";
  const text = typeof body === "string" && !isFallback ? body : undefined;
  return {
    code: error.code,
    status,
    headerNames: Object.keys(headers).filter((name) => name !== "content-type" && name !== "content-length"),
    mediaType: typeof body === "string" ? (customType ?? sentType) : undefined,
    body: text !== undefined && isJsonType(customType ?? "application/json") ? JSON.parse(text) : text,
    usesFormat,
  };
}
