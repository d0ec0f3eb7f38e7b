import { once } from "node:events";
import { type IncomingMessage, request } from "node:http";
import { AsyncResult, defineErrors, Result } from "@resultant/domain-abstractions";
import { defineEndpoint, defineGuard } from "@resultant/endpoints";
import { z } from "zod";
import { createClient } from "../../../client/src";
import { SERVERS } from "./servers";

const AuthErrors = defineErrors("Auth", {
  Required: { category: "unauthorized", description: "Sign in first" },
  NotAdmin: { category: "forbidden", description: "Only for admins" },
});

const SignedIn = defineGuard({
  name: "signedIn",
  errors: [AuthErrors.Required],
  challenge: "Bearer",
}).provides<{ user: string }>();
const Admin = defineGuard({ name: "admin", needs: [SignedIn], errors: [AuthErrors.NotAdmin] });
const Visitor = defineGuard({ name: "visitor", errors: [] }).provides<{ user?: string }>();
const Odd = defineGuard({ name: "odd", errors: [], challenge: "Odd" });

const ODD = {
  throws: () => Promise.reject(Object.assign(new Error("secret"), { statusCode: 401 })),
  false: () => Result.success(false),
  null: () => Result.success(null),
  instance: () => Result.success(new (class Session {})()),
  redirect: () => Result.redirect("/login"),
  true: () => true,
  nothing: () => undefined,
  raised: () => Result.failure(AuthErrors.Required).throwIfFailure(),
};

const ran: string[] = [];
const guards = [
  Admin.implement(
    ({ context }) => (ran.push("admin"), Result.create(context.user === "root", AuthErrors.NotAdmin)),
  ),
  SignedIn.implement(({ request }) => {
    ran.push("signedIn");
    const found = Result.fromNullable(request.header("authorization"), AuthErrors.Required);
    return AsyncResult.from(found).map((user) => ({ user }));
  }),
  Visitor.implement(({ cookies }) => Result.success({ user: cookies.user })),
  Odd.implement(({ request }) => ODD[request.header("x-how")!]()),
];

const guarded = (path, list, rest = {}) =>
  defineEndpoint({ method: "POST", path, guards: list, errors: [], ...rest });
const contracts = {
  me: guarded("/me", [SignedIn], { body: z.object({}).optional() }),
  admin: guarded("/admin", [Admin]),
  both: guarded("/both", [SignedIn, Admin]),
  visit: guarded("/visit", [Visitor]),
  odd: guarded("/odd", [Odd]),
};
const endpoints = Object.values(contracts).map((contract) =>
  contract.implement(({ context }) => (ran.push("handler"), Result.success(context))),
);

describe.each(Object.entries(SERVERS))("guards on %s", (_, start) => {
  const onError = jest.fn();
  let baseUrl: string;
  beforeAll(async () => void (baseUrl = await start(endpoints, { guards, onError })));
  beforeEach(() => {
    ran.length = 0;
    onError.mockClear();
  });
  const post = (path: string, headers = {}) => fetch(baseUrl + path, { method: "POST", headers });

  it("give the handler what they provide", async () => {
    expect(await (await post("/me", { authorization: "ada" })).json()).toEqual({ user: "ada" });
  });

  it("refuse a stranger with the challenge, and the client gets the typed error", async () => {
    const response = await post("/me");
    expect([response.status, response.headers.get("www-authenticate")]).toEqual([401, "Bearer"]);
    expect((await createClient(contracts, { baseUrl }).admin()).error.code).toBe("Auth.Required");
    expect(ran).not.toContain("handler");
  });

  it("refuse a stranger before any of the body has come", async () => {
    const headers = { "content-type": "application/json", "content-length": "100" };
    const outgoing = request(`${baseUrl}/me`, { method: "POST", headers, agent: false });
    outgoing.on("error", () => undefined).flushHeaders();
    const [response] = (await once(outgoing, "response")) as [IncomingMessage];
    outgoing.destroy();
    expect(response.statusCode).toBe(401);
  });

  it.each(["/admin", "/both"])("run once each on %s, after those that they need", async (path) => {
    expect((await post(path, { authorization: "root" })).status).toBe(201);
    expect(ran).toEqual(["signedIn", "admin", "handler"]);
    const refused = await post(path, { authorization: "ada" });
    expect([refused.status, refused.headers.get("www-authenticate")]).toEqual([403, null]);
  });

  it("can make signing in optional, and read a cookie", async () => {
    expect(await (await post("/visit")).json()).toEqual({});
    expect(await (await post("/visit", { cookie: "a=1; user=Zo%C3%AB; user=other" })).json()).toEqual({
      user: "Zoë",
    });
  });

  it.each([
    ["throws", "secret"],
    ["false", "as the value of the guard odd"],
    ["null", "as the value of the guard odd"],
    ["instance", "as the value of the guard odd"],
    ["redirect", "A guard or middleware returned a redirect"],
    ["true", "a Result from the guard odd"],
    ["nothing", "a Result from the guard odd"],
  ])("are a reported 500 for the answer %s, and the handler never runs", async (how, cause) => {
    const response = await post("/odd", { "x-how": how });
    expect([response.status, ran]).toEqual([500, []]);
    expect(await response.text()).not.toContain(cause);
    expect(onError.mock.calls.map(([error]) => error.cause.message)).toEqual([
      expect.stringContaining(cause),
    ]);
  });

  it("take a thrown failure for a refusal", async () => {
    const response = await post("/odd", { "x-how": "raised" });
    expect([response.status, response.headers.get("www-authenticate")]).toEqual([401, "Odd"]);
  });

  const namesake = defineGuard({ name: "signedIn", errors: [] }).implement(() => Result.success());
  it.each([
    [undefined, "has the guard signedIn, which has no implementation"],
    [[guards[0], namesake], "has the guard signedIn, which has no implementation"],
    [[...guards, Admin.implement(() => Result.success())], "The guard admin has two implementations"],
    [[SignedIn], "guard.implement(check)"],
  ])("must each have one implementation at start-up (%#)", async (given, message) => {
    await expect(start([endpoints[1]!], { guards: given as never })).rejects.toThrow(message);
  });
});
