import fc from "fast-check";
import { AsyncResult, type DomainError, Result, ValidationResult } from "@resultant/domain-abstractions";
import { Busy, EmailExists, NameRequired } from "./samples";

const settings = { seed: 20_240_229, numRuns: 200 };

const error = fc.constantFrom<DomainError>(
  NameRequired,
  EmailExists,
  Busy,
  ValidationResult.withErrors([NameRequired, Busy]).error,
);
const value = fc.option(fc.integer(), { nil: undefined, freq: 3 });
const key = fc.constantFrom("a", "b", "__proto__");

/** Any result, with a success's status drawn from `statuses`. */
const resultWith = (...statuses: (number | undefined)[]) =>
  fc
    .tuple(
      fc.oneof(
        fc.tuple(value, fc.constantFrom(...statuses)).map(([v, status]) => Result.success(v, status)),
        fc.tuple(value, fc.constantFrom("/a", "/b")).map(([v, location]) => Result.created(v, location)),
        error.map((e) => Result.failure(e)),
      ),
      fc.option(fc.tuple(key, fc.nat())),
    )
    .map(([made, note]): Result<unknown> => (note ? made.withMetadata(...note) : made));

// A value clears a 204 for good, so the laws are stated for the other statuses.
const lawful = resultWith(undefined, 200, 202);
const result = resultWith(undefined, 202, 204);

/** A pure function from values to what `output` generates. */
const fn = <T>(output: fc.Arbitrary<T>) =>
  fc.array(output, { minLength: 3, maxLength: 3 }).map((outputs) => {
    return (input: unknown) => outputs[typeof input === "number" ? Math.abs(input) % 3 : 0]!;
  });

describe("map", () => {
  it("keeps the identity", () => {
    fc.assert(
      fc.property(lawful, (r) => void expect(r.map((x) => x)).toStrictEqual(r)),
      settings,
    );
  });

  it("keeps composition", () => {
    fc.assert(
      fc.property(lawful, fn(value), fn(value), (r, f, g) => {
        expect(r.map(f).map(g)).toStrictEqual(r.map((x) => g(f(x))));
      }),
      settings,
    );
  });

  it("is bind with a success", () => {
    fc.assert(
      fc.property(result, fn(value), (r, f) => {
        expect(r.map(f)).toStrictEqual(r.bind((x) => Result.success(f(x))));
      }),
      settings,
    );
  });
});

describe("bind", () => {
  it("has success as its left identity", () => {
    fc.assert(
      fc.property(value, fn(result), (x, f) => void expect(Result.success(x).bind(f)).toStrictEqual(f(x))),
      settings,
    );
  });

  it("has success as its right identity", () => {
    fc.assert(
      fc.property(lawful, (r) => void expect(r.bind((x) => Result.success(x))).toStrictEqual(r)),
      settings,
    );
  });

  it("is associative", () => {
    fc.assert(
      fc.property(lawful, fn(lawful), fn(lawful), (r, f, g) => {
        expect(r.bind(f).bind(g)).toStrictEqual(r.bind((x) => f(x).bind(g)));
      }),
      settings,
    );
  });
});

describe("AsyncResult", () => {
  const bug = new Error("bug");
  // Any callback may throw, or give what its method refuses: the two must agree on that too.
  const callback = (output: fc.Arbitrary<unknown>) =>
    fn(fc.oneof({ arbitrary: output, weight: 20 }, fc.constant(bug), result, error, value)).map((f) => ({
      f,
    }));
  const step = fc.oneof(
    fc.tuple(fc.constantFrom("map", "tap", "tapError"), callback(value)),
    fc.tuple(fc.constantFrom("bind", "check"), callback(result)),
    fc.tuple(fc.constantFrom("ensure", "failIf"), callback(fc.boolean()), error),
    fc.tuple(fc.constant("mapError"), callback(error)),
    fc.tuple(fc.constant("recover"), callback(fc.oneof(result, value))),
    fc.tuple(fc.constant("recoverFrom"), error.map(String), callback(fc.oneof(result, value))),
    fc.tuple(fc.constant("withStatus"), fc.constantFrom(201, 204, 201, 204, 422)),
    fc.tuple(fc.constant("withMetadata"), key, value),
  );

  /** Runs a chain, and reports how it ended and what each callback was given. */
  async function run(start: unknown, steps: unknown[][], delayed: (index: number) => boolean) {
    const calls: unknown[] = [];
    const toArgument = (given: unknown, index: number) => {
      const f = (given as { f?: (input: unknown) => unknown } | undefined)?.f;
      const call = (input: unknown) => {
        calls.push([index, input]);
        if (f!(input) === bug) throw bug;
        return f!(input);
      };
      return !f ? given : delayed(index) ? async (input: unknown) => call(input) : call;
    };
    try {
      const ended = await steps.reduce(
        (chain, [method, ...args], index) =>
          Reflect.get(chain as object, method as string).apply(
            chain,
            args.map((given) => toArgument(given, index)),
          ),
        start,
      );
      return { calls, ended };
    } catch (thrown) {
      return { calls, thrown: String(thrown) };
    }
  }

  it("agrees with Result on any chain, whichever callbacks are async", async () => {
    const endings = new Set<string>();
    await fc.assert(
      fc.asyncProperty(result, fc.array(step, { maxLength: 8 }), fc.nat(255), async (start, steps, mask) => {
        const direct = await run(start, steps, () => false);
        expect(await run(AsyncResult.from(start), steps, (index) => !!(mask & (1 << index)))).toStrictEqual(
          direct,
        );
        endings.add(direct.thrown?.split(":")[0] ?? String((direct.ended as Result).isSuccess));
      }),
      { ...settings, numRuns: 600 },
    );
    expect([...endings].sort()).toEqual(["Error", "TypeError", "false", "true"]);
  });

  it("agrees with Result on combine and collect", async () => {
    await fc.assert(
      fc.asyncProperty(fc.oneof(fc.array(result), fc.dictionary(key, result)), async (many) => {
        const results = many as Result<unknown>[];
        expect(await AsyncResult.combine(results)).toStrictEqual(Result.combine(results));
        expect(await AsyncResult.collect(results)).toStrictEqual(Result.collect(results));
      }),
      settings,
    );
  });
});
