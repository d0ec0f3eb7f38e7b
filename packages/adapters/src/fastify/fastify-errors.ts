import { ValidationResult } from "@resultant/domain-abstractions";
import { DomainError, type PathSegment } from "@resultant/errors";
import {
  BAD_JSON,
  BAD_MEDIA_TYPE,
  BAD_URL,
  convertHttpException,
  isErrorStatus,
  type ErrorWithHeaders,
  BODY_TOO_LARGE,
} from "@resultant/http/internal";
import type { FastifyError, FastifySchemaValidationError } from "fastify";
import { InvalidRequest } from "./fastify-validators";

const ERRORS_BY_FASTIFY_CODE = new Map([
  ["FST_ERR_CTP_INVALID_JSON_BODY", BAD_JSON],
  ["FST_ERR_CTP_EMPTY_JSON_BODY", BAD_JSON],
  ["FST_ERR_CTP_BODY_TOO_LARGE", BODY_TOO_LARGE],
  ["FST_ERR_CTP_INVALID_MEDIA_TYPE", BAD_MEDIA_TYPE],
  ["FST_ERR_BAD_URL", BAD_URL],
]);

/** Converts an exception from Fastify or its plugins to the error to send. Returns `undefined` for any other. */
export function recognizeFastifyError(thrown: object): ErrorWithHeaders | undefined {
  if (thrown instanceof InvalidRequest) return { error: thrown.error };
  const { name, code, statusCode, message, validation, validationContext, headers } = thrown as FastifyError &
    Pick<ErrorWithHeaders, "headers">;

  if (code === "FST_ERR_VALIDATION" && validation?.length) {
    // If the message leaves out the issues, the app's `schemaErrorFormatter` has hidden them on purpose.
    if (!message.includes(validation[0]!.message ?? "")) {
      return convertHttpException(thrown, isErrorStatus(statusCode) ? statusCode : 400, message);
    }
    const requestPart = validationContext === "querystring" ? "query" : validationContext;
    const errors = validation.map((issue) => convertSchemaIssue(issue, requestPart));
    return { error: ValidationResult.withErrors(errors).error };
  }

  const knownError = ERRORS_BY_FASTIFY_CODE.get(code);
  if (knownError) return { error: knownError };

  // @fastify/rate-limit throws a plain `Error`. If it were treated as unexpected, every limited request
  // would be logged.
  if (statusCode === 429 && /^Rate limit exceeded, retry in [\w ]+$/.test(message)) {
    return convertHttpException(thrown, 429, message);
  }

  if (name !== "FastifyError" || !isErrorStatus(statusCode)) return undefined;
  if (statusCode === 500) return { error: DomainError.fromException(thrown) };
  return convertHttpException(thrown, statusCode, message, headers);
}

/** Converts one issue from Fastify's schema validation to a validation error. */
function convertSchemaIssue(
  { instancePath, message, params }: FastifySchemaValidationError,
  requestPart: string | undefined,
): DomainError {
  // `instancePath` is a JSON Pointer, such as "/address/city".
  const path: PathSegment[] = (instancePath ?? "")
    .split("/")
    .slice(1)
    .map((name) => name.replaceAll("~1", "/").replaceAll("~0", "~"));
  const missingProperty = params?.missingProperty;
  const property = missingProperty ?? params?.additionalProperty;
  if (typeof property === "string") path.push(property);

  const code = missingProperty === undefined ? "Validation.Invalid" : "Validation.Required";
  return DomainError.validation(code, message ?? "is not valid", { path, data: { in: requestPart } });
}
