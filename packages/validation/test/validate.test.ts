import { AsyncResult } from "@resultant/domain-abstractions";
import { greaterThan, validate, validateAsync } from "@resultant/validation";
import { runSchema } from "@resultant/validation/internal";
import * as v from "valibot";
import { z } from "zod";
import { anything, faults, schemaOf } from "./faults";

const free = async (name) => name !== "taken";
const asyncSchemas = [
  ["Zod", z.object({ name: z.string().refine(free), min: z.number(), max: z.number() })],
  [
    "Valibot",
    v.objectAsync({ name: v.pipeAsync(v.string(), v.checkAsync(free)), min: v.number(), max: v.number() }),
  ],
];
const bug = new Error("A bug");
const fail = () => {
  throw bug;
};

test("the value is the schema's output, not its input", () => {
  expect(validate(z.coerce.number(), "7").value).toBe(7);
  expect(validate(z.undefined(), undefined).isSuccess).toBe(true);
});

describe.each(asyncSchemas)("an async schema of %s", (_, schema) => {
  test("is a TypeError from validate", () => {
    expect(() => validate(schema, { name: "Ada", min: 1, max: 2 })).toThrow(
      new TypeError("validate cannot wait for an async schema. Use validateAsync."),
    );
  });

  test("runs in validateAsync, with rules", async () => {
    const rules = [greaterThan("max", "min")];
    const pending = validateAsync(schema, { name: "Ada", min: 1, max: 2 }, { rules });
    expect(pending).toBeInstanceOf(AsyncResult);
    expect((await pending.map(({ name }) => name)).value).toBe("Ada");
    expect(faults(await validateAsync(schema, { name: "taken", min: 2, max: 1 }, { rules }))).toEqual([
      "name Invalid",
      "max GreaterThan",
    ]);
  });
});

test.each([
  ["Zod", z.string().transform(fail)],
  ["Valibot", v.pipe(v.string(), v.transform(fail))],
])("an exception in a transform of %s comes out as itself", async (_, schema) => {
  expect(() => validate(schema, "a")).toThrow(bug);
  await expect(validateAsync(schema, "a")).rejects.toBe(bug);
});

test("endless recursion on shallow input is a bug, not bad data", () => {
  const forever = () => forever();
  expect(() => validate(schemaOf(forever), { a: {} })).toThrow(/call stack/);
});

test("runSchema gives a promise only for an async schema", () => {
  expect(runSchema(z.string(), "a").value).toBe("a");
  expect(runSchema(z.string(), 1).isFailure).toBe(true);
  expect(runSchema(z.string().refine(free), "a")).toBeInstanceOf(Promise);
});

test.each([
  [[{}, 1], /a Standard Schema/],
  [[anything, 1, [greaterThan("a", "b")]], /options like \{ rules \}/],
  [[anything, 1, { rules: greaterThan("a", "b") }], /an array of rules/],
  [[anything, 1, { rules: [greaterThan] }], /a rule/],
])("misuse %# is a TypeError that says what is expected", (args, message) => {
  for (const run of [validate, validateAsync]) {
    expect(() => run(...args)).toThrow(TypeError);
    expect(() => run(...args)).toThrow(message);
  }
});
