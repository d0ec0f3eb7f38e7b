// Runs the manual's recipes for other libraries with those libraries. docs.test.ts compiles them.

import { createTRPCClient, httpLink } from "@trpc/client";
import { fetchRequestHandler } from "@trpc/server/adapters/fetch";
import { DomainError, Result } from "resultant";
import { loadRecipe } from "./load-recipe";

const Gone = DomainError.notFound("User.Gone", "Gone");

test("a tRPC procedure gives an action's result, with nothing hidden", async () => {
  const hidden = DomainError.internal("Store.Broken", "secret");
  const findUser = (id: string) =>
    id === "7" ? Result.success({ name: "Ada" }) : Result.failure(id ? Gone : hidden);
  const { router } = loadRecipe("nextjs.md", "router.ts", { findUser });
  const fetch = (url, init) =>
    fetchRequestHandler({ endpoint: "/trpc", req: new Request(url, init), router: router as never });
  const client = createTRPCClient({ links: [httpLink({ url: "http://localhost/trpc", fetch })] });
  const { query } = Reflect.get(client, "user");
  expect(await query("7")).toMatchObject({ isSuccess: true, value: { name: "Ada" } });
  expect(await query("8")).toMatchObject({ isFailure: true, error: { code: "User.Gone" } });
  const report = jest.spyOn(console, "error").mockImplementation();
  expect(JSON.stringify(await query(""))).not.toContain("secret");
  expect(report).toHaveBeenCalledTimes(1);
  report.mockRestore();
});
