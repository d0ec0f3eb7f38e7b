import { runInNewContext } from "node:vm";
import { deserialize, DomainError, Result, ValidationResult } from "@resultant/domain-abstractions";
import { Busy, NameRequired } from "../samples";
import { nested, sent, trip } from "./trip";

const trusted = { trusted: true };
const failureWith = (cause: unknown) => Result.failure(NameRequired.withCause(cause));
const carried = (cause: unknown) => trip(failureWith(cause), trusted).error.cause as Error;

const chainLength = (link: { cause?: unknown }): number => (link.cause ? 1 + chainLength(link.cause) : 0);

describe("a cause in the trusted form", () => {
  it("comes back as a native Error with its name, message, stack and own cause", () => {
    const thrown = new RangeError("outer", { cause: new Error("inner") });
    const received = carried(thrown);
    expect(received).toBeInstanceOf(Error);
    expect([received.name, received.message, received.stack]).toEqual(["RangeError", "outer", thrown.stack]);
    expect(String(received.cause)).toBe("Error: inner");
    expect("cause" in (received.cause as Error)).toBe(false);
    expect(Object.keys(received)).toEqual([]);
    expect(Object.assign(received, { name: "Renamed" }).name).toBe("Renamed");
  });

  it("keeps an exception's simple fields, and leaves objects behind", () => {
    const fields = { code: "23505", errno: -2, fatal: false };
    const thrown = Object.assign(new Error("x"), fields, { name: "DbError", socket: {}, big: 1n, rate: NaN });
    expect(sent(failureWith(thrown), trusted).error.cause.fields).toEqual(fields);
    expect({ ...carried(thrown) }).toEqual(fields);
  });

  it("does not let received fields replace the exception's own members or prototype", () => {
    const wire = sent(failureWith(new Error("real")), trusted);
    wire.error.cause.fields = JSON.parse(
      '{"message":"a","name":"b","stack":"c","cause":"d","__proto__":"e"}',
    );
    const received = deserialize(wire).error.cause as Error;
    expect([String(received), Object.entries(received)]).toEqual(["Error: real", [["__proto__", "e"]]]);
  });

  it.each([
    ["another realm", runInNewContext("new TypeError('far')"), "TypeError: far"],
    ["an abort", new DOMException("stop", "AbortError"), "AbortError: stop"],
    [
      "an old-style subclass",
      Object.assign(Object.create(Error.prototype), { message: "old" }),
      "Error: old",
    ],
  ])("is recognized as an exception from %s", (_, thrown, text) => {
    expect(carried(thrown)).toBeInstanceOf(Error);
    expect(String(carried(thrown))).toBe(text);
  });

  it("is recognized by its tag when it is another realm's DOMException", () => {
    const thrown = { [Symbol.toStringTag]: "DOMException", name: "AbortError", message: "stop" };
    expect(String(carried(thrown))).toBe("AbortError: stop");
  });

  it("is written with no stack when its stack is no text", () => {
    const { cause } = sent(failureWith(Object.assign(new Error("bare"), { stack: 5 })), trusted).error;
    expect(cause).toStrictEqual({ kind: "exception", name: "Error", message: "bare" });
  });

  it("has a name that can be redefined, like any exception's", () => {
    const received = carried(new RangeError("x"));
    expect(Object.defineProperty(received, "name", { get: () => "Renamed" }).name).toBe("Renamed");
  });

  it("gets no stack of the receiver's when it had none", () => {
    expect(carried(Object.assign(new Error("bare"), { stack: 5 })).stack).toBe("Error: bare");
  });

  it.each([
    Busy.withCause(NameRequired),
    ValidationResult.withErrors([Busy]).error,
    "text",
    0,
    null,
    { a: [1] },
  ])("comes back whole when it is an error or plain data (%#)", (cause) => {
    expect(carried(cause)).toStrictEqual(cause);
  });

  it("is kept for a list and for its members", () => {
    const invalid = Result.failure(
      ValidationResult.withErrors([Busy.withCause("member")]).error.withCause("list"),
    );
    expect(trip(invalid, trusted)).toStrictEqual(invalid);
  });

  it.each([
    [10n, "10"],
    [new Map(), "[object Map]"],
    [nested(65), "0"],
    [new DomainError("A.B", "", { data: 1n }), "A.B"],
  ])("becomes text when JSON cannot carry it, so that the failure is still stored (%#)", (cause, text) => {
    expect(carried(cause)).toBe(text);
  });

  it("ends where a circular chain closes", () => {
    const thrown = new Error("ring");
    thrown.cause = Busy.withCause(thrown);
    expect(carried(thrown).cause).toStrictEqual(Busy);
  });

  it.each<[string, (cause: unknown) => unknown]>([
    ["exceptions", (cause) => new Error("link", { cause })],
    ["errors", (cause) => Busy.withCause(cause)],
  ])("is cut after 32 %s, and a longer chain is not read", (_, link) => {
    const wire = sent(failureWith(Array.from({ length: 100 }).reduce(link, "root")), trusted);
    expect(chainLength(deserialize(wire).error)).toBe(32);
    wire.error.cause = { kind: "exception", name: "Error", message: "one more", cause: wire.error.cause };
    expect(deserialize(wire).error.data).toEqual({ reason: "The chain of causes is longer than 32." });
  });
});
