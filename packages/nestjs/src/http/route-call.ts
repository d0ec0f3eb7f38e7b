import { StreamableFile } from "@nestjs/common";
import { handleLateOutcome } from "@resultant/adapters/internal";
import { type Failure, Result, type Success } from "@resultant/domain-abstractions";
import { type Awaitable, isResult, type UnknownResult } from "@resultant/domain-abstractions/internal";
import { DomainError } from "@resultant/errors";
import { kindOf } from "@resultant/errors/internal";
import { type ThrowSite, extractDomainError, type Reply, Responder } from "@resultant/http/internal";
import type { PlatformRequest } from "../contracts/contract-body";
import { ContractCall, type RegisteredContract } from "../contracts/contract-call";
import { runSkippedParsers } from "../contracts/skipped-parsers";
import { getThrownFailure, isOutcome, throwFailure, throwIfFailed } from "../pipeline/throw-failure";
import { assertNoCopiedResults } from "../serialization/copied-results";
import { getPlatform, type Platform } from "./platform";
import { convertStreamableFile } from "./streamable-file";

/** The configuration of one route, read from its decorators. */
export interface RouteConfig {
  readonly responder: Responder;
  readonly handleExceptions: boolean;
  readonly contract: RegisteredContract | undefined;
  /** The default status of a success, from `@HttpCode` or `@ApiResult`. */
  readonly status: number | undefined;
  /** Reduces a failure to what `@ApiResult` documents. Only a route with that decorator has this function. */
  readonly toDocumentedFailure: ((failure: Failure) => Failure) | undefined;
  /** Is called with the status of each success, and warns if `@ApiResult` does not list it. */
  readonly checkStatus: ((status: number) => void) | undefined;
  /** Who sends a success: this library, Nest for `@Render` and `@Redirect`, or Nest's event stream for `@Sse`. */
  readonly sentBy: "library" | "nest" | "sse";
  /** Whether the method returns Results. This starts as a guess from its decorators, and each call updates it. */
  returnsResults: boolean;
}

/** The value that Nest receives in place of a body when the response has already been sent. */
export const ALREADY_SENT: unique symbol = Symbol("already sent");

/**
 * The state of one HTTP request to a route. Interceptors expect a plain value or an exception, so this class unwraps
 * the route's Result for them, keeps it while they run, and sends it when they have finished.
 */
export class RouteCall {
  /** This is the route's responder, unless the request needs a customized one. */
  responder: Responder;
  readonly contract: ContractCall | undefined;
  hasPassedGuards = false;
  #platform: Platform | undefined;
  #hasPreparedBody = false;
  #pendingSuccess: { readonly result: Success<unknown>; readonly body: unknown } | undefined;
  /** The first value that was passed to an interceptor. */
  #firstInterceptedValue: unknown;
  #hasRunHandler = false;
  #hasSeenReturnValue = false;

  constructor(
    readonly route: RouteConfig,
    /** The request, the response and `next`. */
    private readonly args: readonly unknown[],
  ) {
    this.responder = route.responder;
    this.contract =
      route.contract && new ContractCall(route.contract, args[0] as PlatformRequest, this.platform.exchange);
  }

  /** It is created when it is first needed, because a route that returns no Result never needs it. */
  get platform(): Platform {
    return (this.#platform ??= getPlatform(this.args));
  }

  /** Makes `request.body` ready for guards and interceptors. It returns a promise only if there is work left to do. */
  prepareBody(): Promise<void> | undefined {
    if (this.#hasPreparedBody) return undefined;
    this.#hasPreparedBody = true;
    return (
      this.contract?.prepareForNestGuards() ??
      runSkippedParsers(this.args[0] as object, this.args[1] as object)
    );
  }

  /** Runs the pipes and the controller's method. */
  runHandler(handler: () => Promise<unknown>): Promise<unknown> {
    this.#hasRunHandler = true;
    return this.contract ? this.contract.runHandler(handler) : handler();
  }

  /** Returns the value that the next interceptor receives in place of `returned`. Throws if it is a failure. */
  unwrapResult(returned: unknown): unknown {
    // Nest would send a returned error as data, with a success status.
    const isBareError = isOutcome(returned) && !isResult(returned);
    if (isBareError && !this.#pendingSuccess && this.platform.raw.statusCode < 400) throwIfFailed(returned);
    if (this.#hasRunHandler && !this.#hasSeenReturnValue) this.route.returnsResults = isResult(returned);
    this.#hasSeenReturnValue = true;
    const value = isResult(returned) ? this.#storeSuccessOrThrow(returned) : returned;
    this.#firstInterceptedValue ??= value;
    return value;
  }

  /** Throws if the interceptors copied the fields of a Result into `output`. */
  checkInterceptorOutput(output: unknown): void {
    assertNoCopiedResults(this.#firstInterceptedValue, output);
  }

  /** Creates the reply for an exception, which may be a failure that was thrown to stop Nest. */
  createExceptionReply(thrown: unknown, origin?: ThrowSite): Reply {
    const error = extractDomainError(thrown);
    const failure = getThrownFailure(thrown) ?? (error && Result.failure(error));
    const { exchange } = this.platform;
    return failure
      ? this.responder.replyToResultSync(this.#toDocumentedFailure(failure), exchange)
      : this.responder.replyToThrown(thrown, exchange, origin);
  }

  /**
   * Sends the pending success, with the interceptors' `output` as its body. If there is no success and no cached
   * value, it returns `output` for Nest to send.
   */
  sendOutput(output: unknown): unknown {
    this.checkInterceptorOutput(output);
    if (!this.#pendingSuccess) return this.#isCachedValue(output) ? this.#sendCachedValue(output) : output;
    if (this.platform.hasStarted()) {
      this.discardPendingSuccess();
      return ALREADY_SENT;
    }
    const { result, body } = this.#pendingSuccess;
    this.#pendingSuccess = undefined;

    const { status } = this.route;
    const finalResult = status === undefined || result.details?.status ? result : result.withStatus(status);
    this.route.checkStatus?.(finalResult.status.code);
    const finalBody = isContent(body) ? body : output;
    const { settings } = this.responder;
    if (finalBody === result.value && !settings.dto) return this.sendResult(finalResult);
    // The body is replaced through `dto`, so that `location` and `headers` still receive the route's original value.
    return this.sendResult(finalResult, new Responder({ ...settings, dto: () => finalBody }));
  }

  /** Sends `result`, unless the response has already started. */
  sendResult(result: UnknownResult, responder: Responder = this.responder): Awaitable<typeof ALREADY_SENT> {
    const { platform } = this;
    if (platform.hasStarted()) {
      handleLateOutcome(responder, { returned: result }, platform.exchange, platform.raw);
      return ALREADY_SENT;
    }
    const sending = platform.sendResult(
      result.isFailure ? this.#toDocumentedFailure(result) : result,
      responder,
    );
    return sending?.then((): typeof ALREADY_SENT => ALREADY_SENT) ?? ALREADY_SENT;
  }

  /** Drops a success that will not be sent, and closes its stream if it has one. */
  discardPendingSuccess(): void {
    const body = this.#pendingSuccess?.body;
    this.#pendingSuccess = undefined;
    if (isContent(body)) this.responder.reportUnsentOutcome({ returned: Result.success(body) }, undefined);
  }

  /** Returns true if an interceptor skipped the handler, and returned what looks like an earlier success's value. */
  #isCachedValue(value: unknown): boolean {
    if (this.#hasRunHandler || !this.route.returnsResults) return false;
    const { route, platform } = this;
    return (
      value !== undefined &&
      !(value instanceof StreamableFile || value instanceof Uint8Array) &&
      /^(GET|HEAD)$/.test(platform.exchange.method) &&
      platform.raw.statusCode === (route.status ?? 200) &&
      !platform.hasStarted()
    );
  }

  #sendCachedValue(value: unknown): Awaitable<typeof ALREADY_SENT> {
    const { settings } = this.responder;
    // A cached value has already been through `dto`, so the options that expect the original value are skipped.
    const headers = settings.dto && typeof settings.headers === "function" ? undefined : settings.headers;
    return this.sendResult(
      Result.success(value).withStatus(this.route.status ?? 200),
      new Responder({ ...settings, dto: undefined, location: undefined, headers }),
    );
  }

  #toDocumentedFailure(failure: Failure): Failure {
    return this.route.toDocumentedFailure?.(failure) ?? failure;
  }

  /** Keeps a success for later, and returns the value that the interceptors receive. Throws for a failure. */
  #storeSuccessOrThrow(result: UnknownResult): unknown {
    this.discardPendingSuccess();
    if (result.isFailure) return throwFailure(result);
    const { dto } = this.responder.settings;
    // It is stored right away, so that its stream is closed if one of the next steps throws.
    this.#pendingSuccess = { result, body: result.value };
    try {
      if (this.route.toDocumentedFailure) assertNoNestedFailure(result.value);
      // `dto` runs before the interceptors, so that a serializer can still remove fields from its output.
      const value = dto && result.value !== undefined ? dto(result.value) : result.value;
      const body = value instanceof StreamableFile ? convertStreamableFile(value, this.platform) : value;
      this.#pendingSuccess = { result, body };
      return isContent(body) ? undefined : body;
    } catch (thrown) {
      this.discardPendingSuccess();
      return throwFailure(Result.failure(DomainError.fromException(thrown)));
    }
  }
}

/** Throws if the value of a success is a failure. `@ApiResult` checks this at compile time, but not for `any`. */
function assertNoNestedFailure(value: unknown): void {
  if (!isResult(value)) return;
  if (value.isSuccess) return assertNoNestedFailure(value.value);
  throw new TypeError(
    `The success contains a failure, ${value.error.code}. Return the inner Result, or use bind instead of map.`,
    { cause: value.error },
  );
}

/** Returns true for a body that is not JSON, such as a file or a stream. */
const isContent = (value: unknown): boolean => kindOf(value) === "content";
