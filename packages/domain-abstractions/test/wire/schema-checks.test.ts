import * as v from "valibot";
import { z } from "zod";
import {
  defineErrors,
  deserialize,
  DomainError,
  Result,
  serialize,
  ValidationResult,
} from "@resultant/domain-abstractions";
import { getIssuePath } from "@resultant/domain-abstractions/internal";

const sent = (data: unknown, expose = true) => new DomainError("Order.Late", "Late", { data, expose });

function receive(result: Result, schema: unknown, expose = true, trusted = false) {
  const errors = [
    defineErrors("Order", { Late: { description: "Late", schema: schema as z.ZodType, expose } }),
  ];
  return deserialize(JSON.parse(JSON.stringify(serialize(result, { trusted }))), { errors });
}

const arrived = (data: unknown, schema: unknown) => receive(Result.failure(sent(data)), schema).error;

const id = z.object({ id: z.string() });

describe("data that arrives for an entry with a schema", () => {
  it("is what the schema makes of it", () => {
    const error = arrived({ id: "7", extra: 1 }, id.extend({ days: z.number().default(1) }));
    expect([error.code, error.data]).toEqual(["Order.Late", { id: "7", days: 1 }]);
  });

  it.each([[{ id: 7 }], [undefined], [null], ["7"]])("makes a Remote.Error if it is %j", (data) => {
    const error = arrived(data, id);
    expect(error).toMatchObject({ code: "Remote.Error", data: { code: "Order.Late" } });
    expect(String((error.cause as DomainError).cause)).toContain("does not match the schema");
  });

  it("may be absent where the schema allows that", () => {
    expect(arrived(undefined, id.optional()).code).toBe("Order.Late");
  });

  it.each([
    ["is async", id.refine(async () => true)],
    ["throws", id.transform(() => JSON.parse("{"))],
  ])("makes a Remote.Error if the schema %s", (_, schema) => {
    expect(arrived({ id: "7" }, schema).code).toBe("Remote.Error");
  });

  it.each([
    ["Zod", z.object({ due: z.array(z.date()), text: z.string() })],
    ["a union", z.object({ due: z.union([z.array(z.date()), z.number()]), text: z.string() })],
    ["a coercion", z.object({ due: z.array(z.coerce.date()), text: z.string() })],
    ["Valibot", v.object({ due: v.array(v.date()), text: v.string() })],
  ])("fits with a date, which stays text as JSON has it (%s)", (_, schema) => {
    const time = "2030-01-02T03:04:05.000Z";
    expect(arrived({ due: [new Date(time)], text: time }, schema).data).toEqual({ due: [time], text: time });
    expect(arrived({ due: ["soon", null], text: time }, schema).code).toBe("Remote.Error");
  });

  it("is checked in each member of a list", () => {
    const list = ValidationResult.withErrors([sent({ id: "7" }), sent({ id: 7 })]);
    expect(receive(list, id).errors.map(String)).toEqual(["Order.Late", "Remote.Error"]);
  });

  it("is not missed where it was withheld, and is checked and still hidden where it was trusted", () => {
    const hidden = (data: unknown) => Result.failure(sent(data, false));
    expect(receive(hidden({ id: 7 }), id, false).error).toMatchObject({
      code: "Order.Late",
      data: undefined,
    });
    expect(receive(hidden({ id: 7 }), id, false, true).error.code).toBe("Remote.Error");
    const { error } = receive(Result.failure(sent({ id: "secret", extra: 1 })), id, false);
    expect(error.at("a").data).toEqual({ id: "secret" });
    expect(JSON.stringify(structuredClone(error))).not.toContain("secret");
  });
});

describe("retryAfter on the wire", () => {
  const busy = (retryAfter: number) => DomainError.unavailable("Db.Busy", "secret", { retryAfter });
  const wire = serialize(Result.failure(busy(30)));

  it("arrives, also for a hidden error, and on the Remote.Error that stands for one", () => {
    expect(wire).toMatchObject({ version: 1, error: { expose: false, retryAfter: 30 } });
    expect(deserialize(wire).error.retryAfter).toBe(30);
    expect(deserialize(wire, { errors: [] }).error).toMatchObject({ code: "Remote.Error", retryAfter: 30 });
  });

  it("is the longest of a list's members, if a retry could mend them all", () => {
    expect(deserialize(serialize(ValidationResult.withErrors([busy(1), busy(5)]))).error.retryAfter).toBe(5);
    expect(ValidationResult.withErrors([busy(1), sent(1)]).error.retryAfter).toBeUndefined();
  });
});

describe("the path of a schema's issue", () => {
  it("keeps names as strings and indexes as numbers, bare or wrapped", () => {
    const path = ["items", 0, { key: "1" }, { key: 2 }];
    expect(getIssuePath({ message: "", path })).toEqual(["items", 0, "1", 2]);
  });

  it("makes text of a key that an error's path cannot hold", () => {
    expect(getIssuePath({ message: "", path: [Symbol("id"), NaN, { key: Infinity }] })).toEqual([
      "Symbol(id)",
      "NaN",
      "Infinity",
    ]);
  });
});
