// The path of a request through an endpoint. Start with `serveRequest`; its steps follow in the order in which they run.

import { type Failure, Result } from "@resultant/domain-abstractions";
import { type Awaitable, isResult } from "@resultant/domain-abstractions/internal";
import { BAD_URL, type Exchange } from "@resultant/http/internal";
import type { UnvalidatedBody } from "./body-formats";
import type { GuardRunner } from "./guards";
import type { InputBinder, Inputs, ParsedUrl, RequestParts } from "./input-binder";
import type { FailureFilter, SuccessFilter } from "./output-filters";
import type { BodyReader } from "./request-body";
import { whenReady } from "./when-ready";

/**
 * Takes a request through an endpoint, and returns the Result that the adapter turns into a response.
 *
 * The first step that fails ends the request with its failure. The return value is a promise only if some step is
 * asynchronous. An exception from the handler is not caught here, but left to the adapter.
 */
export function serveRequest(
  endpoint: PreparedEndpoint,
  exchange: Exchange,
  parts: RequestParts,
  context?: object,
): unknown {
  const request: RequestState = {
    exchange,
    parts,
    context,
    url: undefined,
    body: undefined,
    inputs: undefined,
  };

  return runStepsFrom(0, endpoint, request);
}

const STEPS_BEFORE_HANDLER = [runGuards, parseUrl, readBody, bindInput];

/** Runs the steps from `index` on, and then the handler. It waits only for a step that returns a promise. */
function runStepsFrom(index: number, endpoint: PreparedEndpoint, request: RequestState): unknown {
  const step = STEPS_BEFORE_HANDLER[index];
  if (!step) return whenReady(callHandler(endpoint, request), (result) => filterOutput(endpoint, result));
  const outcome = step(endpoint, request);
  if (outcome === undefined) return runStepsFrom(index + 1, endpoint, request);
  return whenReady(outcome, (failure) => failure ?? runStepsFrom(index + 1, endpoint, request));
}

/** What the steps need from an endpoint. It is built once, when the endpoint is mounted. */
export interface PreparedEndpoint {
  /** It is `undefined` if there are no guards to run. */
  readonly guardRunner: GuardRunner | undefined;
  /** It is `undefined` if the contract has no body. */
  readonly bodyReader: BodyReader | undefined;
  readonly inputBinder: InputBinder;
  readonly handler: (input: never) => unknown;
  readonly successFilter: SuccessFilter;
  readonly failureFilter: FailureFilter;
}

/** One request. Each step before the handler stores what it produces here, for the later steps. */
interface RequestState {
  readonly exchange: Exchange;
  readonly parts: RequestParts;
  /** Set by `runGuards`, or by an adapter that has run the guards itself. */
  context: object | undefined;
  /** Set by `parseUrl`. */
  url: ParsedUrl | undefined;
  /** Set by `readBody`. */
  body: UnvalidatedBody | undefined;
  /** Set by `bindInput`. */
  inputs: Inputs | undefined;
}

/** The failure that ends the request, or `undefined` to continue with the next step. */
type StepOutcome = Awaitable<Failure | undefined>;

/** Runs the guards in order. They come first, so nothing is read or validated for a request that they reject. */
function runGuards({ guardRunner }: PreparedEndpoint, request: RequestState): StepOutcome {
  return guardRunner?.(request.exchange).then((result) => {
    if (result.isFailure) return result;
    request.context = result.value;
    return undefined;
  });
}

/** Decodes the path parameters and splits off the query string. Fails if a parameter has invalid percent-encoding. */
function parseUrl({ inputBinder }: PreparedEndpoint, request: RequestState): StepOutcome {
  request.url = inputBinder.parseUrl(request.parts);
  return request.url ? undefined : Result.failure(BAD_URL);
}

/** Reads and parses the body. Fails if it is too large, is malformed or has the wrong media type. */
function readBody({ bodyReader }: PreparedEndpoint, request: RequestState): StepOutcome {
  return bodyReader?.(request.exchange, request.parts).then((result) => {
    if (result.isFailure) return result;
    request.body = result.value;
    return undefined;
  });
}

/** Validates the path parameters, query, headers, cookies and body. Fails with the validation errors of all of them. */
function bindInput({ inputBinder }: PreparedEndpoint, request: RequestState): StepOutcome {
  const { exchange, parts, url, body } = request;
  return whenReady(inputBinder.bind(exchange, parts, url!, body), (result) => {
    if (result.isFailure) return result;
    request.inputs = result.value;
    return undefined;
  });
}

/** Calls the handler with the validated input, and returns whatever it returns. */
function callHandler({ handler }: PreparedEndpoint, { exchange, context, inputs }: RequestState): unknown {
  const { params, query, headers, cookies, body } = inputs!;
  const input = { params, query, headers, cookies, body, context, request: exchange };
  return handler(Object.defineProperty(input, "signal", LAZY_SIGNAL) as never);
}

/**
 * `signal` is a getter because creating an `AbortSignal` takes time and few handlers read it. It is an own,
 * enumerable property so that `{ ...input }` keeps it.
 */
const LAZY_SIGNAL: PropertyDescriptor = {
  enumerable: true,
  configurable: true,
  get(this: { request: Exchange }) {
    return this.request.signal;
  },
};

/** Removes what the contract does not declare from the handler's Result. Any other value is left to the adapter. */
function filterOutput({ successFilter, failureFilter }: PreparedEndpoint, returned: unknown): unknown {
  if (!isResult(returned)) return returned;
  return returned.isSuccess ? successFilter(returned) : failureFilter(returned);
}
