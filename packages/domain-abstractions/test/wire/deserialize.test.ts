import { z } from "zod";
import {
  deserialize,
  DomainError,
  Result,
  ResultStatus,
  serialize,
  ValidationResult,
} from "@resultant/domain-abstractions";
import { complaint } from "../../../errors/test/complaint";
import { strayRejections } from "../leaks";
import { Broken, EmailExists, failed, NameRequired, ok, UserErrors } from "../samples";
import { sent, trip } from "./trip";

const invalid = ValidationResult.withErrors([NameRequired.at("name"), EmailExists]);

describe("deserialize", () => {
  it.each<[string, Result<unknown>]>([
    ["a void success", Result.success()],
    ["null", ok(null)],
    ["a redirect", Result.redirect("/a")],
    ["a custom status", Result.success(1, ResultStatus.custom(200, "Fine"))],
    ["a failure", failed],
    ["an overridden status", Result.failure(EmailExists, ResultStatus.custom(499, "Closed"))],
    ["a list", invalid.withStatus(422)],
    ["a single error with the code of a list", Result.failure(new DomainError("Validation.Error", ""))],
  ])("gives real classes back for %s, through JSON and structuredClone", (_, result) => {
    expect(trip(result)).toStrictEqual(result);
    expect(deserialize(structuredClone(serialize(result)))).toStrictEqual(result);
  });

  it("gives a hidden error back without its description and data", () => {
    expect(trip(Result.failure(Broken({ table: "t" }))).error).toStrictEqual(
      DomainError.internal("Store.Broken", "Internal Server Error"),
    );
  });

  it.each([failed, invalid])("keeps the description that an error came with (%#)", (result) => {
    const wire = sent(result);
    wire.error.description = "Ungültig";
    expect(deserialize(wire).error.description).toBe("Ungültig");
    expect(deserialize(wire, { errors: [UserErrors] }).error.description).toBe("Ungültig");
  });

  it("ignores members that it does not know, and ones that are undefined", () => {
    expect(deserialize({ ...sent(ok(1)), error: undefined, later: 1 })).toStrictEqual(ok(1));
    expect(deserialize({ ...sent(failed), value: undefined, later: 1 })).toStrictEqual(failed);
  });

  it.each([
    ["later", 409, "conflict"],
    ["later", 402, "general"],
    ["later", 500, "internal"],
    ["later", 503, "unavailable"],
    ["later", 507, "internal"],
    ["constructor", 400, "general"],
  ])("reads the unknown category %s with status %i as %s", (category, status, expected) => {
    const error = { ...sent(failed).error, category, status, expose: false, transient: true };
    const read = {
      code: "User.EmailExists",
      category: expected,
      status: { code: status },
      expose: false,
      transient: true,
    };
    const list = { ...sent(invalid).error, errors: [error], cause: { kind: "error", error } };
    expect(deserialize({ ...sent(failed), error }, { errors: [UserErrors] }).error).toMatchObject(read);
    expect(deserialize({ ...sent(invalid), error: list }).error).toMatchObject({
      errors: [read],
      cause: read,
    });
  });

  it("never exposes an unexpected error, whatever the sender says", () => {
    const wire = sent(failed);
    wire.error.category = "unexpected";
    expect(deserialize(wire).error).toMatchObject({ code: "User.EmailExists", expose: false });
  });

  it.each([
    [[UserErrors], "TypeError: Expected options like { errors, schema }, but got a value of type Array."],
    [
      { errors: UserErrors },
      "TypeError: Expected an array of catalogs and entries, like [UserErrors], but got a value of type Object.",
    ],
    [{ maxDepth: 0 }, "RangeError: Expected a whole number from 1, or Infinity, as maxDepth, but got 0."],
    [
      { schema: null },
      "TypeError: Expected a Standard Schema, such as one from Zod, Valibot or ArkType, but got null.",
    ],
    [
      { schema: "a" },
      'TypeError: Expected a Standard Schema, such as one from Zod, Valibot or ArkType, but got "a".',
    ],
  ])("throws for wrong options, which are the programmer's (%#)", (options, message) => {
    expect(complaint(() => deserialize(sent(ok(1)), options as never))).toBe(message);
  });
});

describe("junk", () => {
  const success = sent(ok(1));
  const withError = (changes: object, base: Result<unknown> = failed) => ({
    ...sent(base),
    error: { ...sent(base).error, ...changes },
  });
  const revoked = Proxy.revocable({}, {});
  revoked.revoke();

  it.each<[unknown, string]>([
    [undefined, "Expected a serialized result, but got undefined."],
    [null, "Expected a serialized result, but got null."],
    [JSON.stringify(success), "Expected a serialized result (for JSON text, call JSON.parse first)"],
    [[], "Expected a serialized result, but got a value of type Array."],
    [{}, "Expected format version 1, but got undefined."],
    [ok(1), "Expected format version 1, but got undefined."],
    [{ ...success, version: 2 }, "Expected format version 1, but got 2."],
    [{ ...success, version: "1" }, 'Expected format version 1, but got "1".'],
    [{ ...success, isSuccess: "false" }, 'Expected true or false as isSuccess, but got "false".'],
    [JSON.parse('{"version":1,"__proto__":{"isSuccess":true}}'), "Expected true or false as isSuccess"],
    [{ ...sent(failed), isSuccess: true }, "Expected no error in a success"],
    [{ ...success, status: 404 }, "Expected a status below 400"],
    [{ ...success, status: null }, "Expected a status from 200 to 599, but got null."],
    [{ ...success, status: 200, statusDescription: 1 }, "Expected a description, but got 1."],
    [{ ...success, location: 1 }, "Expected a location"],
    [{ ...success, metadata: "a" }, "Expected metadata"],
    [{ ...sent(failed), value: null }, "Expected no value in a failure, but got null."],
    [{ version: 1, isSuccess: true, isFailure: true }, "Expected false as isFailure in a success"],
    [{ version: 1, isSuccess: false }, "Expected a serialized error, but got undefined."],
    [withError({ code: "nope" }), "Expected a code"],
    [withError({ code: "Error.None" }), "DomainError.None is not an error"],
    [withError({ description: null }), "Expected a description"],
    [withError({ status: 200 }), "Expected a status from 400"],
    [withError({ status: undefined }), "Expected a status from 200 to 599, but got undefined."],
    [withError({ category: null }), "Expected a category"],
    [withError({ category: ["unexpected"] }), "Expected a category"],
    [withError({ expose: "false" }), "Expected a boolean as expose"],
    [withError({ path: [{}] }), "Expected a string or number in a path"],
    [withError({ data: new Map() }), "JSON cannot represent the Map"],
    [withError({ cause: null }), "Expected a serialized cause, but got null."],
    [withError({ cause: { kind: "other", name: "", message: "" } }), "Expected a serialized cause"],
    [withError({ cause: { kind: "exception", name: "Error" } }), "Expected a serialized cause"],
    [withError({ cause: { kind: "exception", message: "" } }), "Expected a serialized cause"],
    [withError({ errors: [sent(failed).error] }), "Expected a list only in Validation.Error"],
    [withError({ errors: { length: 1 } }, invalid), "Expected a list only in Validation.Error"],
    [withError({ errors: [] }, invalid), "A ValidationResult needs at least one error"],
    [withError({ errors: [null] }, invalid), "Expected a serialized error, but got null."],
    [withError({ errors: [sent(invalid).error] }, invalid), "Expected a flat list of errors"],
    [withError({ omitted: -1 }, invalid), "Expected omitted to be a whole number from 0, but got -1."],
    [withError({ omitted: "1" }, invalid), 'Expected omitted to be a whole number from 0, but got "1".'],
  ])("is a hidden Remote.Malformed that says why (%#)", (junk, reason) => {
    const { error } = deserialize(junk);
    expect(error).toMatchObject({
      code: "Remote.Malformed",
      status: { code: 502 },
      expose: false,
      transient: false,
    });
    expect(error.description).toContain(`The response cannot be read. ${reason}`);
    expect(error.cause).toBeInstanceOf(Error);
  });

  it("is Remote.Malformed even when looking at it throws", () => {
    const throwing = Object.defineProperty({}, "version", {
      get() {
        throw revoked.proxy;
      },
    });
    expect([revoked.proxy, throwing].map((junk) => deserialize(junk).error.code)).toEqual([
      "Remote.Malformed",
      "Remote.Malformed",
    ]);
  });
});

describe("a schema", () => {
  const reasonOf = (result: Result<unknown>) => [
    result.error.code,
    (result.error.data as { reason: string }).reason,
  ];

  it("parses the value, and the details stay", () => {
    const result = Result.created(new Date(0), "/a").withMetadata("k", 1);
    expect(deserialize(sent(result, { trusted: true }), { schema: z.coerce.date() })).toStrictEqual(result);
    expect(deserialize(sent(ok(1)), { schema: z.number() })).toStrictEqual(ok(1));
  });

  it("is not asked about a failure", () => {
    expect(deserialize(sent(failed), { schema: z.never() })).toStrictEqual(failed);
  });

  it("turns a value that does not fit into Remote.Malformed, with the first three issues", () => {
    const schema = z.object({ list: z.array(z.number("no")) }, "no object");
    expect(reasonOf(deserialize(sent(ok({ list: ["a", "b", "c", "d"] })), { schema }))).toEqual([
      "Remote.Malformed",
      "The value does not match the schema (list.0: no; list.1: no; list.2: no).",
    ]);
    expect(reasonOf(deserialize(sent(Result.success()), { schema }))[1]).toContain("(the value: no object)");
  });

  it("may report a path in any form that the standard allows", () => {
    const issues = [{ message: "a", path: [{ key: "list" }, { key: 0 }, Symbol("s")] }, { message: "b" }];
    const schema = { "~standard": { version: 1, vendor: "test", validate: () => ({ issues }) } } as const;
    expect(reasonOf(deserialize(sent(ok(1)), { schema }))[1]).toContain(
      "(list.0.Symbol(s): a; the value: b)",
    );
  });

  it.each([
    ["is async", z.string().refine(async () => true)],
    ["throws on the data", z.string().transform((text) => JSON.parse(text))],
  ])("gives Remote.Malformed and no stray rejection when it %s", async (_, schema) => {
    const strays = await strayRejections(() => {
      expect(reasonOf(deserialize(sent(ok("{")), { schema }))).toEqual([
        "Remote.Malformed",
        "The schema threw an exception, or is async. Only a synchronous schema can be used here.",
      ]);
    });
    expect(strays).toEqual([]);
  });
});
