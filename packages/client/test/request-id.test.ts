import { fromResponse } from "../src";

test.each([
  ["the body", { requestId: "abc" }, {}, { requestId: "abc" }],
  ["the header", {}, { "x-request-id": "abc" }, { requestId: "abc" }],
  ["a body with a line break in it, as one line", { requestId: "a\nb" }, {}, { requestId: "a b" }],
  ["nowhere if it is not a string", { requestId: {} }, {}, {}],
])("a failure takes its request id from %s", async (_, body, headers, metadata) => {
  expect((await fromResponse(Response.json(body, { status: 500, headers }))).metadata).toEqual(metadata);
});
