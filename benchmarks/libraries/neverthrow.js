import { err, ok, Result, ResultAsync } from "neverthrow";
import { thousand } from "../inputs.js";

const Negative = { code: "Number.Negative" };

const positive = (n) => (n > 0 ? ok(n) : err(Negative));
const positiveLater = (n) => new ResultAsync(Promise.resolve(positive(n)));
const positiveBox = (o) => (o.n > 0 ? ok(o) : err(Negative));
const allGood = thousand.map(positive);

export const outcome = (result) => (result.isOk() ? result.value : [result.error].flat().map((e) => e.code));

export const jobs = {
  chain: (n) =>
    positive(n)
      .map((x) => x + 1)
      .andThen(positive)
      .map((x) => x * 2)
      .andThen(positive)
      .map((x) => x - 1),
  objectChain: (n) =>
    positiveBox({ n })
      .map((o) => ({ n: o.n + 1 }))
      .andThen(positiveBox)
      .map((o) => ({ n: o.n * 2 }))
      .andThen(positiveBox)
      .map((o) => o.n - 1),
  failure: (id) => err({ code: "Number.NotFound", data: { id } }),
  combine: () => Result.combine(allGood),
  asyncChain: (n) =>
    positiveLater(n)
      .map((x) => x + 1)
      .andThen(positive)
      .map((x) => x * 2)
      .andThen(positive)
      .map((x) => x - 1),
  asyncCallbacks: (n) =>
    positiveLater(n)
      .map(async (x) => x + 1)
      .andThen(positiveLater)
      .map(async (x) => x * 2)
      .andThen(positiveLater)
      .map(async (x) => x - 1),
};
