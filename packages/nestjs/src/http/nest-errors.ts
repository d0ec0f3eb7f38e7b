import { HttpException } from "@nestjs/common";
import { ValidationResult } from "@resultant/domain-abstractions";
import { DomainError, type PathSegment } from "@resultant/errors";
import { getTypeTag } from "@resultant/errors/internal";
import {
  convertHttpException,
  type Exchange,
  isErrorStatus,
  type ErrorWithHeaders,
  createStatusError,
} from "@resultant/http/internal";
import { NestFastifyExchange } from "./fastify-setup";
import { getMessagePaths } from "./validation-messages";

type Fields = Record<string, unknown>;

/** Converts Nest's `HttpException` to the error to send. Returns `undefined` for any other exception. */
export function recognizeNestError(thrown: unknown, exchange?: Exchange): ErrorWithHeaders | undefined {
  if (!(thrown instanceof HttpException)) return undefined;
  const status = thrown.getStatus();
  if (!isErrorStatus(status)) return { error: DomainError.fromException(thrown) };
  const response: unknown = thrown.getResponse();
  // In `new BadRequestException(otherException)`, the message was not written for clients, so it is not sent.
  if (response instanceof Error || getTypeTag(response) === "Error") {
    return { error: createStatusError(status, undefined, thrown) };
  }

  const { message, ...otherFields } = getBodyThatNestWouldSend(response, status, exchange);
  const validationErrors = status < 500 ? extractValidationErrors(message, [], status) : [];
  if (validationErrors.length > 0) return { error: ValidationResult.withErrors(validationErrors).error };

  const { error } = convertHttpException(thrown, status, message);
  const customFields = Object.entries(otherFields).filter(
    ([name]) => name !== "statusCode" && name !== "error",
  );
  if (customFields.length === 0) return { error };
  const { code, description, category, cause } = error;
  const data = Object.fromEntries(customFields);
  return { error: new DomainError(code, description, { category, status, cause, data }) };
}

/** Applies `toJSON` and Fastify's response schema to an exception's body, so that the fields they hide stay hidden. */
function getBodyThatNestWouldSend(response: unknown, status: number, exchange: Exchange | undefined): Fields {
  const { toJSON } = Object(response) as Fields;
  const json: unknown = typeof toJSON === "function" ? toJSON.call(response, "") : response;
  const body = (getTypeTag(json) === "Object" ? json : { statusCode: status, message: json }) as Fields;
  return exchange instanceof NestFastifyExchange ? exchange.applyResponseSchema(body, status) : body;
}

/**
 * Converts the `message` of a `ValidationPipe` exception to validation errors. It can be an array of strings, strings
 * grouped by field, or class-validator's errors from an `exceptionFactory`. The invalid values are left out.
 */
function extractValidationErrors(message: unknown, path: PathSegment[], status: number): DomainError[] {
  if (getTypeTag(message) === "Object") {
    return Object.entries(message as Fields).flatMap(([field, messages]) =>
      Array.isArray(messages) ? extractValidationErrors(messages, field.split("."), status) : [],
    );
  }
  if (!Array.isArray(message)) return [];
  const paths = getMessagePaths(message);
  return message.flatMap((item: unknown, index) => {
    if (typeof item === "string") {
      return DomainError.validation("Validation.Invalid", item || "is not valid", {
        path: paths?.[index] ?? path,
        status,
      });
    }
    const { property, constraints, children } = Object(item) as Fields;
    const itemPath = typeof property === "string" ? [...path, property] : path;
    return [
      ...extractValidationErrors(Object.values(constraints ?? {}), itemPath, status),
      ...extractValidationErrors(children, itemPath, status),
    ];
  });
}
