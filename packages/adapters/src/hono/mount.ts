import { expected } from "@resultant/errors/internal";
import type { Implementation, ResponseOptions } from "@resultant/http";
import { FetchExchange, type Settings, toRoutes } from "@resultant/http/internal";
import type { Context, Env, Hono, MiddlewareHandler, Schema } from "hono";

export type HonoMount = <E extends Env, S extends Schema, Base extends string>(
  app: Hono<E, S, Base>,
  endpoints: readonly Implementation<MiddlewareHandler>[],
) => void;

type Handle = (
  fn: (c: Context) => unknown,
  options: ResponseOptions<never, never>,
) => (c: Context) => unknown;

export const mounter =
  (handle: Handle, settings: Settings): HonoMount =>
  (app, endpoints) => {
    if (typeof app?.on !== "function" || typeof app.fetch !== "function") expected("a Hono app", app);
    for (const route of toRoutes(app, endpoints, settings)) {
      const serve = (c: Context): unknown =>
        route.serve(new FetchExchange(c, c.req.raw), {
          headerNames: () => c.req.raw.headers.keys(),
          body: () => ({ chunks: chunksOf(c) }),
        });
      for (const handler of [...route.middleware, handle(serve, route.options)]) {
        app.on(route.method, route.path, handler as MiddlewareHandler);
      }
    }
  };

async function* chunksOf({ req }: Context): AsyncGenerator<Uint8Array> {
  // Middleware that has read the body left it in Hono's cache.
  if (Object.keys(req.bodyCache).length) yield new Uint8Array(await req.arrayBuffer());
  // Not cancelled when we stop early: on Node, that closes the connection before the response is sent.
  else if (req.raw.body) yield* req.raw.body.values({ preventCancel: true });
}
