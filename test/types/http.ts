import express from "express";
import Fastify, { type FastifyTypeProvider } from "fastify";
import { type Context, Hono } from "hono";
import { bearerAuth } from "hono/bearer-auth";
import { validator } from "hono/validator";
import { AsyncResult, type DomainError, Result } from "resultant";
import { expressResults } from "resultant/express";
import { fastifyResults } from "resultant/fastify";
import { honoResults } from "resultant/hono";
import {
  defineEndpoint,
  type HttpOptions,
  mapperFor,
  type ProblemDetails,
  toAction,
  toProblemDetails,
  toResponse,
  type Translations,
} from "resultant/http";
import { z } from "zod";
import { find, named, type NotFound, save, typeOf, type User, UserErrors } from "./fixtures";

declare const user: User;
declare const request: Request;

// toResponse is as synchronous as its argument, and its options know the value.
typeOf(toResponse(find("7"))).is<Response>();
typeOf(toResponse(save(user))).is<Promise<Response>>();
typeOf(toResponse(find("7").toAsync())).is<Promise<Response>>();
toResponse(find("7"), {
  request,
  dto: (value) => typeOf(value).is<User>(),
  location: (value) => `/users/${value.id}`,
  headers: (result) => (result.isSuccess ? { ETag: result.value.id } : undefined),
  customize: (problem, context) => {
    typeOf(context.request?.native).is<Request | undefined>();
    problem.traceId = "1";
  },
});
void toResponse(save(user), { dto: (value) => typeOf(value).is<number>() });
// @ts-expect-error a user has no email
toResponse(find("7"), { dto: (value) => value.email });
// @ts-expect-error a location is text
void toResponse(save(user), { location: (id) => id });
// @ts-expect-error no such option
toResponse(find("7"), { formats: "plain" });
// @ts-expect-error not a Result
toResponse(user);

const found = find("7");
// @ts-expect-error it may be a success
toProblemDetails(found);
if (found.isFailure) typeOf(toProblemDetails(found)).is<ProblemDetails>();

// Translations are checked against the catalogs.
type Texts = Translations<[typeof UserErrors]>;
const translations: Texts = {
  de: {
    "User.NotFound": (data) => (typeOf(data).is<{ id: string }>(), data.id),
    "User.Banned": { title: "Gesperrt", description: "Das Konto ist gesperrt" },
    "Validation.Error": "Die Eingabe ist ungültig",
  },
};
// @ts-expect-error a misspelled code
export const misspelled: Texts = { de: { "User.NotFund": "Fehlt" } };
// @ts-expect-error its data has no name
export const wrongData: Texts = { de: { "User.NotFound": (data: { name: string }) => data.name } };

// A mapper for an entry gets its data, and fits every adapter.
const mappers = [
  mapperFor(UserErrors.NotFound, (error) => (typeOf(error.data).is<{ id: string }>(), { status: 410 })),
  mapperFor("User.Banned", (error) => (typeOf(error.code).is<"User.Banned">(), undefined)),
  mapperFor(UserErrors.EmailExists, { headers: { "Retry-After": 5 } }),
];
// @ts-expect-error a mapper answers at once
mapperFor(UserErrors.Banned, async () => ({ status: 404 }));

// Express: parameters come from an annotation or from `route`.
{
  const app = express();
  const results = expressResults({
    translations,
    mappers,
    onError: (error, { request }) => (typeOf(error).is<DomainError>(), request?.native.ip),
  });
  app.get(
    "/users/:id",
    results.handle((req) => (typeOf(req.params).is<Record<string, string>>(), find("7"))),
  );
  app
    .route("/users/:id")
    .get(results.handle((req) => find(req.params.id), { dto: (value) => typeOf(value).is<User>() }));
  // @ts-expect-error the path has no such parameter
  app.route("/users/:id").get(results.handle((req) => find(req.params.name)));
  express.Router().put(
    "/users/:id",
    express.json(),
    results.handle(
      async (req: express.Request<{ id: string }>) => {
        const current = find(req.params.id);
        return current.isFailure ? current : save(current.value);
      },
      { location: (value) => (typeOf(value).is<number>(), "/") },
    ),
  );
  app.get(
    "/later",
    results.handle(() => AsyncResult.from(save(user)), { dto: (value) => typeOf(value).is<number>() }),
  );
  // @ts-expect-error not a Result
  results.handle(() => user);
  // @ts-expect-error one branch gives nothing
  results.handle((req) => (req.query.id ? find("7") : undefined));
  app.use(results.fallback);
}

// Hono: variables and bindings come from the type argument, and a parameter is a string.
{
  type AppEnv = { Variables: { user: User }; Bindings: { REGION: string } };
  const app = new Hono<AppEnv>();
  const results = honoResults<AppEnv>({
    translations,
    mappers,
    onError: (_, { request }) => request?.native.req.url,
  });
  app.get(
    "/users/:id",
    results.handle(
      (c) => {
        typeOf(c.req.param("id")).is<string>();
        typeOf(c.get("user")).is<User>();
        typeOf(c.env.REGION).is<string>();
        // @ts-expect-error no such variable
        c.get("account");
        return c.req.query("own") ? c.text("own") : find(c.req.param("id"));
      },
      { dto: (value) => typeOf(value).is<User>() },
    ),
  );
  const hasName = validator("json", () => ({ name: "Ada" }));
  app.put(
    "/users/:id",
    hasName,
    results.handle(async (c) => find(c.req.param("id") + c.var.user.id)),
  );
  app.get(
    "/users",
    honoResults().handle(() => find("7")),
  );
  new Hono().basePath("/:org").get(
    "/users/:id",
    honoResults().handle((c) => find(c.req.param("id"))),
  );

  // An annotation gives the exact parameters and the validated input.
  type Renaming = Context<AppEnv, "/users/:id/:note?", { out: { json: { name: string } } }>;
  app.put(
    "/users/:id/:note?",
    hasName,
    results.handle(
      (c: Renaming) => (
        typeOf(c.req.param("note")).is<string | undefined>(),
        named(c.req.valid("json").name)
      ),
      { dto: (value) => typeOf(value).is<string>() },
    ),
  );
  // @ts-expect-error not a Result
  results.handle(() => user);
  app.onError(results.onError).notFound(results.notFound);

  // An endpoint's middleware may give a Result. Where Hono would take one for a response or for `true`, it is refused.
  const ping = defineEndpoint({ method: "GET", path: "/ping", errors: [] });
  const middleware = [(c: Context) => find(c.req.path), bearerAuth({ token: "token" })];
  results.mount(app, [ping.implement(() => Result.success(), { middleware })]);
  // @ts-expect-error a Result is no response
  app.use(async () => find("7"));
  // @ts-expect-error a handler that gives a Result needs `handle`
  app.get("/", () => find("7"));
  // @ts-expect-error a failure is truthy
  bearerAuth({ verifyToken: async (token: string) => find(token) });
}

// Fastify: a route's options go in `config.results`, and `Reply` can be a Result.
{
  const app = Fastify();
  void app.register(fastifyResults, {
    translations,
    mappers,
    onError: (error, { request }) => request?.native.log.error(error),
  });
  // @ts-expect-error no such format
  void app.register(fastifyResults, { format: "xml" });
  app.post("/users", { config: { results: { status: 201, dto: ({ id }: User) => ({ id }) } } }, () =>
    find("7"),
  );
  // @ts-expect-error no such format
  app.post("/users", { config: { results: { format: "xml" } } }, () => find("7"));

  type Route = { Params: { id: string }; Reply: Result<User, NotFound> };
  app.get<Route>("/users/:id", ({ params }) => find(params.id));
  app.get<Route>("/users/:id", ({ params }) => find(params.id).toAsync());
  app.get<Route>("/users/:id", async ({ params }) => find(params.id).toAsync());
  app.get<Route>("/users/:id", ({ params }, reply) => void reply.send(find(params.id)));
  // @ts-expect-error another value
  app.get<Route>("/users/:id", () => Result.success(1));
  // @ts-expect-error another error
  app.get<Route>("/users/:id", () => Result.failure(UserErrors.Banned));

  // A type provider takes the return type from the response schema, so it must be told of Results.
  interface ZodProvider extends FastifyTypeProvider {
    validator: this["schema"] extends z.ZodType ? z.output<this["schema"]> : unknown;
    serializer: this["schema"] extends z.ZodType ? z.input<this["schema"]> : unknown;
  }
  type Given<Provider, Schema> = Provider & { schema: Schema };
  interface WithResults<Provider extends FastifyTypeProvider> extends FastifyTypeProvider {
    validator: Given<Provider, this["schema"]>["validator"];
    serializer: Result<Given<Provider, this["schema"]>["serializer"]>;
  }
  const schema = { params: z.object({ id: z.string() }), response: { 200: z.object({ name: z.string() }) } };
  const provided = app.withTypeProvider<WithResults<ZodProvider>>();
  provided.get("/users/:id", { schema }, async ({ params }) => find(params.id));
  // @ts-expect-error the value does not fit the schema
  provided.get("/users/:id", { schema }, () => Result.success({ name: 1 }));
}

// The errors of `mapThrown` are added to an action's type. Options that merely allow it change nothing.
export async function readMappedAction(shared: HttpOptions) {
  const mapThrown = (thrown: unknown) => (thrown instanceof RangeError ? UserErrors.NameRequired : undefined);
  const mapped = await toAction(find, { mapThrown, onFailure: (_, { status }) => status.toFixed() })("7");
  if (mapped.isFailure)
    typeOf(mapped.error.code).is<"User.NotFound" | "User.NameRequired" | "Error.Exception">();
  const unmapped = await toAction(find, shared)("7");
  if (unmapped.isFailure) typeOf(unmapped.error.code).is<"User.NotFound" | "Error.Exception">();
}
// @ts-expect-error mapThrown returns an error, not a failure
toAction(find, { mapThrown: () => Result.failure(UserErrors.NameRequired) });
// @ts-expect-error an action has no request
toAction(find, { requestId: true });
