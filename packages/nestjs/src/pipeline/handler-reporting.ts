import { Failure } from "@resultant/domain-abstractions";
import { reportFailure, type Responder } from "@resultant/http/internal";
import { getThrownFailure } from "./throw-failure";

/** The failures that the `cqrs` option has created from exceptions. They have already been reported. */
export const failuresCaughtOnBus: WeakSet<object> = new WeakSet();

/**
 * Passes the failure of a handler outside HTTP to `onError`, unless it has been reported already or the client
 * receives all of its details.
 */
export function reportIfFailure(value: unknown, responder: Responder): void {
  if (value instanceof Failure && !failuresCaughtOnBus.has(value)) {
    reportFailure(value, responder.settings, undefined);
  }
}

/** Reports the failure of a guard or a pipe outside HTTP, where no filter of this library may run, and throws it again. */
export function reportAndRethrow(thrown: unknown, responder: Responder): never {
  reportIfFailure(getThrownFailure(thrown), responder);
  throw thrown;
}
