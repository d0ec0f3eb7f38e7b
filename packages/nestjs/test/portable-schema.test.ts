import Ajv from "ajv/dist/2020";
import fc from "fast-check";
import { z } from "zod";
import { toPortableSchema } from "../src/swagger/portable-schema";

const compile = (schema: object) => new Ajv({ strict: false }).compile(schema);
const ONLY_IN_3_1 = /"(const|prefixItems|propertyNames|exclusiveM\w+|examples|\$schema)":|"type":(\[|"null")/;
const values = fc.oneof(
  fc.jsonValue({ maxDepth: 2 }),
  fc.constantFrom(0, 1, 5, "a", null, ["a", 1], { a: null }, {}),
);

test.each([
  z.string().nullable(),
  z.literal("a"),
  z.number().gt(0).lt(5),
  z.strictObject({ a: z.null().optional() }),
  z.record(z.string(), z.int().positive()),
  z.array(z.union([z.literal(1), z.string().meta({ examples: ["a"] })])),
])("a rewritten schema takes the same values, with no keyword that OpenAPI 3.0 lacks (%#)", (source) => {
  const schema = z.toJSONSchema(source);
  const [before, after] = [compile(schema), compile(toPortableSchema(schema))];
  expect(JSON.stringify(toPortableSchema(schema))).not.toMatch(ONLY_IN_3_1);
  fc.assert(
    fc.property(values, (value) => before(value) === after(value)),
    { seed: 1, numRuns: 300 },
  );
});

test("a tuple becomes a list of its types, and a reference keeps what stands beside it", () => {
  const [text, $ref] = [{ type: "string" }, "#/components/schemas/User"];
  expect(
    toPortableSchema({ type: "array", prefixItems: [text, { $ref, description: "Who" }], items: false }),
  ).toEqual({
    type: "array",
    items: { anyOf: [text, { allOf: [{ $ref }], description: "Who" }] },
  });
});
