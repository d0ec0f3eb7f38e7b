// Runs an HTTP route once its guards have passed. A route that returns no Result is left to Nest.

import { isResult } from "@resultant/domain-abstractions/internal";
import { isObservable, Observable } from "rxjs";
import { mapEmittedValues } from "../pipeline/emitted-values";
import { markAsHttpException } from "../pipeline/http-exception";
import { adaptInterceptorInputs, type InterceptorChain } from "../pipeline/interceptor-chain";
import { getThrownFailure, isOutcome } from "../pipeline/throw-failure";
import type { RouteCall } from "./route-call";
import { endWithErrorEvent, toEventSource } from "./server-sent-events";

/** Runs the interceptors and the method, and resolves to what Nest must send. */
export function runRoute(call: RouteCall, chain: InterceptorChain): Promise<unknown> {
  const bodyReady = call.prepareBody();
  if (bodyReady) return bodyReady.then(() => runRoute(call, chain));
  call.hasPassedGuards = true;
  if (!call.contract) return runChain(call, chain);
  return call.contract
    .runGuards()
    .then((failure) => (failure ? call.sendResult(failure) : runChain(call, chain)));
}

function runChain(call: RouteCall, chain: InterceptorChain): Promise<unknown> {
  const { sentBy } = call.route;
  const runHandler = (): Promise<unknown> => {
    const returned = call.runHandler(chain.handler);
    return sentBy === "sse" ? returned.then(toEventSource) : returned;
  };
  const interceptors = adaptInterceptorInputs(chain.interceptors, (input) => unwrapResults(call, input));
  return chain.run(interceptors, runHandler).then(
    (output) => handleOutput(call, output),
    (thrown) => handleException(call, thrown),
  );
}

/** Replaces each success with its value and a failure with an error, which is what interceptors and Nest expect. */
const unwrapResults = (call: RouteCall, values: Observable<unknown>): Observable<unknown> =>
  mapEmittedValues(values, (value) => call.unwrapResult(value), markAsHttpException);

function handleOutput(call: RouteCall, output: unknown): unknown {
  const { sentBy } = call.route;
  if (isObservable(output)) {
    const values = unwrapResults(call, output);
    if (sentBy === "nest") return values;
    return sentBy === "sse" ? endWithErrorEvent(call, values) : sendOnCompletion(call, values);
  }
  if (!isOutcome(output)) return output;
  if (sentBy !== "library") return call.unwrapResult(output);
  if (isResult(output) && output.isFailure) return call.sendResult(output);
  try {
    return call.sendOutput(call.unwrapResult(output));
  } catch (thrown) {
    return handleException(call, thrown);
  }
}

/** A returned failure is not an exception, so it is sent here and never reaches the app's exception filters. */
function handleException(call: RouteCall, thrown: unknown): unknown {
  const failure = call.route.sentBy === "library" && getThrownFailure(thrown);
  if (failure) return call.sendResult(failure);
  throw thrown;
}

/**
 * Sends the route's Result when `values` ends, and then emits `ALREADY_SENT` or a promise of it. Nest awaits the last
 * value, and ignores the others.
 */
function sendOnCompletion(call: RouteCall, values: Observable<unknown>): Observable<unknown> {
  return new Observable((subscriber) => {
    let last: { readonly value: unknown } | undefined;
    const endWith = (getLastValue: () => unknown): void => {
      try {
        subscriber.next(getLastValue());
        subscriber.complete();
      } catch (thrown) {
        subscriber.error(thrown);
      }
    };
    const subscription = values.subscribe({
      next(value) {
        last = { value };
        subscriber.next(value);
      },
      error: (thrown) => endWith(() => handleException(call, thrown)),
      complete: () => (last ? endWith(() => call.sendOutput(last!.value)) : subscriber.complete()),
    });
    return () => {
      subscription.unsubscribe();
      call.discardPendingSuccess();
    };
  });
}
