import { defineErrors, Result, ValidationResult } from "@resultant/domain-abstractions";
import { z } from "zod";
import { defineEndpoint, defineGuard, toFetchHandler } from "../../src";

const Errors = defineErrors("User", {
  Banned: {
    category: "unauthorized",
    schema: z.object({ email: z.email() }),
    description: (d) => `${d.email} is banned`,
  },
});
const row = { email: "not an address", passwordHash: "secret" };
const banned = Result.failure(Errors.Banned(row));
const Known = defineGuard({ name: "known", errors: [Errors], challenge: "Bearer" });

function answer(fromGuard: Result, fromHandler: Result) {
  const endpoint = defineEndpoint({ method: "GET", path: "/", guards: [Known], errors: [] }).implement(
    () => fromHandler as never,
  );
  return toFetchHandler([endpoint], { guards: [Known.implement(() => fromGuard as never)] })(
    new Request("http://localhost"),
  );
}

const sent = { code: "User.Banned", detail: "not an address is banned", data: { email: "not an address" } };

it("a handler's error has only the data that its schema declares, also where that does not fit", async () => {
  const { code, detail, data } = await (await answer(Result.success(), banned)).json();
  expect({ code, detail, data }).toEqual(sent);
});

it("so has each error of a list", async () => {
  const list = ValidationResult.withErrors([banned.error, banned.error]);
  expect((await (await answer(Result.success(), list)).json()).errors).toEqual([sent, sent]);
});

it("and a guard's, which keeps its challenge", async () => {
  const response = await answer(banned, Result.success());
  expect([(await response.json()).data, response.headers.get("www-authenticate")]).toEqual([
    sent.data,
    "Bearer",
  ]);
});

it("an error whose schema cannot be read gets one warning at start-up, unless it is hidden", () => {
  const warn = jest.spyOn(console, "warn").mockImplementation();
  const createSchema = () => z.object({ user: z.string().transform((name) => ({ name })) });
  const errors = [
    defineErrors("Team", {
      Full: { category: "conflict", schema: createSchema(), description: () => "It is full" },
      Lost: { category: "conflict", expose: false, schema: createSchema(), description: () => "It is lost" },
    }),
  ];
  toFetchHandler(
    ["/a", "/b"].map((path) =>
      defineEndpoint({ method: "GET", path, errors }).implement(() => Result.success()),
    ),
  );
  expect(warn.mock.calls).toEqual([[expect.stringMatching(/^The data of Team\.Full .* value\.user /)]]);
  warn.mockRestore();
});
