import {
  defineErrors,
  deserialize,
  DomainError,
  listErrors,
  RemoteErrors,
  Result,
  ValidationResult,
} from "@resultant/domain-abstractions";
import {
  Broken,
  Busy,
  EmailExists,
  failed,
  NameRequired,
  NotFound,
  ok,
  StoreErrors,
  UserErrors,
} from "../samples";
import { sent } from "./trip";

const receive = (result: Result<unknown>, trusted = false): Result<unknown> =>
  deserialize(sent(result, { trusted }), { errors: [UserErrors, StoreErrors.Broken] });
const receiveError = (error: DomainError, trusted = false) => receive(Result.failure(error), trusted).error;

describe("with errors listed, deserialize", () => {
  it("keeps a success, and an error from a listed catalog or entry", () => {
    expect(receive(ok(1))).toStrictEqual(ok(1));
    expect(receive(failed.withMetadata("k", 1), true)).toStrictEqual(failed.withMetadata("k", 1));
    expect(receiveError(NotFound({ id: "7" })).equals(NotFound({ id: "7" }))).toBe(true);
    expect(receiveError(Broken({ table: "t" }), true).equals(Broken({ table: "t" }))).toBe(true);
  });

  it("turns another code into a hidden 502, with the original in its data", () => {
    const original = DomainError.unauthorized("Auth.Expired", "Log in again", {
      data: { at: 5 },
      path: ["token"],
    });
    const error = receiveError(original);
    expect(error).toMatchObject({
      code: "Remote.Error",
      description: "Log in again",
      status: { code: 502 },
      expose: false,
      transient: false,
      path: ["token"],
      cause: original,
    });
    expect(error.data).toStrictEqual({
      status: 401,
      code: "Auth.Expired",
      description: "Log in again",
      data: { at: 5 },
    });
    expect(JSON.stringify(error)).not.toMatch(/Auth|Log in|401/);
  });

  it("keeps an unlisted error transient, so that retry still works", () => {
    const error = receiveError(Busy);
    expect(error.transient).toBe(true);
    expect(error.data).toStrictEqual({ status: 503, code: "Store.Busy", description: "Service Unavailable" });
  });

  it("admits nothing when the list is empty", () => {
    expect(deserialize(sent(failed), { errors: [] }).error.code).toBe("Remote.Error");
  });

  it("keeps a hidden error whose data was withheld, and does not run the catalog's function", () => {
    expect(receiveError(Broken({ table: "t" }))).toStrictEqual(
      DomainError.internal("Store.Broken", "Internal Server Error"),
    );
  });

  it("does not pass an error off as one whose data is promised, when that data was withheld", () => {
    const hidden = DomainError.notFound("User.NotFound", "Text", { expose: false, data: { id: "7" } });
    expect(receiveError(hidden).code).toBe("Remote.Error");
    expect(receiveError(hidden, true)).toStrictEqual(hidden);
  });

  it("keeps an error that needs no data", () => {
    const Loose = defineErrors("Loose", { Any: { description: (data?: number) => `Got ${data}` } });
    expect(deserialize(sent(Result.failure(Loose.Any())), { errors: [Loose] }).error.code).toBe("Loose.Any");
    expect(receiveError(DomainError.conflict("User.EmailExists", "", { expose: false })).code).toBe(
      "User.EmailExists",
    );
  });

  it("keeps an error that came with no data only if its factory can do without", () => {
    const Errors = defineErrors("A", {
      Reads: { description: (d: { id: string }) => d.id },
      Optional: { description: (d?: { id: string }) => d?.id ?? "None" },
    });
    const codes = ["A.Reads", "A.Optional"].map(
      (code) =>
        deserialize(sent(Result.failure(new DomainError(code, "Text"))), { errors: [Errors] }).error.code,
    );
    expect(codes).toEqual(["Remote.Error", "A.Optional"]);
  });

  it("does not let Validation codes carry a sender's 401", () => {
    const member = DomainError.validation("Validation.Invalid", "");
    const asMember = ValidationResult.withErrors([DomainError.unauthorized("Validation.Invalid", "")]);
    expect(receive(asMember).errors).toMatchObject([{ code: "Remote.Error", status: { code: 502 } }]);
    expect(receive(ValidationResult.withErrors([member]).withStatus(401)).status.code).toBe(400);
    expect(receive(ValidationResult.withErrors([member, EmailExists]).withStatus(409)).status.code).toBe(409);
  });

  it("does not take any other bad-input code in a list for one of the library's own", () => {
    const invalid = ValidationResult.withErrors([DomainError.validation("Order.Invalid", "")]);
    expect(receive(invalid).errors).toMatchObject([
      { code: "Remote.Error", data: { code: "Order.Invalid" } },
    ]);
  });

  it("keeps a list of Validation codes alone that came as a 422", () => {
    const invalid = ValidationResult.withErrors([
      DomainError.validation("Validation.Invalid", "", { status: 422 }),
    ]);
    expect(receive(invalid)).toStrictEqual(invalid);
  });

  it("hides a member of a list that only the sender exposes", () => {
    const exposed = DomainError.internal("Store.Broken", "The secret", { expose: true });
    const received = receive(ValidationResult.withErrors([exposed]));
    expect(received.errors).toMatchObject([{ code: "Store.Broken", expose: false }]);
    expect(JSON.stringify(received)).not.toContain("The secret");
  });

  it("hides an error if either side does", () => {
    expect(receiveError(DomainError.internal("Store.Broken", "", { expose: true })).expose).toBe(false);
    expect(receiveError(DomainError.conflict("User.EmailExists", "", { expose: false })).expose).toBe(false);
  });

  it("keeps a list of listed and Validation codes, with its status", () => {
    const invalid = ValidationResult.withErrors([
      NameRequired,
      DomainError.validation("Validation.Invalid", ""),
    ]);
    expect(receive(invalid.withStatus(422))).toStrictEqual(invalid.withStatus(422));
    expect(Object.isFrozen(receive(invalid).errors)).toBe(true);
  });

  it("judges each member of a list, and works out the status again", () => {
    const members = [NameRequired, DomainError.forbidden("Auth.Denied", "").at("role"), EmailExists];
    const invalid = Result.failure(ValidationResult.withErrors(members).error.withCause("why"));
    const result = deserialize(sent(invalid, { trusted: true, maxErrors: 2 }), { errors: [UserErrors] });
    expect(result).toBeInstanceOf(ValidationResult);
    expect(result.error).toMatchObject({
      status: { code: 500 },
      cause: "why",
      omitted: 1,
      errors: [NameRequired, { code: "Remote.Error", path: ["role"], expose: false }],
    });
  });
});

describe("the Remote errors", () => {
  it("are hidden 502s, and only Unreachable is transient", () => {
    const declared = listErrors([RemoteErrors]);
    expect(declared.map((d) => [d.code, d.status.code, d.expose, d.transient, d.description])).toEqual([
      ["Remote.Error", 502, false, false, "The order is closed"],
      ["Remote.Malformed", 502, false, false, "The response cannot be read. It is not JSON."],
      ["Remote.Unreachable", 502, false, true, "There was no response. The connection was refused."],
    ]);
  });

  it("stay hidden 502s whatever a sender says", () => {
    const wire = sent(Result.failure(DomainError.unauthorized("Remote.Error", "Log in again")));
    for (const options of [{}, { errors: [RemoteErrors] }]) {
      expect(deserialize(wire, options).error).toMatchObject({
        code: "Remote.Error",
        status: { code: 502 },
        expose: false,
      });
    }
  });
});
