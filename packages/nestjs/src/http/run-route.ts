// Runs an HTTP route once its guards have passed. A route that returns no Result is left to Nest.

import { isResult } from "@resultant/domain-abstractions/internal";
import { isObservable, Observable, type Subscriber } from "rxjs";
import { type Destination, forwardEmittedValues, mapEmittedValues } from "../pipeline/emitted-values";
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
    if (sentBy === "library") return sendOnCompletion(call, output);
    const values = unwrapResults(call, output);
    return sentBy === "sse" ? endWithErrorEvent(call, values) : values;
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
 * Sends the route's Result when `output` ends, and then emits `ALREADY_SENT` or a promise of it. Nest awaits the last
 * value, and ignores the others.
 */
function sendOnCompletion(call: RouteCall, output: Observable<unknown>): Observable<unknown> {
  return new Observable((subscriber) => {
    const sender = new LastValueSender(call, subscriber);
    const unwrapResult = (value: unknown): unknown => call.unwrapResult(value);
    subscriber.add(forwardEmittedValues(output, sender, unwrapResult, markAsHttpException));
    return () => call.discardPendingSuccess();
  });
}

/** Passes the values on, and remembers the last one, which becomes the response when the Observable completes. */
class LastValueSender implements Destination {
  #hasValue = false;
  #lastValue: unknown;

  constructor(
    private readonly call: RouteCall,
    private readonly subscriber: Subscriber<unknown>,
  ) {}

  get closed(): boolean {
    return this.subscriber.closed;
  }

  next(value: unknown): void {
    this.#hasValue = true;
    this.#lastValue = value;
    this.subscriber.next(value);
  }

  error(thrown: unknown): void {
    this.#endWith(() => handleException(this.call, thrown));
  }

  complete(): void {
    if (this.#hasValue) this.#endWith(() => this.call.sendOutput(this.#lastValue));
    else this.subscriber.complete();
  }

  #endWith(getLastValue: () => unknown): void {
    if (this.closed) return;
    try {
      this.subscriber.next(getLastValue());
      this.subscriber.complete();
    } catch (thrown) {
      this.subscriber.error(thrown);
    }
  }
}
