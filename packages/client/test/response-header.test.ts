import { defineEndpoint } from "@resultant/endpoints";
import { z } from "zod";
import { createClient, fetchResult } from "../src";

/** A `fetch` like that of SvelteKit's `load` on the server, where reading a header that is present throws. */
const fetchReturning = (status: number, headers: Record<string, string>) => () => {
  const response = Response.json({}, { status, headers: { "content-length": "2", ...headers } });
  response.headers.get = (name) => {
    if (response.headers.has(name)) throw new Error(`The header ${name} is not serialized`);
    return null;
  };
  return response;
};

const responseHeaders = z.object({ etag: z.string() });
const save = defineEndpoint({ method: "POST", path: "/users", responseHeaders, errors: [] });

test("the typed client reads the headers of a success whose headers.get throws", async () => {
  const fetch = fetchReturning(201, { etag: "a", location: "/users/7" });
  const { value, location } = await createClient({ save }, { baseUrl: "/api", fetch }).save();
  expect([value.headers, location]).toEqual([{ etag: "a" }, "/users/7"]);
});

test("fetchResult reads the headers of a failure whose headers.get throws", async () => {
  const fetch = fetchReturning(503, { "retry-after": "7", "x-request-id": "a", "x-amzn-errortype": "Busy" });
  const { error, metadata } = await fetchResult("/users", {}, { fetch });
  expect([error.retryAfter, error.data, metadata]).toMatchObject([7, { code: "Busy" }, { requestId: "a" }]);
});
