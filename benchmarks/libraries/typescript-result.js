import { Result } from "typescript-result";
import { codesOf, Negative, thousand } from "../inputs.js";

class NotFound extends Error {
  code = "Number.NotFound";
  constructor(id) {
    super();
    this.id = id;
  }
}

const positive = (n) => (n > 0 ? Result.ok(n) : Result.error(Negative));
const positiveBox = (o) => (o.n > 0 ? Result.ok(o) : Result.error(Negative));
const positiveLater = (n) => Promise.resolve(positive(n));
const allGood = thousand.map(positive);
const chain = (n) =>
  positive(n)
    .map((x) => x + 1)
    .map(positive)
    .map((x) => x * 2)
    .map(positive)
    .map((x) => x - 1);

function* body(n) {
  const a = yield* positive(n);
  const b = yield* positive(a + 1);
  const c = yield* positive(b + 1);
  const d = yield* positive(c + 1);
  return a + d;
}

export const basics = {
  ok: Result.ok,
  fail: () => positive(0),
  map: (r, f) => r.map(f),
  bind: (r, f) => r.map(f),
};
export const outcome = (result) => (result.ok ? result.value : codesOf(result.error));

// It has nothing that collects every error.
export const jobs = {
  chain,
  chainFailing: (n) => chain(-n),
  objectChain: (n) =>
    positiveBox({ n })
      .map((o) => ({ n: o.n + 1 }))
      .map(positiveBox)
      .map((o) => ({ n: o.n * 2 }))
      .map(positiveBox)
      .map((o) => o.n - 1),
  failure: (id) => Result.error(new NotFound(id)),
  combine: () => Result.all(...allGood),
  asyncChain: (n) =>
    Result.fromAsync(positiveLater(n))
      .map(async (x) => x + 1)
      .map(positiveLater)
      .map(async (x) => x * 2)
      .map(positiveLater)
      .map(async (x) => x - 1),
  asyncBinds: (n) =>
    Result.fromAsync(positiveLater(n))
      .map((x) => positiveLater(x + 1))
      .map((x) => positiveLater(x + 2))
      .map((x) => positiveLater(x + 3))
      .map((x) => positiveLater(x + 4)),
  generator: (n) =>
    Result.gen(function* () {
      const a = yield* positive(n);
      const b = yield* positive(a + 1);
      const c = yield* positive(b + 1);
      const d = yield* positive(c + 1);
      return a + d;
    }),
  asyncGenerator: (n) =>
    Result.gen(async function* () {
      const a = yield* await positiveLater(n);
      const b = yield* await positiveLater(a + 1);
      const c = yield* await positiveLater(b + 1);
      const d = yield* await positiveLater(c + 1);
      return a + d;
    }),
  hoisted: (n) => Result.gen(body(n)),
};
