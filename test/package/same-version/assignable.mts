// Two installed copies of today's build. What one of them creates is assignable to the types of the other.

import * as ours from "resultant";
import * as theirs from "resultant-copy";

const TheirErrors = theirs.defineErrors("Order", {
  Late: { category: "conflict", description: (d: { id: number }) => `Order ${d.id} is late` },
  Closed: { category: "conflict", description: "The order is closed" },
});
const OurErrors = ours.defineErrors("Stock", {
  Short: { category: "conflict", description: "Out of stock" },
});
type OrderError = ours.ErrorOf<typeof TheirErrors>;

declare const result: theirs.Result<number, theirs.ErrorOf<typeof TheirErrors>>;
declare const flag: boolean;

export const empty: ours.Success = theirs.Result.success();
export const same: ours.Result<number, OrderError> = result;
export const later: ours.AsyncResult<number, OrderError> = result.toAsync();
export const list: ours.ValidationResult<OrderError> = theirs.ValidationResult.withErrors([
  TheirErrors.Closed,
]);
export const error: ours.DomainError<"Order.Late", { id: number }> = TheirErrors.Late({ id: 1 });
export const factory: ours.ErrorFactory<"Order.Late", { id: number }, true> = TheirErrors.Late;
export const catalog: ours.ErrorSource = TheirErrors;
export const exception: ours.ResultError = new theirs.ResultError(TheirErrors.Closed);
export const status: ours.ResultStatus = theirs.ResultStatus.Ok;
export const generated: ours.Result<number, OrderError> = ours.Result.gen(function* () {
  return yield* result;
});

// Errors of both copies can be told apart in one union.
export function describe(either: OrderError | typeof OurErrors.Short): number {
  return either.is(TheirErrors.Late) ? either.data.id : either.status.code;
}

// An early return makes the inferred type a union of both copies' classes. It can be chained like any other.
function mixed() {
  if (result.isFailure) return result;
  return flag ? ours.Result.success(result.value) : ours.Result.failure(OurErrors.Short);
}
export const chained: ours.Result<string, OrderError | typeof OurErrors.Short> = mixed()
  .ensure((count) => count > 0, OurErrors.Short)
  .failIf((count) => count > 9, OurErrors.Short)
  .check(() => result)
  .tap((count) => count.toFixed())
  .tapError((failed) => failed.code)
  .mapError((failed) => failed)
  .bind((count) => ours.Result.success(count + 1))
  .recoverFrom("Order.Late", (late) => late.data.id)
  .map((count) => count.toFixed());
export const matched: string = mixed().matchCode(String, {
  "Order.Late": (late) => late.data.id.toFixed(),
  _: String,
});
export const awaited: Promise<number> = mixed()
  .bindAsync(async () => result)
  .ensure(async (count) => count > 0, OurErrors.Short)
  .map((count) => count + 1)
  .getValueOrDefault(0);

// The value and the errors are still compared.
// @ts-expect-error another value
export const wrongValue: ours.Result<string> = result;
// @ts-expect-error another error
export const wrongError: ours.Result<number, typeof OurErrors.Short> = result;
// @ts-expect-error another value
export const wrongAsyncValue: ours.AsyncResult<string> = result.toAsync();
