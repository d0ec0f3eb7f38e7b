import { Failure, Result } from "@resultant/domain-abstractions";
import {
  type Awaitable,
  isResult,
  isThenable,
  runUntilAborted,
} from "@resultant/domain-abstractions/internal";
import { DomainError } from "@resultant/errors";
import { describeValue } from "@resultant/errors/internal";
import { classifyThrown, extractDomainError, type ThrowSite, toSourceFailure } from "./classify-thrown";
import { type ChunkReader, isChunkReader } from "./content/chunk-reader";
import { createFailureProblem, createFailureReply } from "./failure/failure-reply";
import { reportFailure, runRethrowHook } from "./failure/failure-reporter";
import type { ErrorWithHeaders, FrameworkErrorRecognizer } from "./framework-errors";
import type { Exchange } from "./message/exchange";
import { toReplyHeaders } from "./message/headers";
import { type Reply, toHeadReply } from "./message/reply";
import type { AnyOptions } from "./options/options";
import { type Settings, toSettings } from "./options/settings";
import { closeUnsentStream, createSuccessReply, type DraftReply } from "./success-reply";

/**
 * Converts whatever a handler returns or throws to a reply. A success goes to `createSuccessReply`. Everything else
 * becomes a failure and goes to `createFailureReply`. The methods throw or reject only with what the `rethrow`
 * option throws.
 */
export class Responder {
  constructor(
    readonly settings: Settings,
    private readonly recognizeFrameworkError: FrameworkErrorRecognizer = () => undefined,
  ) {}

  /** Returns a responder in which the options of one route or call override these settings. */
  withOptions(options: AnyOptions | undefined): Responder {
    if (options === undefined) return this;
    return new Responder(toSettings(options, this.settings), this.recognizeFrameworkError);
  }

  /**
   * Returns the reply to a Result, a promise of one or an `AsyncResult`. It returns a promise only if it has to wait,
   * for the result or for the first chunk of a stream.
   */
  replyToResult(returned: unknown, exchange: Exchange | undefined): Awaitable<Reply> {
    if (!isResult(returned) && isThenable(returned)) {
      return Promise.resolve(returned).then(
        (result) => this.replyToResult(result, exchange),
        (thrown) => this.replyToThrown(thrown, exchange),
      );
    }
    const draft = this.createDraft(returned, exchange);
    if (!isChunkReader(draft.body) || exchange?.method === "HEAD") return this.finishDraft(draft, exchange);
    return this.finishAfterFirstChunk(draft, draft.body, exchange);
  }

  /** Returns the reply to a Result synchronously. If its stream fails to start, the body is cut off instead of a 500. */
  replyToResultSync(result: unknown, exchange: Exchange | undefined): Reply {
    return this.finishDraft(this.createDraft(result, exchange), exchange);
  }

  /** Returns the reply to any thrown value. */
  replyToThrown(thrown: unknown, exchange: Exchange | undefined, site?: ThrowSite): Reply {
    const error = extractDomainError(thrown);
    if (error) return this.replyToResultSync(Result.failure(error), exchange);
    runRethrowHook(thrown, this.settings, exchange);
    return this.replyToFrameworkError(
      classifyThrown(thrown, this.recognizeFrameworkError, exchange, site),
      exchange,
    );
  }

  /** Returns the reply to a framework's error, with that error's headers. The `status` option does not apply to it. */
  replyToFrameworkError({ error, headers }: ErrorWithHeaders, exchange: Exchange | undefined): Reply {
    const settings = this.settings.status ? { ...this.settings, status: undefined } : this.settings;
    const reply = createFailureReply(Result.failure(error), settings, exchange);
    // Where both have the same header, that of the reply wins.
    const mergedHeaders = toReplyHeaders(reply.headers, toReplyHeaders(headers));
    return this.finishDraft({ ...reply, headers: mergedHeaders } as DraftReply, exchange);
  }

  /** Handles an outcome that can no longer be sent: reports a failure or an exception, or closes a success's stream. */
  reportUnsentOutcome(
    outcome: { thrown: unknown } | { returned: unknown },
    exchange: Exchange | undefined,
  ): void {
    const result = "thrown" in outcome ? this.toFailure(outcome.thrown, exchange) : outcome.returned;
    // The client never sees this failure, so it is reported as a 500 would be, whatever its status.
    if (result instanceof Failure) reportFailure(result, this.settings, exchange, 500);
    else if (isResult(result) && result.isSuccess) closeUnsentStream(result.value);
  }

  private toFailure(thrown: unknown, exchange: Exchange | undefined): Failure {
    return Result.failure(
      extractDomainError(thrown) ?? classifyThrown(thrown, this.recognizeFrameworkError, exchange).error,
    );
  }

  /** A value that is not a Result, and a success that cannot be serialized, are answered as `Error.Exception`. */
  private createDraft(result: unknown, exchange: Exchange | undefined): DraftReply {
    let failure: Failure;
    try {
      if (!isResult(result))
        throw new TypeError(`Expected a Result from the handler, but got ${describeValue(result)}.`);
      if (result.isSuccess) return createSuccessReply(result, this.settings, exchange);
      failure = result;
    } catch (thrown) {
      if (isResult(result) && result.isSuccess) closeUnsentStream(result.value);
      failure = Result.failure(DomainError.fromException(thrown));
    }
    runRethrowHook(failure, this.settings, exchange);
    return createFailureReply(failure, this.settings, exchange) as DraftReply;
  }

  /** Waits for the first chunk before any header is sent, so that a stream that cannot start gets an error response. */
  private async finishAfterFirstChunk(
    draft: DraftReply,
    reader: ChunkReader,
    exchange: Exchange | undefined,
  ): Promise<Reply> {
    const signal = exchange?.signal;
    // Not every server cancels a body that it drops. The listener is never removed, as the signal ends with the request.
    signal?.addEventListener("abort", () => reader.close(), { once: true });
    try {
      await runUntilAborted(signal, () => reader.prime());
      return this.finishDraft(draft, exchange);
    } catch (thrown) {
      reader.close();
      return this.replyToResultSync(toSourceFailure(thrown), exchange);
    }
  }

  /** Opens a body's stream. A failure halfway is sent as a problem if the format allows that, or else only reported. */
  private openStream(reader: ChunkReader, exchange: Exchange | undefined): ReadableStream<Uint8Array> {
    return reader.toStream((thrown) => {
      if (!reader.formatProblem) return void this.reportUnsentOutcome({ thrown }, exchange);
      // The response has started, so there is no framework left that `rethrow` could pass an exception to.
      const settings = { ...this.settings, rethrow: undefined };
      return reader.formatProblem(createFailureProblem(toSourceFailure(thrown), settings, exchange));
    });
  }

  /** Opens the body's stream, sets the length of an empty body, and removes the body for a `HEAD` request. */
  private finishDraft(draft: DraftReply, exchange: Exchange | undefined): Reply {
    const reply = isChunkReader(draft.body)
      ? { ...draft, body: this.openStream(draft.body, exchange) }
      : (draft as Reply);
    // Without a length, some servers use chunked encoding for an empty body.
    // RFC 9110 forbids this length on a 204 or a 304.
    if (reply.body === undefined && reply.status !== 204 && reply.status !== 304)
      reply.headers["content-length"] = "0";
    return exchange?.method === "HEAD" && !reply.deferredBody ? toHeadReply(reply) : reply;
  }
}
