import type { AbstractHttpAdapter } from "@nestjs/core";
import {
  enableResultsInHooks,
  endStreamsOnClose,
  FastifyExchange,
  wrapRouteValidators,
  writeDeferredSuccess,
} from "@resultant/adapters/internal";
import type { FastifyInstance } from "fastify";

/**
 * Lets the app's Fastify hooks and validators reject a request by returning a failure, and passes the value of each
 * success through its `preSerialization` hooks. It does nothing on Express.
 */
export function setUpFastify(adapter: AbstractHttpAdapter): void {
  if (adapter.getType() !== "fastify") return;
  const app = adapter.getInstance<FastifyInstance>();
  enableResultsInHooks(app);
  endStreamsOnClose(app);
  app.addHook("onRoute", function (route) {
    const putWriteHookLast = (): void => {
      const otherHooks = [route.preSerialization ?? []]
        .flat()
        .filter((hook) => hook !== writeDeferredSuccess);
      route.preSerialization = [...otherHooks, writeDeferredSuccess] as never;
    };
    wrapRouteValidators(route, this);
    putWriteHookLast();
    // This runs a second time because a later plugin may add more hooks to the route.
    this.after(putWriteHookLast);
  });
}

/** The exchange for a request to a Nest app that runs on Fastify. */
export class NestFastifyExchange extends FastifyExchange {
  /** Returns the fields of an exception's body that the route's response schema for `status` lets through. */
  applyResponseSchema(body: Record<string, unknown>, status: number): Record<string, unknown> {
    const { raw } = this.reply;
    const originalStatus = raw.statusCode;
    raw.statusCode = status;
    try {
      // A schema that keeps the added `title`, or throws for a missing field, describes the problem details format
      // and not Nest's body. It is then not applied.
      const filtered = JSON.parse(this.reply.serialize({ title: "", ...body }) as string) as typeof body;
      if ("title" in filtered && !("title" in body)) return body;
      // The original message is restored, because a string schema would join `ValidationPipe`'s array of messages.
      return "message" in filtered ? { ...filtered, message: body.message } : filtered;
    } catch {
      return body;
    } finally {
      raw.statusCode = originalStatus;
    }
  }
}
