// These tests count how often the fields of a value are read. A value that is twice as deep may take twice as many reads.

import * as v from "valibot";
import { z } from "zod";
import { z as z3 } from "zod3";
import { createNestedResultFinder } from "../../src/values/find-nested-result";
import { createResponseSchema } from "../../src/values/response-schema";
import { createBodyReviver } from "../../src/values/revive";
import { createStripper, createStrippingParser } from "../../src/values/strip-undeclared";
import { ark } from "../libraries";

const KINDS = ["text", "image", "link"];
const MAX_READS = 20_000;

/** Returns the number of reads that `check` needs for a thread with one reply at each level. */
async function countReads(
  check: (value: unknown) => unknown,
  depth: number,
  fields: object,
): Promise<number> {
  let reads = 0;
  const countRead: ProxyHandler<object> = {
    get(target, key) {
      if (++reads > MAX_READS) throw new Error("There are too many reads.");
      return target[key];
    },
  };
  let replies: object[] = [];
  for (let level = 0; level < depth; level++)
    replies = [new Proxy({ replies, extra: {}, ...fields }, countRead)];
  await check(replies[0]);
  return reads;
}

async function expectLinear(check: (value: unknown) => unknown, fields: object) {
  const [first, second, third] = [
    await countReads(check, 10, fields),
    await countReads(check, 20, fields),
    await countReads(check, 30, fields),
  ];
  expect(first).toBeGreaterThan(0);
  expect(third - second).toBeLessThanOrEqual(second - first);
}

/** `toLastField` returns what separates the branches. It comes after `replies`. */
function zodThread(zod, toLastField: (kind: string) => object, getThread?: () => unknown) {
  const extra = zod.object({ at: zod.date().optional() });
  const thread = zod.union(
    KINDS.map((kind) =>
      zod.object({ replies: zod.array(zod.lazy(getThread ?? (() => thread))), extra, ...toLastField(kind) }),
    ),
  );
  return thread;
}

function valibotThread() {
  const extra = v.object({ at: v.optional(v.date()) });
  const thread = v.variant(
    "type",
    KINDS.map((kind) => v.object({ replies: v.array(v.lazy(() => thread)), extra, type: v.literal(kind) })),
  );
  return thread;
}

function arkThread(type) {
  const branches = KINDS.map((kind) => [
    kind,
    { replies: "thread[]", extra: { "at?": "Date" }, type: `'${kind}'` },
  ]);
  return type.module({ thread: KINDS.join(" | "), ...Object.fromEntries(branches) }).thread;
}

const toTag = (zod) => (kind: string) => ({ type: zod.literal(kind) });
const newThreadAtEachLevel = () => zodThread(z, toTag(z), newThreadAtEachLevel);

describe.each([
  ["Zod", () => zodThread(z, toTag(z))],
  ["Zod 3", () => zodThread(z3, toTag(z3))],
  ["Valibot", valibotThread],
  ["ArkType", () => arkThread(ark.type)],
  ["ArkType 2", () => arkThread(ark.type2)],
  ["Zod, with no tag", () => zodThread(z, (kind) => ({ [kind]: z.number() }))],
])("for a recursive union of %s, the steps are linear in the value", (_, createSchema) => {
  describe.each([
    ["that matches", { type: "link", link: 1 }],
    ["that does not match", { type: "other" }],
  ])("%s", (_, fields) => {
    it("in the client's check", () =>
      expectLinear(createResponseSchema(createSchema())["~standard"].validate, fields));
    it("when fields are dropped", () => expectLinear(createStripper(createSchema(), ""), fields));
    it("when dates are revived", () => expectLinear(createBodyReviver(createSchema()), fields));
    it("in the search for a Result", () => expectLinear(createNestedResultFinder(createSchema())!, fields));
  });
});

// ArkType 2's own validation takes quadratic time here, so its reads are subtracted.
it.each(["type", "type2"] as const)(
  "an output of ArkType's %s adds linear steps to its validation",
  async (version) => {
    const schema = arkThread(ark[version]);
    const parse = createStrippingParser(schema, "");
    const countAddedReads = async (depth: number) =>
      (await countReads(parse, depth, { type: "link" })) -
      (await countReads(schema, depth, { type: "link" }));
    const added = await countAddedReads(10);
    expect(added).toBeGreaterThan(0);
    expect(await countAddedReads(30)).toBeLessThanOrEqual(3.5 * added);
  },
);

it("the steps are linear for a union that creates a new schema at each level", async () => {
  const schema = newThreadAtEachLevel();
  await expectLinear(createResponseSchema(schema)["~standard"].validate, { type: "link" });
  await expectLinear(createStripper(schema, ""), { type: "link" });
  await expectLinear(createBodyReviver(schema), { type: "other" });
});

it("the client reports a mismatch in the branch that has the value's tag", async () => {
  const { validate } = createResponseSchema(valibotThread())["~standard"];
  const post = (type: string, replies: unknown[]) => ({ type, extra: {}, replies });
  expect((await validate(post("text", [post("image", [])]))).issues).toBeUndefined();
  expect((await validate(post("text", [post("image", [7])]))).issues![0]!.path).toEqual([
    "replies",
    0,
    "replies",
    0,
  ]);
  expect((await validate(post("text", [post("other", [])]))).issues![0]!.path).toEqual([
    "replies",
    0,
    "type",
  ]);
});
