import { toStandardJsonSchema } from "@valibot/to-json-schema";
import * as v from "valibot";
import * as yup from "yup";
import { convertToJsonSchema, getShape } from "../../src/reader/read-schema";
import { mayContainBranch } from "../../src/reader/shape";

describe("Valibot's lazyAsync, with a getter that reads its input,", () => {
  /** Returns the schema, and the promises of its getter that nobody has handled. */
  function createSchema() {
    const unhandled = new Set<Promise<unknown>>();
    const choose = async (input) => (input.kind === "a" ? v.object({ a: v.number() }) : v.object({}));
    const item = v.lazyAsync((input) => {
      const promise = choose(input);
      unhandled.add(promise);
      const then = promise.then.bind(promise);
      promise.then = (onValue, onError) => {
        if (onError) unhandled.delete(promise);
        return then(onValue, onError);
      };
      return promise;
    });
    return { schema: v.objectAsync({ item }), unhandled };
  }

  it.each(["input", "output"] as const)("leaves no unhandled rejection when its %s is read", (side) => {
    const { schema, unhandled } = createSchema();
    const wrapped = toStandardJsonSchema(schema as never);
    for (const each of [schema, wrapped]) {
      expect(mayContainBranch(getShape(each, side), ({ type }) => type === "unknown")).toBe(true);
    }
    expect(convertToJsonSchema(wrapped, side)).toMatchObject({ required: ["item"] });
    expect(unhandled.size).toBe(0);
  });
});

describe.each(["input", "output"] as const)("the JSON Schema of the %s of Yup", (side) => {
  it.each([
    ["oneOf", yup.string().oneOf(["a", "b"]), { type: "string", enum: ["a", "b"] }],
    ["oneOf on mixed", yup.mixed().oneOf([1, 2]), { type: "number", enum: [1, 2] }],
    ["oneOf and notOneOf", yup.number().oneOf([1, 2]).notOneOf([2]), { type: "number", enum: [1] }],
    ["oneOf with a ref", yup.string().oneOf(["a", yup.ref("other")]), { type: "string" }],
    ["trim", yup.string().trim(), { type: "string" }],
    ["lowercase and oneOf", yup.string().trim().lowercase().oneOf(["a"]), { type: "string", enum: ["a"] }],
    ["round", yup.number().round(), { type: "number" }],
    ["a transform", yup.string().transform(String), { type: "string" }],
    ["a date", yup.date(), { type: "string", format: "date-time" }],
    ["mixed", yup.mixed(), {}],
  ])("describes a field with %s as it is declared", (_, field: yup.Schema, expected) => {
    const schema = yup.object({ needed: field.required(), optional: field });
    expect(convertToJsonSchema(schema, side)).toEqual({
      type: "object",
      properties: { needed: expected, optional: expected },
      required: ["needed"],
    });
  });

  it("allows null in a nullable date", () => {
    expect(convertToJsonSchema(yup.date().nullable(), side)!.anyOf).toContainEqual({ type: "null" });
  });
});
