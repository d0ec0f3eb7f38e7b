import fc from "fast-check";
import {
  deserialize,
  DomainError,
  Failure,
  Result,
  ResultStatus,
  serialize,
  Success,
  ValidationResult,
} from "@resultant/domain-abstractions";
import { AWKWARD_KEYS, UserErrors } from "../samples";
import { sent, trip } from "./trip";

const settings = { seed: 20_240_229, numRuns: 300 };

const maybe = <T>(arbitrary: fc.Arbitrary<T>) => fc.option(arbitrary, { nil: undefined, freq: 2 });
const text = fc.string({ unit: "binary", maxLength: 8 });
const key = fc.oneof(text, fc.constantFrom(...AWKWARD_KEYS));
const json = fc.json({ maxDepth: 2 }).map((source) => JSON.parse(JSON.stringify(JSON.parse(source))));
const metadata = maybe(fc.dictionary(key, json, { maxKeys: 2, noNullPrototype: true }));
const status = (min: number, max: number) =>
  maybe(fc.tuple(fc.integer({ min, max }), fc.boolean())).map(
    (given) => given && (given[1] ? ResultStatus.custom(given[0], "Mine") : given[0]),
  );

const error = fc
  .tuple(
    fc.constantFrom<string>("User.NotFound", "A.B.C", "Validation.Error", "__proto__.constructor"),
    text,
    fc.record({
      category: fc.constantFrom("general", "notFound", "rateLimited", "internal", "unexpected", "timeout"),
      status: status(400, 599),
      expose: maybe(fc.boolean()),
      transient: maybe(fc.boolean()),
      title: maybe(text),
      numericCode: maybe(fc.integer()),
      path: fc.array(fc.oneof(key, fc.nat()), { maxLength: 3 }),
      data: maybe(json),
      cause: maybe(fc.oneof(json, fc.constant(UserErrors.EmailExists))),
    }),
  )
  .map(([code, description, options]) => new DomainError(code, description, options));

const result: fc.Arbitrary<Result<unknown>> = fc.oneof(
  fc
    .tuple(maybe(json), status(200, 399), maybe(fc.webPath().map((path) => `/${path}`)), metadata)
    .map((args) => new Success(...args)),
  fc.tuple(error, status(400, 599), metadata).map((args) => new Failure(...args)),
  fc
    .tuple(fc.array(error, { minLength: 1, maxLength: 3 }), status(400, 599), metadata)
    .map(([errors, ...rest]) => new ValidationResult(ValidationResult.withErrors(errors).error, ...rest)),
);

describe("any result", () => {
  it("survives the trusted round trip whole", () => {
    fc.assert(
      fc.property(result, (r) => void expect(trip(r, { trusted: true })).toEqual(r)),
      settings,
    );
  });

  it("is written as data that JSON and structuredClone leave as it is", () => {
    fc.assert(
      fc.property(result, fc.boolean(), (r, trusted) => {
        const written = serialize(r, { trusted });
        expect(sent(r, { trusted })).toEqual(written);
        expect(structuredClone(written)).toEqual(written);
      }),
      settings,
    );
  });

  it("keeps in the untrusted form exactly what is exposed, and loses no more on a second trip", () => {
    fc.assert(
      fc.property(result, (r) => {
        const received = trip(r);
        expect([received.getValueOrDefault(), received.status, received.location, received.metadata]).toEqual(
          [r.getValueOrDefault(), r.status, r.location, {}],
        );
        expect(received.errors.map((e) => [e.code, e.path, e.description, e.data, e.cause])).toEqual(
          r.errors.map((e) => [
            e.code,
            e.path,
            ...(e.expose ? [e.description, e.data] : [e.status.description, undefined]),
            undefined,
          ]),
        );
        expect(trip(received)).toEqual(received);
      }),
      settings,
    );
  });
});

describe("junk", () => {
  const anything = fc.anything({
    maxDepth: 2,
    withBigInt: true,
    withBoxedValues: true,
    withDate: true,
    withMap: true,
    withNullPrototype: true,
    withSet: true,
    withSparseArray: true,
    withTypedArray: true,
  });

  it("of any kind is Remote.Malformed", () => {
    fc.assert(
      fc.property(anything, (junk) => deserialize(junk).error.code === "Remote.Malformed"),
      { ...settings, numRuns: 1000 },
    );
  });

  /** Every place in a tree, as its holder and key. */
  const placesIn = (tree: unknown): [Record<string, unknown>, string][] =>
    Object.entries(typeof tree === "object" && tree ? tree : {}).flatMap(([name, child]) => [
      [tree as Record<string, unknown>, name],
      ...placesIn(child),
    ]);

  it("under a name such as __proto__, anywhere in a result, never throws and changes no prototype", () => {
    const prototypes = () =>
      [Object, Array, Function, Error, Failure].map(({ prototype }) => Reflect.ownKeys(prototype));
    const before = prototypes();
    const name = fc.constantFrom(
      "__proto__",
      "constructor",
      "prototype",
      "toJSON",
      "then",
      "data",
      "metadata",
    );
    const payload = fc.constantFrom(
      '{"polluted":1}',
      '{"__proto__":{"polluted":1}}',
      '{"constructor":{"prototype":{"polluted":1}}}',
    );
    fc.assert(
      fc.property(result, fc.nat(), name, payload, (r, pick, key, text) => {
        const wire = sent(r, { trusted: true });
        const places = placesIn(wire);
        const [holder] = places[pick % places.length]!;
        Object.defineProperty(holder, key, { value: JSON.parse(text), enumerable: true });
        const received = deserialize(wire);
        const made = [received, received.metadata, ...received.errors.flatMap((e) => [e, e.data, e.cause])];
        for (const each of made.map(Object))
          expect("polluted" in (Object.getPrototypeOf(each) ?? {})).toBe(false);
      }),
      { ...settings, numRuns: 1000 },
    );
    expect(prototypes()).toEqual(before);
  });

  it("anywhere in a failure never throws and never makes a success, and what arrives can be sent on", () => {
    const failure = result.filter((r) => r.isFailure);
    const options = fc.constantFrom({}, { errors: [UserErrors] });
    fc.assert(
      fc.property(failure, fc.nat(), fc.oneof(anything, fc.boolean()), options, (r, pick, junk, given) => {
        const wire = sent(r, { trusted: true });
        const places = placesIn(wire);
        const [holder, name] = places[pick % places.length]!;
        Object.defineProperty(holder, name, { value: junk });
        const received = deserialize(wire, given);
        expect(received).toBeInstanceOf(Failure);
        expect(trip(received).error.code).toBe(received.error.code);
      }),
      { ...settings, numRuns: 1000 },
    );
  });
});
