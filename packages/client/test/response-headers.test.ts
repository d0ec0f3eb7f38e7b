import { defineEndpoint } from "@resultant/endpoints";
import { z } from "zod";
import { ark } from "../../validation/test/libraries";
import { createClient } from "../src";

async function readHeader(responseHeaders, text: string): Promise<unknown> {
  const get = defineEndpoint({ method: "GET", path: "/", errors: [], responseHeaders });
  const fetch = async () => new Response(null, { status: 204, headers: { id: text, other: "a" } });
  const result = await createClient({ get }, { baseUrl: "http://localhost", fetch }).get();
  return result.isSuccess ? (result.value as { headers: { id: unknown } }).headers.id : result.errors;
}

const hasLeadingZero = (text: string) => text.startsWith("0");

describe.each([
  ["a narrowed string of ArkType 3", () => ark.type, () => ark.type("string").narrow(hasLeadingZero)],
  ["a narrowed string of ArkType 2", () => ark.type2, () => ark.type2("string").narrow(hasLeadingZero)],
  ["a pattern of ArkType", () => ark.type, () => ark.type(/^0/)],
])("a header that is a number or %s", (_, getType, makeString) => {
  const makeId = () => makeString().or("number");

  it("stays a string only if the schema accepts that string", async () => {
    const schema = getType().raw({ id: makeId(), other: "string" });
    expect(await readHeader(schema, "007")).toBe("007");
    expect(await readHeader(schema, "7")).toBe(7);
  });

  it("is read in the same way as an item of an array", async () => {
    const schema = getType().raw({ id: makeId().array(), other: "string" });
    expect(await readHeader(schema, "007, 7")).toEqual(["007", 7]);
  });
});

it("a header that is a UUID or a number in Zod is read by the same rule", async () => {
  expect(await readHeader(z.object({ id: z.union([z.uuid(), z.number()]) }), "7")).toBe(7);
  expect(await readHeader(z.object({ id: z.union([z.string(), z.number()]) }), "7")).toBe("7");
});
