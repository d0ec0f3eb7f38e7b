// Runs the manual's recipes for other libraries with those libraries. docs.test.ts compiles them. Those that need a
// browser are in integration/tanstack-query.test.ts.

import { createTRPCClient, httpLink } from "@trpc/client";
import { fetchRequestHandler } from "@trpc/server/adapters/fetch";
import { DomainError, Result } from "resultant";
import { toResponse } from "resultant/http";
import { loadRecipe, requireWith } from "./load-recipe";

const Taken = DomainError.conflict("User.Taken", "Taken");
const Busy = DomainError.unavailable("Store.Busy", "secret");

test.each([
  [409, Taken],
  [503, Busy],
])("the typed client's example has a message for a %d", async (_, error) => {
  const contracts = loadRecipe("client.md", "contracts.ts");
  const require = requireWith({ "./contracts": contracts });
  const { describeUser } = loadRecipe("client.md", "describe-user.ts", { require });
  const fetch = jest
    .spyOn(globalThis, "fetch")
    .mockResolvedValue(toResponse(Result.failure(error), { onError() {} }));
  expect([await describeUser("7"), fetch.mock.calls.length]).toEqual(["Something went wrong", 1]);
  fetch.mockRestore();
});

test("a tRPC procedure gives an action's result, with nothing hidden", async () => {
  const findUser = (id: string) =>
    id === "7" ? Result.success({ name: "Ada" }) : Result.failure(id ? Taken : Busy);
  const { router } = loadRecipe("nextjs.md", "router.ts", { findUser });
  const fetch = (url, init) =>
    fetchRequestHandler({ endpoint: "/trpc", req: new Request(url, init), router: router as never });
  const client = createTRPCClient({ links: [httpLink({ url: "http://localhost/trpc", fetch })] });
  const { query } = Reflect.get(client, "user");
  expect(await query("7")).toMatchObject({ isSuccess: true, value: { name: "Ada" } });
  expect(await query("8")).toMatchObject({ isFailure: true, error: { code: "User.Taken", status: 409 } });
  const report = jest.spyOn(console, "error").mockImplementation();
  const unavailable = await query("");
  expect(unavailable).toMatchObject({ isFailure: true, error: { status: 503 } });
  expect(JSON.stringify(unavailable)).not.toContain("secret");
  expect(report).toHaveBeenCalledTimes(1);
  report.mockRestore();
});
