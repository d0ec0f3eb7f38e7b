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
 *
 * `exchange` has the headers and the abort signal. `parts` has what only an endpoint needs: the matched path and the
 * body. `context` is passed only by an adapter that has already run the guards.
 */
export function serveRequest(
  endpoint: PreparedEndpoint,
  exchange: Exchange,
  parts: RequestParts,
  context?: object,
): unknown {
  const state: RequestState = {
    exchange,
    parts,
    context,
    url: undefined,
    body: undefined,
    inputs: undefined,
  };

  let outcome = runGuards(endpoint, state);
  outcome = unlessFailed(outcome, () => parseUrl(endpoint, state));
  outcome = unlessFailed(outcome, () => readBody(endpoint, state));
  outcome = unlessFailed(outcome, () => bindInput(endpoint, state));
  return unlessFailed(outcome, () => {
    const returned = callHandler(endpoint, state);
    return whenReady(returned, (result) => filterOutput(endpoint, result));
  });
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

/** Runs `nextStep` after the previous step has finished. If that step failed, returns its failure instead. */
function unlessFailed<Next>(
  previous: StepOutcome,
  nextStep: () => Awaitable<Next>,
): Awaitable<Failure | Next> {
  if (previous === undefined) return nextStep();
  return whenReady<Failure | undefined, Failure | Next>(previous, (failure) => failure ?? nextStep());
}

/** Runs the guards in order. They come first, so nothing is read or validated for a request that they reject. */
function runGuards({ guardRunner }: PreparedEndpoint, state: RequestState): StepOutcome {
  return guardRunner?.(state.exchange).then((result) => {
    if (result.isFailure) return result;
    state.context = result.value;
    return undefined;
  });
}

/** Decodes the path parameters and splits off the query string. Fails if a parameter has invalid percent-encoding. */
function parseUrl({ inputBinder }: PreparedEndpoint, state: RequestState): StepOutcome {
  state.url = inputBinder.parseUrl(state.parts);
  return state.url ? undefined : Result.failure(BAD_URL);
}

/** Reads and parses the body. Fails if it is too large, is malformed or has the wrong media type. */
function readBody({ bodyReader }: PreparedEndpoint, state: RequestState): StepOutcome {
  return bodyReader?.(state.exchange, state.parts).then((result) => {
    if (result.isFailure) return result;
    state.body = result.value;
    return undefined;
  });
}

/** Validates the path parameters, query, headers, cookies and body. Fails with the validation errors of all of them. */
function bindInput({ inputBinder }: PreparedEndpoint, state: RequestState): StepOutcome {
  const { exchange, parts, url, body } = state;
  return whenReady(inputBinder.bind(exchange, parts, url!, body), (result) => {
    if (result.isFailure) return result;
    state.inputs = result.value;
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
