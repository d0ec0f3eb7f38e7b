import { DomainError, Result, serialize } from "@resultant/domain-abstractions";
import { complaint } from "../../../errors/test/complaint";
import { AWKWARD_KEYS, ok } from "../samples";
import { trip } from "../wire/trip";

const written = (value: unknown) => (serialize(ok(value)) as { value?: unknown }).value;

class Point {
  x = 1;
  get y() {
    return 2;
  }
}

class Email {
  #text = "a@example.com";
  get text() {
    return this.#text;
  }
}

describe("a value on the wire", () => {
  const shared = { n: 1 };

  it.each<[string, unknown]>([
    ["numbers", [NaN, Infinity, -0, 1.5]],
    ["dates", [new Date(0), new Date(NaN)]],
    ["what an object drops", { a: undefined, b: () => 1, c: Symbol(), [Symbol()]: 1, d: null }],
    ["what an array turns to null", [undefined, () => 1, Symbol(), false, ""]],
    ["holes", Array(2)],
    ["toJSON and its key", { a: { toJSON: (key: string) => key }, b: [{ toJSON: (key: string) => key }] }],
    ["toJSON at the root", { toJSON: (key: string) => [key] }],
    ["an instance", new Point()],
    ["empty objects", [{}, Object.create(null), []]],
    ["a URL and a Buffer", [new URL("https://example.com"), Buffer.from("a")]],
    ["an object that occurs twice", [shared, shared]],
  ])("follows JSON's rules for %s", (_, value) => {
    expect(written(value)).toStrictEqual(JSON.parse(JSON.stringify(value)));
  });

  const ring: unknown[] = [];
  ring.push({ ring });
  const unfolding = { toJSON: () => ({ again: unfolding }) };

  it.each<[string, unknown]>([
    ["Map at value", new Map([[1, 2]])],
    ["Set at value.a.1", { z: {}, a: [0, new Set()] }],
    ["bigint at value.id", { id: 1n }],
    ["bigint at value", { toJSON: () => 1n }],
    ["cycle at value.0.ring", ring],
    ["cycle at value.again", unfolding],
    ["Error at value", new Error("x")],
    ["Promise at value.user", { user: Promise.resolve() }],
    ["RegExp at value", /a/],
    ["Uint8Array at value", new Uint8Array(1)],
    ["function at value", () => 1],
    ["symbol at value", Symbol()],
    ["instance with no public field at value.email", { email: new Email() }],
  ])("is a clear error for the %s", (place, value) => {
    const message = `TypeError: JSON cannot represent the ${place}. Convert it to plain data.`;
    expect(complaint(() => written(value))).toBe(message);
    expect(complaint(() => JSON.stringify(ok(value)))).toBe(message);
  });

  it("is checked in error data and metadata too", () => {
    const failure = Result.failure(new DomainError("A.B", "", { data: { ids: new Set() } }));
    expect(() => serialize(failure)).toThrow("the Set at A.B's data.ids.");
    expect(() => serialize(ok(1).withMetadata("k", 1n), { trusted: true })).toThrow(
      "the bigint at metadata.k.",
    );
  });

  it.each(AWKWARD_KEYS)("may have %s as a key, anywhere", (key) => {
    const object = { [key]: { polluted: true } };
    const error = new DomainError("A.B", "", { data: object, path: [key], cause: object });
    const success = trip(ok(object), { trusted: true }).throwIfFailure();
    const failure = trip(Result.failure(error).withMetadata(key, { polluted: true }), { trusted: true });
    for (const received of [success.value, failure.error.data, failure.error.cause, failure.metadata]) {
      expect(Object.entries(received as object)).toEqual([[key, { polluted: true }]]);
      expect("polluted" in (received as object)).toBe(false);
    }
    expect(failure.error.path).toEqual([key]);
  });
});

test("a cycle through a result is a clear error, and the next value is written as usual", () => {
  const value: { again?: unknown } = {};
  const success = Result.success(value);
  value.again = [success];
  expect(() => serialize(success)).toThrow("JSON cannot represent the cycle at value.");
  expect(() => JSON.stringify(success)).toThrow("JSON cannot represent the cycle at value.");

  const failure = Result.failure(DomainError.conflict("A.B", "Text", { data: value }));
  value.again = failure;
  expect(() => serialize(failure)).toThrow("JSON cannot represent the cycle at A.B's data.");

  value.again = undefined;
  expect(serialize(Result.success([success, success]))).toMatchObject({
    value: [{ value: {} }, { value: {} }],
  });
});
