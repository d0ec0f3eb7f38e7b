// What every library works on. Inputs change from call to call, so that nothing folds into a constant.

let counter = 0;

/** A small positive integer, different on each call. */
export const nextInput = () => (counter = (counter + 1) & 1023) + 1;

export const thousand = Array.from({ length: 1000 }, (_, index) => index + 1);

export const thirdNegative = thousand.map((n) => (n % 3 ? n : -n));

/** The error of every peer's `positive`. Like ours, it is made once. */
export const Negative = { code: "Number.Negative" };

export const codesOf = (errors) => [errors].flat().map((error) => error.code ?? error._tag);
