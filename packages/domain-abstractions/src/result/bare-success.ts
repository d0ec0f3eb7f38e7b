import type { Success } from "./success";

/**
 * Makes a `Success` with no details from a value that was checked already. `success.ts` gives it its
 * prototype.
 *
 * V8 inlines a limited amount of bytecode into one function, and a whole chain has to fit for its
 * results to cost nothing. A derived class's constructor is too long for that. For the same reason
 * `Result.success`, `map` and `bind` spell out their usual case, and leave the rest to other functions.
 */
export const BareSuccess = function (this: { held: unknown; details: undefined }, value: unknown) {
  this.held = value;
  this.details = undefined;
} as unknown as new <T>(value: T) => Success<T>;
