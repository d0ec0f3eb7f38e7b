import { all, err, ok } from "true-myth/result";
import { fromPromise, fromUnsafePromise } from "true-myth/task";
import { codesOf, Negative, thousand } from "../inputs.js";

const positive = (n) => (n > 0 ? ok(n) : err(Negative));
const positiveBox = (o) => (o.n > 0 ? ok(o) : err(Negative));
const positiveLater = (n) => fromUnsafePromise(Promise.resolve(positive(n)));
const allGood = thousand.map(positive);
const chain = (n) =>
  positive(n)
    .map((x) => x + 1)
    .andThen(positive)
    .map((x) => x * 2)
    .andThen(positive)
    .map((x) => x - 1);

export const basics = { ok, fail: () => positive(0), map: (r, f) => r.map(f), bind: (r, f) => r.andThen(f) };
export const outcome = (result) => (result.isOk ? result.value : codesOf(result.error));

// It has no generators, and nothing that collects every error of a mixed list.
export const jobs = {
  chain,
  chainFailing: (n) => chain(-n),
  objectChain: (n) =>
    positiveBox({ n })
      .map((o) => ({ n: o.n + 1 }))
      .andThen(positiveBox)
      .map((o) => ({ n: o.n * 2 }))
      .andThen(positiveBox)
      .map((o) => o.n - 1),
  failure: (id) => err({ code: "Number.NotFound", data: { id } }),
  combine: () => all(allGood),
  asyncChain: (n) =>
    positiveLater(n)
      .andThen((x) => fromPromise(Promise.resolve(x + 1)))
      .andThen(positiveLater)
      .andThen((x) => fromPromise(Promise.resolve(x * 2)))
      .andThen(positiveLater)
      .andThen((x) => fromPromise(Promise.resolve(x - 1))),
  asyncBinds: (n) =>
    positiveLater(n)
      .andThen((x) => positiveLater(x + 1))
      .andThen((x) => positiveLater(x + 2))
      .andThen((x) => positiveLater(x + 3))
      .andThen((x) => positiveLater(x + 4)),
};
