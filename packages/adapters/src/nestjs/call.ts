import { StreamableFile } from "@nestjs/common";
import { type Failure, Result, ResultError, type Success } from "@resultant/domain-abstractions";
import { isResult, type Outcome } from "@resultant/domain-abstractions/internal";
import { DomainError } from "@resultant/errors";
import { kindOf } from "@resultant/errors/internal";
import { discard, Responder } from "@resultant/http/internal";
import { tooLate } from "../node/too-late";
import { refuseFlattened } from "./flattened";
import type { Platform } from "./platform";
import { toContent } from "./streamable-file";

/** What a route's decorators say. */
export interface Route {
  readonly responder: Responder;
  /** From `@HttpCode`. */
  readonly status: number | undefined;
  /** With `@Render`, `@Redirect` or `@Sse`, a success's value is Nest's to use. */
  readonly isWrittenByNest: boolean;
}

/** Stands for a response that was written already. */
export const ANSWERED: unique symbol = Symbol("answered");

/**
 * One request on its way out through the interceptors. They get what they would from any route, a value or an
 * exception, so the Result waits here until they are done.
 */
export class Call {
  #success: { readonly result: Success<unknown>; readonly body: unknown } | undefined;
  #failure: { readonly result: Failure; readonly thrown: ResultError } | undefined;
  /** The first value that an interceptor was given. */
  #shown: unknown;

  constructor(
    readonly route: Route,
    readonly platform: Platform,
  ) {}

  /** What the next interceptor gets in place of `returned`. For a failure, it throws. */
  open(returned: unknown): unknown {
    const value = isResult(returned) ? this.#hold(returned) : returned;
    this.#shown ??= value;
    return value;
  }

  /** The failure that `open` threw as `thrown`, if it did. */
  failureBehind(thrown: unknown): Failure | undefined {
    return this.#failure?.thrown === thrown ? this.#failure?.result : undefined;
  }

  /** Sends the success, with what the interceptors made of its value. Without one, `value` is Nest's to send. */
  async close(value: unknown): Promise<unknown> {
    refuseFlattened(this.#shown, value);
    if (!this.#success) return value;
    const { result, body } = this.#success;
    const { responder, status } = this.route;
    const sent = isContent(body) ? body : value;
    if (this.platform.hasStarted()) return ANSWERED;
    this.#success = undefined;
    // `location` and `headers` still get the value as the route returned it.
    return this.send(
      status === undefined || result.details?.status ? result : result.withStatus(status),
      new Responder({ ...responder.settings, dto: () => sent }),
    );
  }

  /** Writes `result`, unless the response has started. */
  async send(result: Outcome, responder: Responder = this.route.responder): Promise<typeof ANSWERED> {
    const { platform } = this;
    if (platform.hasStarted()) {
      tooLate(responder, { returned: result }, platform.exchange, platform.raw);
    } else {
      const reply = await responder.reply(result, platform.exchange);
      if (platform.hasStarted()) discard(reply);
      else platform.write(reply);
    }
    return ANSWERED;
  }

  /** Closes the stream of a success that will not be sent. */
  release(): void {
    const body = this.#success?.body;
    this.#success = undefined;
    if (isContent(body)) this.route.responder.reportLate({ returned: Result.success(body) }, undefined);
  }

  #hold(result: Outcome): unknown {
    this.release();
    if (result.isFailure) return this.#fail(result);
    const { dto } = this.route.responder.settings;
    this.#success = { result, body: result.value };
    try {
      // Before the interceptors, so that a serializer has the last word on what `dto` makes.
      const made = dto && result.value !== undefined ? dto(result.value) : result.value;
      const body = made instanceof StreamableFile ? toContent(made, this.platform) : made;
      this.#success = { result, body };
      return isContent(body) ? undefined : body;
    } catch (thrown) {
      this.release();
      return this.#fail(Result.failure(DomainError.fromException(thrown)));
    }
  }

  #fail(result: Failure): never {
    this.#failure = { result, thrown: new ResultError(result.error) };
    throw this.#failure.thrown;
  }
}

const isContent = (value: unknown): boolean => kindOf(value) === "content";
