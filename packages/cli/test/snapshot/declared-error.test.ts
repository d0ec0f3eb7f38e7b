import { defineErrors } from "@resultant/errors";
import * as v from "valibot";
import { toDeclaredError } from "../../src/snapshot/declared-error";

interface Data {
  id: string;
  total: number;
  items: string[];
  owner: { name: string };
  parent?: Data;
}
const depth = (d?: Data): number => {
  let count = 0;
  for (; d; d = d.parent) count++;
  return count;
};

test.each<[string | undefined, (data: Data) => string]>([
  ["No {id} for {owner.name}", ({ id, owner }) => `No ${id} for ` + owner.name],
  ["{items} cost {total}", (d) => `${d.items.map(String).join(", ")} cost ${d.total.toFixed(2)}`],
  ['Bad "{id}"', (d) => `Bad ${JSON.stringify(d.id)}`],
  ["{id}", (d) => d.id],
  ["Bad {data}", (d) => `Bad ${d}`],
  [undefined, (d) => `${d.total / 100} euros`],
  [undefined, (d) => `${depth(d)} deep`],
])("a factory with no example is described as %s", (text, description) => {
  expect(toDeclaredError(defineErrors("A", { B: { description } }).B, jest.fn()).description).toBe(text);
});

test("an example that JSON cannot carry is left out, with a warning", () => {
  const warn = jest.fn();
  const { B } = defineErrors("A", { B: { description: (d: { n: bigint }) => `${d.n}`, example: { n: 1n } } });
  expect(toDeclaredError(B, warn)).toEqual(expect.not.objectContaining({ example: expect.anything() }));
  expect(warn).toHaveBeenCalledWith(expect.stringMatching(/A\.B is left out.*bigint at example\.n/));
});

test("a description that throws on its example names its code", () => {
  const { B } = defineErrors("A", { B: { description: (d: Data) => d.owner.name, example: {} as Data } });
  expect(() => toDeclaredError(B, jest.fn())).toThrow("The description of A.B fails on its example");
});

test("a schema that offers no JSON Schema is left out, with a warning", () => {
  const warn = jest.fn();
  const { B } = defineErrors("A", { B: { description: "", schema: v.object({ id: v.string() }) } });
  expect(toDeclaredError(B, warn)).not.toHaveProperty("schema");
  expect(warn).toHaveBeenCalledWith(
    expect.stringMatching(/schema of A\.B is left out.*Standard JSON Schema/),
  );
});
