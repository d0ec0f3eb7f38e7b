import { defineErrors, Result } from "@resultant/domain-abstractions";
import { defineEndpoint, defineGuard, type ServerOptions, toOpenApi } from "@resultant/endpoints";
import { z } from "zod";
import { createClient } from "../../../client/src";
import { faultsOf } from "../../../endpoints/test/openapi/conforms";
import { SERVERS } from "./servers";

const Errors = defineErrors("App", {
  BadToken: { category: "unauthorized", description: "Sign in again" },
  Missing: { category: "notFound", description: () => "It is missing", schema: z.object({ id: z.string() }) },
  StoreDown: { category: "unavailable", description: "The store is down" },
});
const row = { id: "7", password: "secret" };
const ERRORS_BY_MESSAGE = { token: Errors.BadToken, missing: Errors.Missing(row), down: Errors.StoreDown };

const SignedIn = defineGuard({ name: "signedIn", errors: [Errors.BadToken], challenge: "Bearer" });
const contracts = {
  fail: defineEndpoint({ method: "GET", path: "/fail/:how", errors: [Errors.Missing] }),
  guarded: defineEndpoint({ method: "GET", path: "/guarded", guards: [SignedIn], errors: [] }),
};
const endpoints = [
  contracts.fail.implement(({ params }) => Promise.reject(new Error(params.how))),
  contracts.guarded.implement(() => Result.success()),
];

describe.each(Object.entries(SERVERS))("%s", (_, start) => {
  const onFailure = jest.fn();
  const options: ServerOptions = {
    guards: [SignedIn.implement(() => Promise.reject(new Error("token")))],
    mapThrown: (thrown) => ERRORS_BY_MESSAGE[(thrown as Error).message as keyof typeof ERRORS_BY_MESSAGE],
    requestId: true,
    onError: () => undefined,
    onFailure,
  };
  let baseUrl: string;
  beforeAll(async () => void (baseUrl = await start(endpoints, options)));
  beforeEach(() => onFailure.mockClear());

  const callClient = (how: string) => createClient(contracts, { baseUrl }).fail({ params: { how } });

  test("an error of mapThrown that the contract lists is typed in the client, and has the request id", async () => {
    const result = await callClient("missing");
    expect(result.error.code).toBe("App.Missing");
    expect(onFailure.mock.calls).toEqual([
      [expect.anything(), expect.objectContaining({ status: 404, requestId: result.metadata.requestId })],
    ]);
    expect(result.metadata.requestId).toEqual(expect.any(String));
  });

  test("an error of mapThrown that the contract does not list is a Remote.Error", async () => {
    const { error } = await callClient("down");
    expect(error).toMatchObject({ code: "Remote.Error", transient: true, data: { code: "App.StoreDown" } });
  });

  test("an error of mapThrown loses the data that its schema does not declare", async () => {
    const response = await fetch(`${baseUrl}/fail/missing`);
    expect(((await response.json()) as { data: unknown }).data).toEqual({ id: "7" });
  });

  test("a guard's exception that is mapped to a 401 has the guard's challenge", async () => {
    const { status, headers } = await fetch(`${baseUrl}/guarded`);
    expect([status, headers.get("www-authenticate")]).toEqual([401, "Bearer"]);
  });

  test("the OpenAPI document describes each response", async () => {
    const info = { title: "App", version: "1" };
    const document = toOpenApi(contracts, { ...options, info, errors: [Errors.StoreDown] });
    for (const how of ["missing", "down", "bug"])
      expect(await faultsOf(await fetch(`${baseUrl}/fail/${how}`), document, "get", "/fail/{how}")).toEqual(
        [],
      );
  });
});
