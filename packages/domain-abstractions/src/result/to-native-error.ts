import type { DomainError, PathSegment } from "@resultant/errors";
import { describeThrown, throwInvalidArgument, withoutUndefined } from "@resultant/errors/internal";
import { findDomainError, isException } from "./checks";
import { isValidationError } from "./validation-error";

/** What `toNativeError` returns. Its `message` is the error's real description, even if that is hidden from clients. */
type NativeError = Error & {
  code: string;
  status: number;
  data?: unknown;
  /** The place in the input that the error is about, if any. */
  path?: readonly PathSegment[];
  /** The members of a validation list. */
  errors?: NativeError[];
};

/**
 * Converts an error, or the error of a failure, to an ordinary `Error` for loggers and error trackers. The whole `cause`
 * chain is converted too. The returned error contains hidden descriptions and data, so never send it to a client.
 *
 * @example
 * logger.error({ err: toNativeError(result) }, "Checkout failed");
 */
export function toNativeError(
  errorOrFailure: DomainError | { readonly isFailure: true; readonly error: DomainError },
): NativeError {
  const error = findDomainError(errorOrFailure);
  if (!error)
    return throwInvalidArgument("a DomainError or a failure (check isFailure first)", errorOrFailure);
  const native = convertError(error, []);
  if (!error.origin) native.stack += getCallerFrames();
  return native;
}

/** `outer` holds the exceptions that the chain has passed through, so that a circular chain ends. */
function convertError(error: DomainError, outer: readonly unknown[]): NativeError {
  const { code, data, path, origin } = error;
  const message = readDescription(error);
  // Some loggers print only the stacks of a chain of causes, so the stack has the code too.
  const stack = `DomainError [${code}]: ${message}${origin ? `\n    at ${origin.file}:${origin.line}:1` : ""}`;
  return Object.assign(
    createError("DomainError", message, stack, convertCause(error.cause, outer)),
    withoutUndefined<Omit<NativeError, keyof Error>>({
      code,
      status: error.status.code,
      data,
      path: path.length > 0 ? path : undefined,
      errors: isValidationError(error)
        ? error.errors.map((member) => convertError(member, outer))
        : undefined,
    }),
  );
}

/** An exception is kept as it is, unless a `DomainError` lies further down its chain. Then it is copied. */
function convertCause(cause: unknown, outer: readonly unknown[]): unknown {
  const error = findDomainError(cause);
  if (error) return convertError(error, outer);
  if (!isException(cause) || outer.includes(cause)) return cause;
  const innerCause = convertCause(cause.cause, [...outer, cause]);
  if (innerCause === cause.cause) return cause;
  const copy = createError(cause.name, cause.message, cause.stack, innerCause);
  return Object.assign(copy, cause, { cause: innerCause });
}

function createError(name: string, message: string, stack: string | undefined, cause: unknown): Error {
  const hidden = { writable: true, configurable: true };
  return Object.defineProperties(new Error(message, cause === undefined ? {} : { cause }), {
    name: { ...hidden, value: name },
    stack: { ...hidden, value: stack },
  });
}

/** A catalog's description function can throw, and that must not keep the error out of the log. */
function readDescription(error: DomainError): string {
  try {
    return error.description;
  } catch (thrown) {
    return `The description of ${error.code} threw an exception: ${describeThrown(thrown)}`;
  }
}

/** Returns the stack frames of the code that called `toNativeError`, each on a new line. */
function getCallerFrames(): string {
  const frames = (new Error().stack ?? "").split("\n").filter((line) => !line.startsWith("Error"));
  return frames
    .slice(2)
    .map((frame) => `\n${frame}`)
    .join("");
}
