import { Result } from "@resultant/domain-abstractions";
import { defineErrors } from "@resultant/errors";
import { createDispatcher } from "../src";

export const Errors = defineErrors("User", {
  Banned: { category: "forbidden", description: "Banned" },
  Busy: { category: "unavailable", description: "Busy" },
  NotFound: { category: "notFound", description: (d: { id: string }) => `No user has id ${d.id}` },
});

export const ok = () => Result.success("ok");
export const banned = () => Result.failure(Errors.Banned);
export const boom = new Error("boom");
export const throwing = () => {
  throw boom;
};
export const forever = () => new Promise<never>(() => {});

/** Lets everything run that is not waiting for a timer or for the test. */
export const settled = () => new Promise((resolve) => setImmediate(resolve));

/** A promise that the test resolves, by calling `open`. */
export function gate() {
  let open!: () => void;
  const opened = new Promise<void>((resolve) => (open = resolve));
  return { open, opened };
}

/** Sends one request to a dispatcher that has only `handler`, under the name "job". */
export const sendTo = (handler, { input = undefined, signal = undefined, ...options } = {}) =>
  createDispatcher({ handlers: { job: handler }, ...options }).send("job", input, { signal });
