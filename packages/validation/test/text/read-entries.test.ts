import { validateAsync } from "@resultant/validation";
import * as v from "valibot";
import * as yup from "yup";
import { z } from "zod";
import { faults } from "../faults";
import { ark } from "../libraries";

/** Returns the value of a form, or its errors as "path code". */
async function submit(schema, sent: string | FormData) {
  const result = await validateAsync(schema, typeof sent === "string" ? new URLSearchParams(sent) : sent);
  return result.isSuccess ? result.value : faults(result);
}

describe.each([
  [
    "Zod",
    () =>
      z.object({
        qty: z.array(z.number()),
        rows: z.array(z.object({ qty: z.number().min(1) })),
        address: z.object({ city: z.string().min(1), zip: z.number() }).optional(),
      }),
  ],
  [
    "Valibot",
    () =>
      v.object({
        qty: v.array(v.number()),
        rows: v.array(v.object({ qty: v.pipe(v.number(), v.minValue(1)) })),
        address: v.optional(v.object({ city: v.pipe(v.string(), v.minLength(1)), zip: v.number() })),
      }),
  ],
  [
    "ArkType",
    () =>
      ark.type({
        qty: "number[]",
        rows: [{ qty: "number >= 1" }, "[]"],
        "address?": { city: "string > 0", zip: "number" },
      }),
  ],
  [
    "Yup",
    () =>
      yup.object({
        qty: yup.array(yup.number().required()).required(),
        rows: yup.array(yup.object({ qty: yup.number().min(1) })).required(),
        address: yup
          .object({ city: yup.string().required(), zip: yup.number().required() })
          .default(undefined),
      }),
  ],
])("a form for a schema of %s", (_, make) => {
  it.each([
    ["qty=4&qty=&qty=9", ["qty.1 Required"]],
    ["qty[]=4&qty[]=", ["qty.1 Required"]],
    ["qty[3]=&qty[5]=1", ["qty.3 Required"]],
    ["rows.0.qty=1&rows.2.qty=0", ["rows.2.qty Invalid"]],
    ["address.city=Oslo&address.zip=", ["address.zip Required"]],
  ])("reports %s at the name that was sent", async (sent, errors) => {
    expect(await submit(make(), sent)).toEqual(errors);
  });

  it.each([
    ["qty=", {}],
    ["qty[]=", {}],
    ["address.city=&address.zip=", {}],
    ["rows.0.qty=1&rows.2.qty=3", { rows: [{ qty: 1 }, { qty: 3 }] }],
  ])("reads %s", async (sent, fields) => {
    expect(await submit(make(), sent)).toEqual({ qty: [], rows: [], ...fields });
  });
});

it.each([
  ["a required string", yup.string().required(), {}],
  ["a required date", yup.date().required(), {}],
  ["a string that may be empty", yup.string().defined(), { group: { a: "" } }],
])("a blank optional Yup group with %s is left out only if it would be rejected", async (_, a, expected) => {
  const schema = yup.object({ group: yup.object({ a }).default(undefined) });
  expect(await submit(schema, "group.a=")).toEqual(expected);
});

describe("an array", () => {
  const list = (item) => z.object({ a: z.array(item) });
  const Row = z.object({ x: z.number().optional(), y: z.number().optional() });

  it.each([
    ["a=4&a=&a=9", z.number().nullable(), [4, null, 9]],
    ["a=4&a=&a=9", z.number().optional(), [4, undefined, 9]],
    ["a[0]=4&a[2]=9", z.number().nullable(), [4, null, 9]],
    ["a[0]=on&a[2]=on", z.boolean(), [true, false, true]],
    ["a=1&a[5]=2&a[]=3", z.number(), [1, 2, 3]],
    ["a[][x]=1&a[][x]=2", Row, [{ x: 1 }, { x: 2 }]],
    ['a=[{"x":1},{}]', Row, [{ x: 1 }, {}]],
    ['a={"x":1}&a={"y":2}', Row, [{ x: 1 }, { y: 2 }]],
    ['a=["x"]', z.string(), ['["x"]']],
  ])("keeps the positions in %s", async (sent, item, a) => {
    expect(await submit(list(item), sent)).toStrictEqual({ a });
  });

  it.each([
    ["a=4&a=", z.coerce.number(), ["a.1 Required"]],
    ["a=1&a[0]=2", z.number(), ["a.0 Invalid"]],
    ["a[][x]=1&a[][y]=2", Row, ["a Invalid"]],
    ["a[3][7]=x", z.array(z.number()), ["a.3.7 Invalid"]],
    ["a[0][9999]=1&a[1][9999]=1", z.array(z.number().nullable()), ["a Invalid"]],
    ['a=[{"x":', Row, ["a.0 Invalid"]],
  ])("rejects %s", async (sent, item, errors) => {
    expect(await submit(list(item), sent)).toEqual(errors);
  });

  it("keeps the position of a file after an empty file input", async () => {
    const photo = new File(["a"], "a.png");
    const form = new FormData();
    for (const file of [new File([], ""), photo, new File([], "")]) form.append("a", file);
    expect(await submit(list(z.file()), form)).toEqual(["a.0 Required"]);
    expect(await submit(list(z.file().nullable()), form)).toEqual({ a: [null, photo] });
    expect(await submit(z.object({ a: z.file() }), form)).toEqual({ a: photo });
  });
});

it("keeps a group of blank inputs that the schema accepts", async () => {
  const schema = z.object({ note: z.object({ text: z.string() }).optional() });
  expect(await submit(schema, "note.text=")).toEqual({ note: { text: "" } });
});

it("reads a blank group as null if it is nullable", async () => {
  const schema = z.object({ range: z.object({ to: z.object({ n: z.number() }) }).nullable() });
  expect(await submit(schema, "range.to.n=")).toEqual({ range: null });
});

it.each(["kind=card&holder=&cvc=1", "kind=card&holder=Ada&cvc=", "kind=card&holder=Ada&cvc=x"])(
  "reports only the invalid field of a union in %s",
  async (sent) => {
    const schema = z.discriminatedUnion("kind", [
      z.object({ kind: z.literal("cash") }),
      z.object({ kind: z.literal("card"), holder: z.string().min(1), cvc: z.number(), save: z.boolean() }),
    ]);
    expect(await submit(schema, sent)).toEqual([expect.stringMatching(/^(holder|cvc) /)]);
  },
);
