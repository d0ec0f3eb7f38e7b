// Sync jobs use Effect's `Result`, and async ones `Effect` itself.

import { Array as Arrays, Data, Effect, Result } from "effect";
import { codesOf, Negative, thirdNegative, thousand } from "../inputs.js";

class NotFound extends Data.TaggedError("Number.NotFound") {}

const positive = (n) => (n > 0 ? Result.succeed(n) : Result.fail(Negative));
const positiveBox = (o) => (o.n > 0 ? Result.succeed(o) : Result.fail(Negative));
const positiveLater = (n) =>
  Effect.flatMap(
    Effect.promise(() => Promise.resolve(positive(n))),
    Effect.fromResult,
  );
const allGood = thousand.map(positive);
const someBad = thirdNegative.map(positive);
const chain = (n) =>
  positive(n).pipe(
    Result.map((x) => x + 1),
    Result.flatMap(positive),
    Result.map((x) => x * 2),
    Result.flatMap(positive),
    Result.map((x) => x - 1),
  );
const run = (effect) => Effect.runPromise(Effect.result(effect));

function* body(n) {
  const a = yield* positive(n);
  const b = yield* positive(a + 1);
  const c = yield* positive(b + 1);
  const d = yield* positive(c + 1);
  return a + d;
}

export const basics = { ok: Result.succeed, fail: () => positive(0), map: Result.map, bind: Result.flatMap };
export const outcome = (result) => (Result.isSuccess(result) ? result.success : codesOf(result.failure));

export const jobs = {
  chain,
  chainFailing: (n) => chain(-n),
  objectChain: (n) =>
    positiveBox({ n }).pipe(
      Result.map((o) => ({ n: o.n + 1 })),
      Result.flatMap(positiveBox),
      Result.map((o) => ({ n: o.n * 2 })),
      Result.flatMap(positiveBox),
      Result.map((o) => o.n - 1),
    ),
  failure: (id) => Result.fail(new NotFound({ id })),
  combine: () => Result.all(allGood),
  collect() {
    const errors = Arrays.getFailures(someBad);
    return errors.length ? Result.fail(errors) : Result.all(someBad);
  },
  asyncChain: (n) =>
    run(
      positiveLater(n).pipe(
        Effect.flatMap((x) => Effect.promise(async () => x + 1)),
        Effect.flatMap(positiveLater),
        Effect.flatMap((x) => Effect.promise(async () => x * 2)),
        Effect.flatMap(positiveLater),
        Effect.flatMap((x) => Effect.promise(async () => x - 1)),
      ),
    ),
  asyncBinds: (n) =>
    run(
      positiveLater(n).pipe(
        Effect.flatMap((x) => positiveLater(x + 1)),
        Effect.flatMap((x) => positiveLater(x + 2)),
        Effect.flatMap((x) => positiveLater(x + 3)),
        Effect.flatMap((x) => positiveLater(x + 4)),
      ),
    ),
  generator: (n) =>
    Result.gen(function* () {
      const a = yield* positive(n);
      const b = yield* positive(a + 1);
      const c = yield* positive(b + 1);
      const d = yield* positive(c + 1);
      return a + d;
    }),
  asyncGenerator: (n) =>
    run(
      Effect.gen(function* () {
        const a = yield* positiveLater(n);
        const b = yield* positiveLater(a + 1);
        const c = yield* positiveLater(b + 1);
        const d = yield* positiveLater(c + 1);
        return a + d;
      }),
    ),
  hoisted: (n) => Result.gen(() => body(n)),
};
