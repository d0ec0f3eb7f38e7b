import { defineErrors, Result } from "@resultant/domain-abstractions";
import { defineEndpoint, toOpenApi } from "@resultant/endpoints";
import { faultsIn } from "./conforms";

const StoreErrors = defineErrors("Store", {
  Down: { category: "unavailable", description: "The store is down", retryAfter: 5 },
  Locked: { category: "conflict", description: "The row is locked" },
});
const get = defineEndpoint({ method: "GET", path: "/", errors: [] });
const put = defineEndpoint({ method: "PUT", path: "/", errors: [StoreErrors.Locked] });
const info = { title: "Store", version: "1" };

function describeResponses(endpoint: object, options: object): Record<string, string> {
  const [operation] = Object.values(toOpenApi({ endpoint }, { info, ...options }).paths["/"]!);
  const entries = Object.entries(operation!.responses).filter(([status]) => Number(status) >= 400);
  return Object.fromEntries(entries.map(([status, { description }]) => [status, description]));
}

const SHARED_RESPONSES = {
  409: "Conflict: `Store.Locked`",
  500: "Internal Server Error: `Error.Exception`",
  503: "Service Unavailable: `Store.Down`",
};

test("errors are added to every endpoint, once even if the contract lists them too", () => {
  for (const endpoint of [get, put])
    expect(describeResponses(endpoint, { errors: [StoreErrors] })).toEqual(SHARED_RESPONSES);
});

test("errors keep their status on an endpoint that has the status option", () => {
  const endpoint = get.implement(() => Result.success(), { status: 422 });
  expect(describeResponses(endpoint, { errors: [StoreErrors] })).toEqual(SHARED_RESPONSES);
});

test("errors must be an array of catalogs and entries", () => {
  expect(() => toOpenApi({}, { info, errors: StoreErrors as never })).toThrow("an array of catalogs");
});

test("toOpenApi calls none of mapThrown, requestId and onFailure", () => {
  const option = jest.fn();
  toOpenApi({ get, put }, { info, mapThrown: option, requestId: option, onFailure: option });
  expect(option).not.toHaveBeenCalled();
});

test.each([
  ["problem", "ProblemDetails"],
  ["plain", "Error"],
  ["envelope", "ErrorEnvelope"],
] as const)("in the %s format, requestId is documented only if the option is set", async (format, name) => {
  const generate = (requestId: boolean) => toOpenApi({ get }, { info, format, requestId });
  const document = generate(true);
  expect(document.components.schemas[name]).toHaveProperty("properties.requestId.type", "string");
  expect(document.paths["/"]!.get!.responses[500]!.headers).toHaveProperty("x-request-id");
  expect(await faultsIn(document)).toEqual([]);
  expect(generate(true)).toEqual(document);
  expect(JSON.stringify(generate(false))).not.toMatch(/request-?id/i);
});
