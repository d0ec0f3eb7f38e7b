// The fastest peer at each job where we miss a target, made to keep the invariants that we keep, as cheaply as
// we know how. It is not a peer: it shows how much of the gap is the price of the checks.

import { Result } from "effect";
import { err } from "neverthrow";
import { codesOf, thirdNegative } from "../inputs.js";
import * as neverthrow from "./neverthrow.js?checked";

const Negative = { code: "Number.Negative", status: 400, transient: false };
const describe = (d) => `Nothing has id ${d.id}`;

const someBad = thirdNegative.map((n) => (n > 0 ? Result.succeed(n) : Result.fail(Negative)));

/** Each item must be a result. The list is flat and frozen, with the status that its errors share. */
function collect(results) {
  const errors = [];
  for (let index = 0; index < results.length; index++) {
    const tag = results[index]?._tag;
    if (tag === "Failure") errors.push(results[index].failure);
    else if (tag !== "Success") throw new TypeError("That is no result");
  }
  let { status, transient } = errors[0];
  for (let index = 0; index < errors.length; index++) {
    const error = errors[index];
    if (error.errors) throw new Error("This job has no list in a list");
    if (error.status !== status) status = Math.max(status, error.status) < 500 ? 400 : 500;
    transient &&= error.transient;
  }
  return err(Object.freeze({ errors: Object.freeze(errors), status, transient }));
}

export const { basics } = neverthrow;
export const outcome = (result) =>
  result.error?.errors ? codesOf(result.error.errors) : neverthrow.outcome(result);

// The other jobs are here for the mixed warm-up, which runs them all.
export const jobs = {
  ...neverthrow.jobs,
  failure: (id) => err(Object.freeze({ code: "Number.NotFound", describe, data: { id } })),
  collect: () => collect(someBad),
};
