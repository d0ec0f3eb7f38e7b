import { readFileSync } from "node:fs";
import {
  captureOrigins,
  defineErrors,
  DomainError,
  Result,
  ResultError,
  toNativeError,
  ValidationResult,
} from "@resultant/domain-abstractions";

const Errors = defineErrors("Order", {
  Closed: { category: "conflict", description: "The order is closed" },
  Lost: { category: "internal", description: (d: { table: string }) => `No table ${d.table}` },
});

afterEach(() => captureOrigins(false));

describe("toNativeError", () => {
  it("returns an extensible Error with the hidden description and data", () => {
    const native = toNativeError(Errors.Lost({ table: "orders" }));
    expect(native).toBeInstanceOf(Error);
    expect(Object.isExtensible(native)).toBe(true);
    expect(native.message).toBe("No table orders");
    expect({ ...native }).toStrictEqual({ code: "Order.Lost", status: 500, data: { table: "orders" } });
    expect("cause" in native).toBe(false);
  });

  it("accepts a failure, and uses its status", () => {
    expect(toNativeError(Result.failure(Errors.Closed, 410))).toMatchObject({
      code: "Order.Closed",
      status: 410,
    });
  });

  it("converts the members of a validation list", () => {
    const { errors } = toNativeError(
      ValidationResult.withErrors([Errors.Closed.at("a", 0), Errors.Lost({ table: "t" })]),
    );
    expect(errors!.every((member) => member instanceof Error)).toBe(true);
    expect(errors).toMatchObject([{ code: "Order.Closed", path: ["a", 0] }, { message: "No table t" }]);
  });

  it("converts the whole chain of causes, and keeps the exception at its end", () => {
    const root = new RangeError("root", { cause: "text" });
    const native = toNativeError(Errors.Closed.withCause(Errors.Lost({ table: "t" }).withCause(root)));
    const inner = native.cause as Error;
    expect(inner).toBeInstanceOf(Error);
    expect(inner.stack).toBe("DomainError [Order.Lost]: No table t");
    expect(inner.cause).toBe(root);
  });

  it("converts an error behind an exception, without changing that exception", () => {
    const lost = Errors.Lost({ table: "t" });
    const wrapper = Object.assign(new TypeError("wrapper", { cause: new ResultError(lost) }), { code: "E1" });
    const copy = toNativeError(Errors.Closed.withCause(wrapper)).cause as Error;
    expect([copy.name, copy.message, copy.stack, { ...copy }]).toEqual([
      "TypeError",
      "wrapper",
      wrapper.stack,
      { code: "E1" },
    ]);
    expect((copy.cause as Error).message).toBe("No table t");
    expect(wrapper.cause).toBeInstanceOf(ResultError);
  });

  it("ends on a circular chain", () => {
    const exception = new Error("again");
    const error = Errors.Closed.withCause(exception);
    exception.cause = error;
    expect(toNativeError(error).cause).toMatchObject({ message: "again", cause: { code: "Order.Closed" } });
  });

  it("still logs an error whose description throws", () => {
    expect(toNativeError(Errors.Lost(undefined as never)).message).toMatch(
      /^The description of Order.Lost threw/,
    );
  });

  it("starts the stack at its caller if the origin is not known", () => {
    const [title, frame] = toNativeError(Errors.Closed).stack!.split("\n");
    expect(title).toBe("DomainError [Order.Closed]: The order is closed");
    expect(frame).toContain(__filename);
  });

  it("starts the stack at the origin", () => {
    captureOrigins(true);
    const error = DomainError.internal("A.B", "created here");
    const [, file, line] = /\n {4}at (.*):(\d+):1$/.exec(toNativeError(error).stack!)!;
    expect(readFileSync(file!, "utf8").split("\n")[Number(line) - 1]).toContain("created here");
  });

  it.each([Result.success(), new Error("native"), undefined])("throws for anything else (%#)", (value) => {
    expect(() => toNativeError(value as never)).toThrow(/Expected a DomainError or a failure/);
  });
});
