import { type } from "arktype";
import express, { type Request, type RequestHandler } from "express";
import fastify, { type FastifyReply, type FastifyRequest } from "fastify";
import { Hono } from "hono";
import { etag } from "hono/etag";
import { AsyncResult, DomainError, Result } from "resultant";
import { type Client, createClient } from "resultant/client";
import { expressResults } from "resultant/express";
import { fastifyResults } from "resultant/fastify";
import { honoResults } from "resultant/hono";
import { defineEndpoint, file, toOpenApi } from "resultant/http";
import { rule, sameAs } from "resultant/validation";
import * as v from "valibot";
import { z } from "zod";
import { find, named, save, typeOf, UserErrors } from "./fixtures.js";

const User = z.object({ id: z.string(), name: z.string() });

const getUser = defineEndpoint({
  method: "GET",
  path: "/users/:id",
  output: User,
  errors: [UserErrors.NotFound],
});
const rename = defineEndpoint({
  method: "PUT",
  path: "/teams/:team/users/:id",
  params: z.object({ team: z.coerce.number(), id: z.string() }),
  query: v.object({ notify: v.optional(v.boolean(), false) }),
  headers: type({ "X-Tenant": "string" }),
  body: z.object({ name: z.string().transform((name) => name.length) }),
  errors: [UserErrors.NotFound, UserErrors.NameRequired],
});
const events = defineEndpoint({
  method: "GET",
  path: "/events",
  query: z.object({ page: z.number().default(1) }),
  output: z.array(z.object({ at: z.date(), note: z.string().optional() })),
  errors: [],
});
const invoice = defineEndpoint({ method: "GET", path: "/invoice", produces: "text/csv", errors: [] });

// A handler gets parsed inputs.
const implemented = getUser.implement(({ params, body }) => {
  typeOf(params).is<{ id: string }>();
  typeOf(body).is<undefined>();
  return find(params.id);
});
rename.implement(async ({ params, query, headers, body, signal }) => {
  typeOf(params).is<{ team: number; id: string }>();
  typeOf(query.notify).is<boolean>();
  typeOf(headers["X-Tenant"]).is<string>();
  typeOf(body).is<{ name: number }>();
  typeOf(signal).is<AbortSignal>();
  return Result.collect({ user: find(params.id), name: named("") });
});
getUser.implement(({ params }) => AsyncResult.try(async () => find(params.id)), {
  location: (user) => getUser.url(user),
});
getUser.implement<Request>(({ request }) => find(request.native.hostname));
invoice.implement(() => Result.success(file("a,b")));

// Literals in its value keep their types.
const Status = z.object({ state: z.enum(["on", "off"]), pair: z.tuple([z.number(), z.string()]) });
const status = defineEndpoint({ method: "GET", path: "/status", output: Status, errors: [UserErrors] });
status.implement(() => Result.success({ state: "on", pair: [1, "a"] }));
status.implement(async ({ signal }) =>
  Result.success({ state: signal.aborted ? "off" : "on", pair: [1, "a"] }),
);
status.implement(() => find("").map(() => ({ state: "on", pair: [1, "a"] })));

// It cannot give an error that is not listed.
// @ts-expect-error NameRequired is not listed
getUser.implement(({ params }) => find(params.id).check(() => named("")));
// @ts-expect-error EmailExists is not listed
getUser.implement(({ params }) => AsyncResult.from(find(params.id)).check(save));
// @ts-expect-error nor inside a validation list
getUser.implement(() => Result.collect([find(""), named("")]).map(([user]) => user));
// @ts-expect-error an open error could be anything
getUser.implement((): Result<{ id: string; name: string }> => find(""));
// @ts-expect-error the code is listed, but with other data
getUser.implement(() => Result.failure(DomainError.notFound("User.NotFound", "")));
// @ts-expect-error nor from one branch of an async handler
getUser.implement(async ({ params }) => (params.id ? find(params.id) : Result.failure(UserErrors.Banned)));
// @ts-expect-error nor when the request's type is named
getUser.implement<Request>(() => Result.failure(UserErrors.Banned));
// @ts-expect-error the value lacks a field of the output
getUser.implement(() => Result.success({ id: "7" }));
// @ts-expect-error a file is promised
invoice.implement(() => Result.success("a,b"));

// The compiler's message names the code.
declare const refusal: Parameters<
  typeof getUser.implement<unknown, never, Result<never, typeof UserErrors.Banned>>
>[0];
refusal satisfies "The handler can fail with User.Banned, which is not in the contract's errors";

// Mistakes in a contract.
// @ts-expect-error the schema names another parameter
defineEndpoint({ method: "GET", path: "/:id", params: z.object({ key: z.string() }), errors: [] });
// @ts-expect-error a misspelled member
defineEndpoint({ method: "GET", path: "/", qeury: z.object({}), errors: [] });
// @ts-expect-error errors are required
defineEndpoint({ method: "GET", path: "/" });
const Passwords = z.object({ password: z.string(), again: z.string() });
const post = { method: "POST", path: "/", body: Passwords } as const;
const notBanned = rule(["password"], (form: { password: string }) => form.password !== "", UserErrors.Banned);
defineEndpoint({ ...post, rules: [sameAs("again", "password"), notBanned], errors: [UserErrors] });
// @ts-expect-error the body has no such field
defineEndpoint({ ...post, rules: [sameAs("agian", "password")], errors: [] });
// @ts-expect-error the rule's error is not listed
defineEndpoint({ ...post, rules: [notBanned], errors: [] });

// url
getUser.url({ id: 7 });
rename.url({ team: 1, id: "7" }, { notify: true });
events.url({}, { page: 2 });
invoice.url();
// @ts-expect-error the parameter is missing
getUser.url();
// @ts-expect-error a number is declared, though the schema would coerce
rename.url({ team: "1", id: "7" });

// Each adapter takes its own middleware only.
const expressAuth: RequestHandler = (_request, _response, next) => next();
const onExpress = getUser.implement(() => find(""), { middleware: [expressAuth] });
const onHono = getUser.implement(() => find(""), { middleware: [etag()] });
const onFastify = getUser.implement(() => find(""), { middleware: [async () => {}, { config: {} }] });
expressResults().mount(express(), [implemented, onExpress]);
expressResults().mount(express.Router(), [implemented]);
honoResults().mount(new Hono<{ Variables: { user: string } }>().basePath("/api"), [implemented, onHono]);
fastify().register(fastifyResults, { endpoints: [implemented, onFastify] });
const hook = async (request: FastifyRequest, reply: FastifyReply) => void reply.header("x-id", request.id);
const endpoints = [
  getUser.implement<FastifyRequest>(({ request }) => find(request.native.id), {
    middleware: [hook, (request) => request.log.info(""), { config: {} }],
  }),
];
fastify().register(fastifyResults, { endpoints });
// @ts-expect-error Express middleware on Hono
honoResults().mount(new Hono(), [onExpress]);
// @ts-expect-error a contract with no handler
honoResults().mount(new Hono(), [getUser]);
toOpenApi({ getUser, implemented, rename }, { info: { title: "API", version: "1" } });

// The client has each endpoint's own errors, and JSON's types.
const client = createClient({ getUser, rename, events, invoice }, { baseUrl: "/api" });
client.getUser({ params: { id: "7" } }).matchCode((user) => typeOf(user).is<{ id: string; name: string }>(), {
  "User.NotFound": (error) => typeOf(error.data).is<{ id: string }>(),
  "Validation.Error": (error) => error.errors,
  "Remote.Error": (error) => error.data.status,
  "Remote.Malformed": () => 0,
  "Remote.Unreachable": () => 0,
});
client.events().map(([event]) => typeOf(event!.at).is<string>());
client.events({ query: { page: 2 } }, { signal: AbortSignal.abort() });
client.invoice().map((blob) => typeOf(blob).is<Blob>());
const call = { params: { team: 1, id: "7" }, headers: { "X-Tenant": "a" } };
client.rename({ ...call, body: { name: "Ada" } }).map((value) => typeOf(value).is<unknown>());
// @ts-expect-error the body is missing
client.rename(call);
// @ts-expect-error the body is the schema's input, not its output
client.rename({ ...call, body: { name: 3 } });
// @ts-expect-error the parameters are missing
client.getUser();
// @ts-expect-error it takes no body
client.getUser({ params: { id: "7" }, body: {} });
// @ts-expect-error another endpoint's error
client.getUser({ params: { id: "7" } }).recoverFrom("User.NameRequired", () => null);

// A module of contracts may export other things.
const fromModule = createClient({ UserErrors, User, getUser }, { baseUrl: "/api" });
fromModule.getUser({ params: { id: "7" } });
// @ts-expect-error a schema is no call
typeOf(fromModule.User);

// A recursive type has no end, and the compiler must not look for one.
const Json = z.object({ data: z.json() });
const json = defineEndpoint({
  method: "PUT",
  path: "/",
  body: Json.extend({ n: z.coerce.number() }),
  output: Json,
  errors: [],
});
json.implement(({ body }) => Result.success({ data: [body.data, { n: 1 }] }));
// @ts-expect-error JSON has no functions
json.implement(() => Result.success({ data: [() => 1] }));
createClient({ json }, { baseUrl: "/" })
  .json({ body: { data: { a: [1] }, n: 1 } })
  .map(({ data }): z.core.util.JSONType => data);

// A caller gives the input side, and for a coerced field its type, at any depth.
const search = defineEndpoint({
  method: "GET",
  path: "/",
  query: z
    .object({ page_size: z.coerce.number(), f: z.object({ ids: z.array(z.coerce.number()) }).optional() })
    .transform(({ page_size, f }) => ({ pageSize: page_size, f })),
  errors: [],
});
const searching = createClient({ search }, { baseUrl: "/" });
searching.search({ query: { page_size: 1, f: { ids: [1] } } });
// @ts-expect-error the name is that of the output
searching.search({ query: { pageSize: 1 } });
// @ts-expect-error a number is declared
searching.search({ query: { page_size: {} } });
// @ts-expect-error and in the nested list too
searching.search({ query: { page_size: 1, f: { ids: [{}] } } });

// A coerced field that is then transformed takes the type that it is coerced to.
const Wrapped = z.coerce.number().transform((n) => ({ n }));
const count = defineEndpoint({
  method: "GET",
  path: "/",
  query: z.object({
    one: Wrapped,
    rows: z.array(z.object({ n: Wrapped.nullable() })).optional(),
    byName: z.record(z.string(), Wrapped).optional(),
    pair: z.tuple([Wrapped, z.string()]).optional(),
    text: z.coerce.number().transform(String).optional(),
  }),
  errors: [],
});
const counting = createClient({ count }, { baseUrl: "/" });
counting.count({
  query: { one: 1, rows: [{ n: 1 }, { n: null }], byName: { a: 1 }, pair: [1, "a"], text: 1 },
});
counting.count({ query: { one: 1, text: "1" } });
// @ts-expect-error this is the output of the transform
counting.count({ query: { one: { n: 1 } } });
// @ts-expect-error and so is this
counting.count({ query: { one: 1, rows: [{ n: { n: 1 } }] } });

// A header that the client sends itself is optional on a call.
declare const token: string | undefined;
const tenant = { params: { team: 1, id: "7" }, body: { name: "" } };
createClient({ rename }, { baseUrl: "/", headers: { "x-tenant": "a" } }).rename(tenant);
createClient({ rename }, { baseUrl: "/", headers: () => (token ? { "X-Tenant": token } : {}) }).rename(
  tenant,
);
createClient({ rename }, { baseUrl: "/", headers: async () => new Headers() }).rename({ ...tenant, ...call });
// @ts-expect-error it sends another
createClient({ rename }, { baseUrl: "/", headers: { authorization: token } }).rename(tenant);
// @ts-expect-error it sends none
client.rename(tenant);
export const annotated: Client<{ rename: typeof rename }> = createClient(
  { rename },
  { baseUrl: "/", headers: { "x-tenant": "a" } },
);

// A listed status that has no body is a success with no value.
const cached = defineEndpoint({ method: "GET", path: "/", output: User, status: [200, 304], errors: [] });
createClient({ cached }, { baseUrl: "/" })
  .cached()
  .map((user) => typeOf(user).is<{ id: string; name: string } | undefined>());
