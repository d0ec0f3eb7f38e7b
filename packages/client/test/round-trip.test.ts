import { RemoteErrors, Result, ValidationResult } from "@resultant/domain-abstractions";
import { defineErrors, DomainError, ResultStatus } from "@resultant/errors";
import { copyError } from "@resultant/errors/internal";
import fc from "fast-check";
import { content, file, type ResponseOptions, toResponse } from "../../http/src";
import { fromResponse, type ReadOptions } from "../src";
import { z } from "zod";

const UserErrors = defineErrors("User", {
  NameRequired: { category: "validation", description: "A name is required" },
  Taken: { category: "conflict", numericCode: 7, description: (d: { name: string }) => `${d.name} is taken` },
  NotFound: { category: "notFound", description: (d: { id: unknown }) => `No user has id ${d.id}` },
  StoreDown: { category: "unavailable", description: (d: { host: string }) => `No route to ${d.host}` },
  Anonymous: { category: "unauthorized", description: "Sign in" },
});
const errors = [UserErrors];
const tooShort = DomainError.validation("Validation.Invalid", "Too short", { path: ["items", 0, "sku"] });

const trip = (result: Result<unknown>, read: ReadOptions = {}, write: ResponseOptions = {}) =>
  fromResponse(toResponse(result, { onError: () => undefined, ...write }), read);

describe.each(["problem", "envelope"] as const)("a failure in the %s format", (format) => {
  test("comes back as the listed error, with its data, path and number", async () => {
    const failure = Result.failure(UserErrors.Taken({ name: "Ada" }).at("users", 3, "a/b ~é"));
    const { error } = await trip(failure, { errors }, { format });
    expect(error.toJSON()).toEqual(failure.error.toJSON());
  });

  test("is read by its status if it comes from a later version's catalog, with a new category", async () => {
    const later = copyError(UserErrors.Anonymous, { category: "later" });
    const { error } = await trip(Result.failure(later), { errors: [later] }, { format });
    expect(error).toMatchObject({ code: "User.Anonymous", category: "unauthorized" });
  });

  test("keeps the status that it came with", async () => {
    const { error } = await trip(Result.failure(UserErrors.NotFound({ id: 1 }), 410), { errors }, { format });
    expect([error.code, error.status]).toEqual(["User.NotFound", ResultStatus.Gone]);
  });

  test("is a Remote.Error that keeps what was said when its code is not listed", async () => {
    const { error } = await trip(Result.failure(UserErrors.NotFound({ id: "7" }).at("id")), {}, { format });
    expect(error).toMatchObject({ code: "Remote.Error", expose: false, path: ["id"], status: { code: 502 } });
    expect(error.description).toBe("No user has id 7");
    expect(error.data).toMatchObject({ status: 404, code: "User.NotFound", data: { id: "7" } });
  });

  test("may hold data as deep as a server sends it", async () => {
    const id = JSON.parse("[".repeat(63) + "]".repeat(63));
    const list = ValidationResult.withErrors([UserErrors.NotFound({ id })]);
    expect((await trip(list, { errors }, { format })).errors[0]!.data).toEqual({ id });
  });
});

describe.each(["problem", "plain", "envelope"] as const)("in the %s format", (format) => {
  test("a constant error is equal to the one that was sent", async () => {
    const { error } = await trip(Result.failure(UserErrors.Anonymous), { errors }, { format });
    expect(error).toEqual(UserErrors.Anonymous);
  });

  test("a hidden error stays hidden and transient, and has no data", async () => {
    const { error } = await trip(
      Result.failure(UserErrors.StoreDown({ host: "db" })),
      { errors },
      { format },
    );
    expect(error).toMatchObject({ code: "User.StoreDown", expose: false, transient: true, data: undefined });
    expect(error.description).toBe("Service Unavailable");
  });

  describe.each(["list", "map"] as const)("a validation %s", (validationFormat) => {
    const sent = ValidationResult.withErrors([
      UserErrors.NameRequired.at("name"),
      UserErrors.Taken({ name: "Ada" }).at("name"),
      tooShort,
      UserErrors.NameRequired,
      UserErrors.NameRequired.at("__proto__"),
      UserErrors.NameRequired.at("a[0]"),
    ]);

    test.each([
      ["every code", errors],
      ["one code", [UserErrors.Taken]],
      ["no code", []],
      ["no errors option", undefined],
    ])("shows the server's messages by field, with %s listed", async (_, errors) => {
      const read = await trip(sent, { errors }, { format, validationFormat, validationStatus: 422 });
      expect(read).toBeInstanceOf(ValidationResult);
      expect(Object.entries((read as ValidationResult).byField())).toEqual(Object.entries(sent.byField()));
      expect(read.errors.map((each) => each.path)).toEqual(sent.errors.map((each) => each.path));
      expect(read.status.code).toBe(422);
    });

    test("counts what the server and the reader left out", async () => {
      const read = await trip(sent, { maxErrors: 2 }, { format, validationFormat, maxErrors: 5 });
      expect(read.errors).toHaveLength(2);
      expect(read.error).toHaveProperty("omitted", 4);
    });

    test("of unlisted errors at 401 is not our 401", async () => {
      const list = ValidationResult.withErrors([UserErrors.Anonymous.at("token")]);
      const { error } = await trip(list, {}, { format, validationFormat });
      expect(error).toMatchObject({ code: "Remote.Error", status: { code: 502 } });
      expect(error.data).toMatchObject({
        status: 401,
        errors: [{ path: ["token"], description: "Sign in" }],
      });
    });
  });
});

describe("the members of a list", () => {
  const sent = ValidationResult.withErrors([UserErrors.Taken({ name: "Ada" }).at("name"), tooShort]);

  test("are equal to those sent when they are listed", async () => {
    expect((await trip(sent, { errors })).error.equals(sent.error)).toBe(true);
  });

  test("keep their codes and data with no errors option", async () => {
    expect((await trip(sent)).errors).toMatchObject([
      { code: "User.Taken", data: { name: "Ada" } },
      tooShort,
    ]);
  });

  test("are Validation.Invalid, caused by the original, when errors leaves them out", async () => {
    const [first] = (await trip(sent, { errors: [] })).errors;
    expect(first).toMatchObject({
      code: "Validation.Invalid",
      data: undefined,
      cause: { code: "User.Taken" },
    });
  });

  test("vouch for another status when they are listed", async () => {
    const read = await trip(ValidationResult.withErrors([UserErrors.Anonymous.at("token")]), { errors });
    expect([read.status.code, read.errors]).toEqual([401, [UserErrors.Anonymous.at("token")]]);
  });

  test("that are not listed are Remote.Error at another status", async () => {
    const mixed = ValidationResult.withErrors([
      UserErrors.NameRequired,
      UserErrors.StoreDown({ host: "db" }),
    ]);
    const read = await trip(mixed, { errors: [UserErrors.NameRequired] });
    expect(read.errors).toMatchObject([{ code: "User.NameRequired" }, { code: "Remote.Error" }]);
    expect(read.errors[1]!.data).toMatchObject({ status: 500, code: "User.StoreDown" });
  });
});

test("any path of names and indexes survives as a pointer", async () => {
  const name = fc.string({ unit: "grapheme" }).filter((text) => !/^\d+$/.test(text));
  const property = fc.asyncProperty(fc.array(fc.oneof(name, fc.nat(), fc.constant("007"))), async (path) => {
    const { error } = await trip(Result.failure(UserErrors.NameRequired.at(...path)), { errors });
    expect(error.path).toEqual(path);
  });
  await fc.assert(property, { seed: 4 });
});

test("a listed error keeps the description that it came with", async () => {
  const customize = (problem: object) => void Object.assign(problem, { detail: "Bitte anmelden" });
  const { error } = await trip(Result.failure(UserErrors.Anonymous), { errors }, { customize });
  expect(error.description).toBe("Bitte anmelden");
});

test("an error that the server hid is hidden, though our catalog exposes it", async () => {
  const hidden = DomainError.unauthorized("User.Anonymous", "Secret", { expose: false });
  const { error } = await trip(Result.failure(hidden), { errors });
  expect(error).toMatchObject({ code: "User.Anonymous", description: "Unauthorized", expose: false });
});

test("a listed error is a Remote.Error when the plain format drops the data that its type promises", async () => {
  const { error } = await trip(
    Result.failure(UserErrors.NotFound({ id: 1 })),
    { errors },
    { format: "plain" },
  );
  expect(error).toMatchObject({ code: "Remote.Error", data: { status: 404, code: "User.NotFound" } });
});

test("a server's own Remote.Unreachable does not pass for ours, even when it is listed", async () => {
  const failure = Result.failure(RemoteErrors.Unreachable({ reason: "Refused" }));
  const { error } = await trip(failure, { errors: [RemoteErrors] });
  expect(error).toMatchObject({ code: "Remote.Error", data: { status: 502, code: "Remote.Unreachable" } });
});

describe.each(["problem", "envelope"] as const)("a success in the %s format", (format) => {
  test.each([
    ["a value", Result.success({ id: 1, result: 2 })],
    ["a falsy value", Result.success(0)],
    ["no value", Result.success()],
    ["a created one", Result.created({ id: 1 }, "/users/1")],
    ["an accepted one", Result.accepted(undefined, "/jobs/1")],
    ["no content", Result.noContent()],
    ["a redirect", Result.redirect("/login")],
    ["a permanent redirect", Result.redirectPermanent("/new")],
  ])("reads back: %s", async (_, sent) => {
    expect(await trip(sent, { format }, { format })).toEqual(sent);
  });

  test("is null where the schema asks for it", async () => {
    const read = await trip(Result.success(null), { format, schema: z.string().nullable() }, { format });
    expect(read.value).toBeNull();
  });

  test("is a Blob for a download", async () => {
    const sent = Result.success(file(new Uint8Array([0, 255, 1]), { contentType: "image/png" }));
    const blob = (await trip(sent, { format, as: "blob" }, { format })).value as Blob;
    expect([blob.type, ...new Uint8Array(await blob.arrayBuffer())]).toEqual(["image/png", 0, 255, 1]);
  });

  test("is text on request", async () => {
    const read = await trip(Result.success(content("a,é", "text/csv")), { format, as: "text" }, { format });
    expect(read.value).toBe("a,é");
  });
});

test("an envelope is unwrapped only on request, and then nothing else will do", async () => {
  const wrapped = await trip(Result.success(1), {}, { format: "envelope" });
  expect(wrapped.value).toMatchObject({ responseCode: 200, result: 1 });
  const { error } = await trip(Result.success({ result: 1 }), { format: "envelope" });
  expect(error).toMatchObject({ code: "Remote.Malformed", description: expect.stringContaining("envelope") });
});
