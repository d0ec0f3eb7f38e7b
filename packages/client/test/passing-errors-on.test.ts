// A shop calls a stock service through the typed client, and passes on its errors to the shop's own client.

import { RemoteErrors, Result, ValidationResult } from "@resultant/domain-abstractions";
import { defineEndpoint, toFetchHandler } from "@resultant/endpoints";
import { defineErrors, DomainError, type ErrorSource } from "@resultant/errors";
import { z } from "zod";
import { createClient } from "../src";

const StockErrors = defineErrors("Stock", {
  Short: { category: "conflict", description: (d: { left: number }) => `Only ${d.left} left` },
  Unknown: { category: "validation", description: "No such product" },
  Late: {
    category: "conflict",
    schema: z.object({ due: z.date() }),
    description: (d) => d.due.toISOString(),
  },
  Down: {
    category: "unavailable",
    schema: z.object({ host: z.string() }),
    description: (d) => d.host,
    retryAfter: 5,
  },
});
const tooLong = DomainError.validation("Validation.Invalid", "Too long", { path: ["sku"] });

/** Serves one endpoint, and returns the client's function for it. */
function connect(errors: ErrorSource[], handler: () => unknown, onError = jest.fn()) {
  const call = defineEndpoint({ method: "GET", path: "/", errors });
  const server = toFetchHandler([call.implement(handler)], { onError });
  const fetch = (url, init) => server(new Request(url, init));
  return createClient({ call }, { baseUrl: "http://localhost", fetch }).call;
}

async function passOn(error: DomainError, shopErrors: ErrorSource[], onError = jest.fn()) {
  const stock = connect([StockErrors], () => Result.failure(error));
  return (await connect([...shopErrors, RemoteErrors], () => stock(), onError)()).error;
}

const listOf = (...errors: DomainError[]) => ValidationResult.withErrors(errors).error;

test("an exposed error arrives with its description and its data", async () => {
  expect(await passOn(StockErrors.Late({ due: new Date(0) }), [StockErrors])).toMatchObject({
    code: "Stock.Late",
    description: "1970-01-01T00:00:00.000Z",
    data: { due: "1970-01-01T00:00:00.000Z" },
  });
});

test("a hidden error arrives with its code and its status, and stays hidden", async () => {
  const onError = jest.fn();
  const error = await passOn(StockErrors.Down({ host: "db1" }), [StockErrors], onError);
  expect(error).toMatchObject({ code: "Stock.Down", status: { code: 503 }, retryAfter: 5, expose: false });
  expect([error.description, error.data]).toEqual(["Service Unavailable", undefined]);
  expect(onError.mock.calls.map(([{ code }]) => code)).toEqual(["Stock.Down"]);
});

test("a list arrives unchanged if the shop lists its members", async () => {
  const list = listOf(tooLong, StockErrors.Unknown.at("sku"));
  expect((await passOn(list, [StockErrors.Unknown])).toJSON()).toEqual(list.toJSON());
});

test.each([StockErrors.Unknown, StockErrors.Short({ left: 1 })])(
  "a member that the shop does not list is hidden and reported: $code",
  async (member) => {
    const onError = jest.fn();
    const error = await passOn(listOf(member), [], onError);
    expect(error).toMatchObject({ code: "Remote.Error", data: { status: 502 } });
    expect(error.data.problem.errors).toEqual([{ code: "Remote.Error", detail: "Bad Gateway" }]);
    expect(onError.mock.calls).toMatchObject([[{ errors: [{ cause: { code: member.code } }] }, {}]]);
  },
);

test("a list that the shop made itself is sent as it is", async () => {
  const shop = connect([RemoteErrors], () => Result.failure(listOf(StockErrors.Unknown)));
  expect((await shop()).error).toMatchObject({ errors: [{ description: "No such product" }] });
});
