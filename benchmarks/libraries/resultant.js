import { AsyncResult, defineErrors, Result } from "../../dist/cjs/index.mjs";
import { thousand } from "../inputs.js";

const Errors = defineErrors("Number", {
  Negative: { description: "It is negative" },
  NotFound: { category: "notFound", description: (d) => `Nothing has id ${d.id}` },
});

const positive = (n) => (n > 0 ? Result.success(n) : Result.failure(Errors.Negative));
const positiveLater = (n) => AsyncResult.from(Promise.resolve(positive(n)));
const positiveBox = (o) => (o.n > 0 ? Result.success(o) : Result.failure(Errors.Negative));
const allGood = thousand.map(positive);

export const outcome = (result) => (result.isSuccess ? result.value : result.errors.map((e) => e.code));

export const jobs = {
  chain: (n) =>
    positive(n)
      .map((x) => x + 1)
      .bind(positive)
      .map((x) => x * 2)
      .bind(positive)
      .map((x) => x - 1),
  objectChain: (n) =>
    positiveBox({ n })
      .map((o) => ({ n: o.n + 1 }))
      .bind(positiveBox)
      .map((o) => ({ n: o.n * 2 }))
      .bind(positiveBox)
      .map((o) => o.n - 1),
  failure: (id) => Result.failure(Errors.NotFound({ id })),
  combine: () => Result.combine(allGood),
  asyncChain: (n) =>
    positiveLater(n)
      .map((x) => x + 1)
      .bind(positive)
      .map((x) => x * 2)
      .bind(positive)
      .map((x) => x - 1),
  asyncCallbacks: (n) =>
    positiveLater(n)
      .map(async (x) => x + 1)
      .bind(positiveLater)
      .map(async (x) => x * 2)
      .bind(positiveLater)
      .map(async (x) => x - 1),
};
