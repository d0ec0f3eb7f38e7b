import auth from "@fastify/auth";
import { AsyncResult, Result } from "@resultant/domain-abstractions";
import { DomainError } from "@resultant/errors";
import Fastify, { type FastifyInstance, type RouteShorthandOptions } from "fastify";
import { fastifyResults } from "../src/fastify";

const refusal = Result.forbidden("Members only");
const hidden = DomainError.fromException(new Error("secret"));

/** The answer of a guarded route, whose options `setUp` gives. */
async function ask(setUp: (app: FastifyInstance) => unknown, app = Fastify()) {
  const reported: DomainError[] = [];
  const handler = jest.fn(async () => ({ data: "guarded" }));
  await app.register(fastifyResults, { onError: (error) => reported.push(error) });
  app.get("/", ((await setUp(app)) ?? {}) as RouteShorthandOptions, handler);
  const { statusCode: status, body } = await app.inject("/");
  return { status, body, calls: handler.mock.calls.length, reported };
}

const REFUSED = { status: 403, body: expect.stringContaining("Members only"), calls: 0, reported: [] };
const PASSED = { status: 200, body: '{"data":"guarded"}', calls: 1, reported: [] };

describe.each(["onRequest", "preParsing", "preValidation", "preHandler"])("the hook %s", (name) => {
  const places: [string, (app: FastifyInstance, hook: unknown) => unknown][] = [
    ["the app", (app, hook) => void app.addHook(name as "onRequest", hook as never)],
    ["a route", (_, hook) => ({ [name]: hook })],
    [
      "a later plugin's onRoute",
      (app, hook) => void app.addHook("onRoute", (route) => void Object.assign(route, { [name]: [hook] })),
    ],
  ];

  test.each(places)("of %s refuses by giving a failure, and passes by giving a success", async (_, add) => {
    for (const hook of [
      () => refusal,
      async () => refusal,
      () => AsyncResult.from(refusal),
      async () => refusal.error,
    ])
      expect(await ask((app) => add(app, hook))).toEqual(REFUSED);
    for (const hook of [() => Result.success(1), async () => Result.success(1)])
      expect(await ask((app) => add(app, hook))).toEqual(PASSED);
  });
});

test("a hook of an inner scope refuses too, and its hidden error is reported and not sent", async () => {
  const reported: DomainError[] = [];
  const app = Fastify();
  await app.register(fastifyResults, { onError: (error) => reported.push(error) });
  app.register(async (inner) => {
    inner.addHook("preHandler", async () => Result.failure(hidden));
    inner.get("/", async () => "guarded");
  });
  const { statusCode, body } = await app.inject("/");
  expect([statusCode, reported]).toEqual([500, [hidden]]);
  expect(body).not.toMatch(/secret|guarded/);
});

test("a preSerialization hook that gives a failure replaces the response", async () => {
  expect(await ask(() => ({ preSerialization: async () => refusal }))).toEqual({ ...REFUSED, calls: 1 });
});

test("a hook that has called done, or has answered, is not second-guessed by what it returns", async () => {
  const calling = (_: unknown, __: unknown, done: () => void) => refusal.tapError(() => done());
  expect(await ask(() => ({ onRequest: calling }))).toEqual(PASSED);
  const answering: RouteShorthandOptions["onRequest"] = (_, reply) => (
    reply.send(Result.notFound()),
    refusal
  );
  expect(await ask(() => ({ onRequest: answering }))).toMatchObject({ status: 404, calls: 0 });
});

test("Fastify still refuses an async hook that takes done", async () => {
  const hook = async (_: unknown, __: unknown, done: () => void) => done();
  await expect(ask((app) => app.addHook("onRequest", hook))).rejects.toThrow(/too many arguments/);
});

test("done with a success or an AsyncResult is a 500 that says what to do", async () => {
  for (const passed of [Result.success(), AsyncResult.from(refusal)]) {
    const onRequest = (_: unknown, __: unknown, done: (given: unknown) => void) => done(passed);
    const { status, calls, reported } = await ask(() => ({ onRequest }));
    expect([status, calls]).toEqual([500, 0]);
    expect(reported[0]!.description).toMatch(/pass on only a failure/);
  }
});

test("a validator of the app's own compiler refuses by giving a failure, at once or later", async () => {
  const schema = { querystring: {} };
  const askWith = (validator: unknown) => [
    ask(() => ({ schema, validatorCompiler: () => validator })),
    ask((app) => (app.setValidatorCompiler(() => validator as never), { schema })),
  ];
  for (const validator of [() => refusal, async () => refusal])
    expect(await Promise.all(askWith(validator))).toEqual([REFUSED, REFUSED]);
  for (const validator of [() => Result.success({}), async () => Result.success({}), () => true])
    expect(await Promise.all(askWith(validator))).toEqual([PASSED, PASSED]);
  const plain = Object.assign(() => false, { errors: [{ instancePath: "/a", message: "is odd" }] });
  expect(await askWith(plain)[0]).toMatchObject({ status: 400, body: expect.stringContaining("is odd") });
});

describe.each(["before", "after"])("a check of @fastify/auth, registered %s the plugin,", (order) => {
  async function askWith(checks: unknown[]) {
    const app = Fastify();
    if (order === "before") await app.register(auth);
    return ask(async () => {
      if (order === "after") await app.register(auth);
      return { preHandler: app.auth(checks as never) };
    }, app);
  }
  const [fails, passes] = [async () => refusal, async () => Result.success()];

  test("refuses by giving a failure", async () => {
    expect(await askWith([fails])).toEqual(REFUSED);
    expect(await askWith([() => refusal])).toEqual(REFUSED);
    expect(await askWith([[passes, fails]])).toEqual(REFUSED);
  });

  test("refuses by giving a success that holds false", async () => {
    expect(await askWith([async () => Result.success(false)])).toMatchObject({ status: 403, calls: 0 });
  });

  test("leaves the next check its turn", async () => {
    expect(await askWith([fails, passes])).toEqual(PASSED);
  });
});

test("an async hook whose success holds null lets the request in, and is warned of once", async () => {
  const warn = jest.spyOn(console, "warn").mockImplementation(() => undefined);
  const optionalUser = async () => Result.success(null);
  for (let times = 2; times--;) expect(await ask(() => ({ onRequest: optionalUser }))).toEqual(PASSED);
  expect(warn.mock.calls).toEqual([[expect.stringMatching(/onRequest hook optionalUser.*return a failure/)]]);
  warn.mockRestore();
});
