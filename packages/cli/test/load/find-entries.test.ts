import { ValidationResult } from "@resultant/domain-abstractions";
import { defineErrors, DomainError } from "@resultant/errors";
import { findEntries, mergeEntries } from "../../src/load/find-entries";
import { OrderErrors } from "../samples";

const { Closed, NotFound } = OrderErrors;
const findLocations = (exports: unknown) => findEntries(exports, "m.js").map(({ location }) => location);

test.each([
  ["Errors.Closed", { Errors: { Closed } }],
  ["NotFound", { NotFound, all: [NotFound] }],
  ["errors.orders.0", { errors: { orders: [Closed] } }],
  ["Order.errors.Closed", { Order: Object.assign(class {}, { errors: { Closed } }) }],
])("an entry is found once, at %s", (name, exports) => {
  expect(findLocations(exports)).toEqual([`m.js (${name})`]);
});

test("occurrences, lists, instances and the library's own statics declare nothing", () => {
  const server = new (class Server {
    errors = [Closed];
  })();
  const list = ValidationResult.withErrors([Closed]).error;
  expect(
    findLocations({ made: NotFound({ id: "1" }), list, server, DomainError, none: DomainError.None }),
  ).toEqual([]);
});

test("cycles, endless getters and exports that throw do not stop the search", () => {
  const refuse = () => {
    throw new Error("Not set");
  };
  const endless = (): object => Object.defineProperty({}, "next", { enumerable: true, get: endless });
  const exports = { env: new Proxy({ PORT: 1 }, { get: refuse }), endless: endless(), self: {}, Closed };
  exports.self = exports;
  expect(findLocations(exports)).toEqual(["m.js (Closed)"]);
});

test("a copy with a path or a cause is no duplicate, whichever comes first", () => {
  const exports = { first: Closed.at("id"), Closed, last: Closed.withCause(1) };
  const { errors, duplicates } = mergeEntries(findEntries(exports, "m.js"));
  expect([errors.length, duplicates]).toEqual([1, []]);
});

describe("a catalog that is loaded from its source and from its build", () => {
  const load = (status = 410) =>
    defineErrors("A", { B: { status, description: (d: { id: string }) => d.id } });
  const merge = (exports: object, packageFolder: string) =>
    mergeEntries([
      ...findEntries({ Errors: load() }, "source.ts", "/errors"),
      ...findEntries(exports, "user.js", packageFolder),
    ]);

  test.each([
    ["in the same package", { nested: { Errors: load() } }, "/errors"],
    ["under another name in another package", { default: [load()] }, "/service"],
  ])("counts once %s", (_, exports, packageFolder) => {
    expect(merge(exports, packageFolder)).toMatchObject({ errors: [{ code: "A.B" }], duplicates: [] });
  });

  test("is a duplicate if the build is out of date", () => {
    expect(merge({ Errors: load(404) }, "/service").duplicates).toEqual([
      "A.B is declared twice: in source.ts (Errors.B) and in user.js (Errors.B). They differ. If one is a build of the other, build it again.",
    ]);
  });
});

test("two declarations of one code are duplicates, even if they are alike", () => {
  const make = () => defineErrors("A", { B: { description: "Same" } });
  expect(mergeEntries(findEntries({ One: make(), Two: make() }, "m.js")).duplicates).toEqual([
    "A.B is declared twice: in m.js (One.B) and in m.js (Two.B).",
  ]);
});
