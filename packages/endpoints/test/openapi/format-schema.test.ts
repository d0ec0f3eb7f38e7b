import { defineEndpoint, toOpenApi } from "@resultant/endpoints";
import { defineErrors } from "@resultant/errors";
import { z } from "zod";
import { byField, fieldOptions } from "../../../http/test/field-format";
import { ark } from "../../../validation/test/libraries";
import { faultsIn, faultsOf } from "./conforms";

const Errors = defineErrors("User", {
  NotFound: { category: "notFound", description: (d: { id: string }) => `No user ${d.id}` },
  Down: { category: "unavailable", description: "secret" },
});
const getUser = defineEndpoint({
  method: "GET",
  path: "/",
  query: z.object({ id: z.string() }),
  errors: [Errors],
});
const describeWith = (format: object, more?: object) =>
  toOpenApi(
    { getUser },
    { ...fieldOptions, ...more, format: { ...byField, ...format }, info: { title: "API", version: "1" } },
  );
const contentOf = (format: object, status: number) =>
  describeWith(format).paths["/"]!.get!.responses[status]!.content;

describe("a format of the user's own", () => {
  test.each([
    ["Zod", () => byField.schema, "ErrorBody"],
    ["Zod, with a name", () => byField.schema.meta({ id: "Fault" }), "Fault"],
    ["ArkType", () => ark.type({ errors: { "[string]": "string[]" } }), "ErrorBody"],
    [
      "JSON Schema",
      () => ({
        type: "object",
        properties: { errors: { type: "object", additionalProperties: { $ref: "#/$defs/Messages" } } },
        $defs: { Messages: { type: "array", items: { type: "string" } } },
      }),
      "ErrorBody",
    ],
  ])("is described by its schema in %s", async (_, make, name) => {
    const schema = make();
    const document = describeWith({ schema });
    expect(await faultsIn(document)).toEqual([]);
    expect(JSON.stringify(document)).not.toMatch(/secret|ProblemDetails/);
    expect(contentOf({ schema }, 503)).toEqual({
      "application/json": {
        schema: { $ref: `#/components/schemas/${name}` },
        examples: { "User.Down": { value: { errors: { body: ["Service Unavailable"] } } } },
      },
    });
    const faultsWith = (id: unknown) =>
      faultsOf(Response.json({ errors: { id } }, { status: 400 }), document, "get", "/");
    expect(await faultsWith(["is blank"])).toEqual([]);
    expect(await faultsWith("is blank")).not.toEqual([]);
  });

  test("with no schema is left open, and text is a string", () => {
    expect(contentOf({ schema: undefined }, 500)!["application/json"]!.schema).toEqual({});
    expect(
      contentOf({ schema: undefined, mediaType: "text/plain", write: ({ title }) => title }, 500),
    ).toEqual({
      "text/plain": {
        schema: { type: "string" },
        examples: { "Error.Exception": { value: "Internal Server Error" } },
      },
    });
  });

  test("has no example where write needs data that has none", () => {
    const write = (problem) =>
      problem.status === 404 ? { errors: { id: [problem.data.id] } } : byField.write(problem);
    expect(contentOf({ write }, 404)).toEqual({
      "application/json": { schema: { $ref: "#/components/schemas/ErrorBody" }, examples: {} },
    });
  });

  test("is refused where write fails, or contradicts the schema", () => {
    expect(() => describeWith({}, { validationFormat: "list" })).toThrow(
      "for Validation.Error, which does not match the format's schema",
    );
    const write = ({ detail = "", status }) => (status < 500 ? { errors: { body: [detail] } } : undefined);
    expect(() => describeWith({ write })).toThrow("returned no body for User.Down");
  });
});
