import "reflect-metadata";
import { ValidationResult } from "@resultant/domain-abstractions";
import { greaterThan, sameAs, validate, validateAsync } from "@resultant/validation";
import { Transform, Type } from "class-transformer";
import * as cv from "class-validator";
import fc from "fast-check";
import * as v from "valibot";
import { z } from "zod";
import { fromClass } from "../src/class-validator";
import { faults } from "./faults";
import importArkType from "./import-arktype.cjs";

class SignUp {
  @cv.IsString() @cv.MinLength(1) name;
  @cv.IsEmail() email;
  @cv.IsInt() @cv.Min(18) age;
  @cv.IsIn(["user", "admin"]) role;
  @cv.IsString() password;
  @cv.IsString() confirm;
  @cv.IsNumber() min;
  @cv.IsNumber() max;
}
class Address {
  @cv.IsString() city;
}
class Order {
  @cv.ValidateNested() @Type(() => Address) address;
  @cv.ValidateNested({ each: true }) @Type(() => Address) stops;
  @cv.IsArray() @cv.IsString({ each: true }) tags;
}
class Filter {
  @cv.IsOptional() @cv.IsString() text;
}
const lowerCase = ({ value }) => value.toLowerCase();
class Emails {
  @cv.IsString() name;
  @Transform(lowerCase) @cv.IsString() email;
  @Transform(lowerCase) @cv.IsString() again;
}
class Chain {
  @cv.IsOptional() @cv.ValidateNested() @Type(() => Chain) next;
}

const libraries = {
  Zod() {
    const address = z.object({ city: z.string() });
    const chain = z.object({ next: z.lazy(() => chain).optional() });
    return {
      signUp: z.object({
        name: z.string().min(1),
        email: z.email(),
        age: z.int().min(18),
        role: z.enum(["user", "admin"]),
        password: z.string(),
        confirm: z.string(),
        min: z.number(),
        max: z.number(),
      }),
      order: z.object({ address, stops: z.array(address), tags: z.array(z.string()) }),
      filter: z.object({ text: z.string().optional() }),
      strict: z.strictObject({ city: z.string() }),
      emails: z.object({
        name: z.string(),
        email: z.string().toLowerCase(),
        again: z.string().toLowerCase(),
      }),
      chain,
    };
  },
  Valibot() {
    const address = v.object({ city: v.string() });
    const lower = v.pipe(v.string(), v.toLowerCase());
    const chain = v.object({ next: v.optional(v.lazy(() => chain)) });
    return {
      signUp: v.object({
        name: v.pipe(v.string(), v.minLength(1)),
        email: v.pipe(v.string(), v.email()),
        age: v.pipe(v.number(), v.integer(), v.minValue(18)),
        role: v.picklist(["user", "admin"]),
        password: v.string(),
        confirm: v.string(),
        min: v.number(),
        max: v.number(),
      }),
      order: v.object({ address, stops: v.array(address), tags: v.array(v.string()) }),
      filter: v.object({ text: v.optional(v.string()) }),
      strict: v.strictObject({ city: v.string() }),
      emails: v.object({ name: v.string(), email: lower, again: lower }),
      chain,
    };
  },
  async ArkType() {
    const { type } = await importArkType();
    const address = type({ city: "string" });
    return {
      signUp: type({
        name: "string > 0",
        email: "string.email",
        age: "number.integer >= 18",
        role: "'user' | 'admin'",
        password: "string",
        confirm: "string",
        min: "number",
        max: "number",
      }),
      order: type({ address, stops: address.array(), tags: "string[]" }),
      filter: type({ "text?": "string" }),
      strict: type({ "+": "reject", city: "string" }),
      emails: type({ name: "string", email: "string.lower", again: "string.lower" }),
      chain: type({ "next?": "this" }),
    };
  },
  "class-validator": () => ({
    signUp: fromClass(SignUp),
    order: fromClass(Order),
    filter: fromClass(Filter),
    strict: fromClass(Address, { forbidNonWhitelisted: true }),
    emails: fromClass(Emails),
    chain: fromClass(Chain),
  }),
};

const order = { address: { city: "Oslo" }, stops: [{ city: "Bergen" }], tags: ["a"] };
const located = (result) => result.errors.map((error) => JSON.stringify([error.path, error.code])).sort();

describe.each(Object.keys(libraries))("with %s", (library) => {
  let schemas;
  beforeAll(async () => {
    schemas = await libraries[library]();
  });
  const rules = [sameAs("confirm", "password"), greaterThan("max", "min")];

  test("good input gives the output", () => {
    expect(validate(schemas.order, order).value).toEqual(order);
  });

  test("a form with six faults reports all six at once", async () => {
    const form = {
      email: "ada",
      age: 7,
      role: "root",
      password: "Secret",
      confirm: "secret",
      min: 10,
      max: 9,
    };
    const result = validate(schemas.signUp, form, { rules });
    expect(result).toBeInstanceOf(ValidationResult);
    expect(result.status.code).toBe(400);
    expect(faults(result).sort()).toEqual([
      "age Invalid",
      "confirm SameAs",
      "email Invalid",
      "max GreaterThan",
      "name Required",
      "role Invalid",
    ]);
    expect(await validateAsync(schemas.signUp, form, { rules })).toEqual(result);
  });

  test.each([[null], [[]], [[{}]], ["text"], [7], [true]])(
    "%j in place of the object is one fault",
    (input) => {
      expect(faults(validate(schemas.signUp, input, { rules }))).toEqual(["Invalid"]);
      expect(faults(validate(schemas.filter, input))).toEqual(["Invalid"]);
      expect(faults(validate(schemas.chain, input))).toEqual(["Invalid"]);
    },
  );

  test("no input at all is Required", () => {
    expect(faults(validate(schemas.order, undefined))).toEqual(["Required"]);
  });

  test.each([
    [{ address: undefined }, ["address"], "Required"],
    [{ address: null }, ["address"], "Invalid"],
    [{ address: [] }, ["address"], "Invalid"],
    [{ address: [{ city: "Oslo" }] }, ["address"], "Invalid"],
    [{ address: {} }, ["address", "city"], "Required"],
    [{ address: { city: null } }, ["address", "city"], "Invalid"],
    [{ stops: undefined }, ["stops"], "Required"],
    [{ stops: { city: 1 } }, ["stops"], "Invalid"],
    [{ stops: [{ city: "a" }, { city: 1 }] }, ["stops", 1, "city"], "Invalid"],
    [{ stops: [{}] }, ["stops", 0, "city"], "Required"],
    [{ stops: [null] }, ["stops", 0], "Invalid"],
    [{ stops: [[]] }, ["stops", 0], "Invalid"],
    [{ tags: ["a", 1] }, ["tags", 1], "Invalid"],
    [{ tags: undefined }, ["tags"], "Required"],
  ])("%j is reported at %j as %s", (change, path, code) => {
    const { errors } = validate(schemas.order, JSON.parse(JSON.stringify({ ...order, ...change })));
    expect(errors.map((error) => [error.path, error.code])).toEqual([[path, `Validation.${code}`]]);
  });

  test("any JSON gives the paths and codes that Zod gives", () => {
    const junk = fc.jsonValue({ maxDepth: 2 });
    const some = (fields) => fc.oneof(fc.record(fields, { requiredKeys: [] }), junk);
    const address = some({ city: junk });
    const orders = some({
      address,
      stops: fc.oneof(fc.array(address, { maxLength: 3 }), junk),
      tags: fc.oneof(fc.array(junk, { maxLength: 3 }), junk),
    });
    const reference = libraries.Zod().order;
    const found = (schema, input) => [...new Set(located(validate(schema, input)))];
    fc.assert(
      fc.property(orders, (input) => {
        expect(found(schemas.order, input)).toEqual(found(reference, input));
      }),
      { seed: 3, numRuns: 500 },
    );
  });

  test("an unknown key of a strict object is reported at the key", () => {
    expect(faults(validate(schemas.strict, { city: "Oslo", zip: 1 }))).toEqual(["zip Invalid"]);
  });

  test("an early rule does not fault what a full parse would make equal", () => {
    const run = (input) => faults(validate(schemas.emails, input, { rules: [sameAs("again", "email")] }));
    expect(run({ name: "Ada", email: "A@x", again: "a@x" })).toEqual([]);
    expect(run({ email: "A@x", again: "a@x" })).toEqual(["name Required"]);
    expect(run({ email: "A@x", again: "b@x" })).toEqual(["name Required", "again SameAs"]);
  });

  test("input too deep for a recursive schema is a failure", async () => {
    let deep = {};
    for (let level = 0; level < 30_000; level++) deep = { next: deep };
    expect(faults(validate(schemas.chain, deep))).toEqual(["Invalid"]);
    expect(faults(await validateAsync(schemas.chain, deep))).toEqual(["Invalid"]);
  });
});
