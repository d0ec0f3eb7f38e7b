// Type-checks a method against its `@ApiResult`. Each check resolves to `unknown` if it passes. Otherwise it resolves
// to a message, which the compiler shows in its error.

import type { AnyResult, ValueIn } from "@resultant/domain-abstractions/internal";
import type { ResultWithAnyError, CheckErrors, UnlistedCode } from "@resultant/endpoints/internal";
import type { Observable } from "rxjs";

/** What `@ApiResult` allows a method to return: any value, and the errors in `Sources`. */
type ApiResultConstraints<Sources> = { readonly value: unknown; readonly sources: Sources };

type UnwrapObservable<Returned> = Returned extends Observable<infer Value> ? Value : Returned;

/** Runs all the checks on a method whose return type is `Returned`. */
export type CheckApiResultMethod<Returned, Sources, RequiresBody> = CheckApiResultReturn<
  UnwrapObservable<Awaited<Returned>>,
  Sources,
  RequiresBody
>;

/** Checks that the method returns a Result, and then checks that Result's errors and value. */
type CheckApiResultReturn<Returned, Sources, RequiresBody> = [Returned] extends [
  ResultWithAnyError<ApiResultConstraints<unknown>>,
]
  ? CheckApiResultErrors<Returned, Sources> & CheckApiResultValue<ValueIn<Awaited<Returned>>, RequiresBody>
  : "A method with @ApiResult must return a Result. Wrap its value in Result.success";

/** Checks that every error the method can fail with is listed in `Sources`. */
type CheckApiResultErrors<Returned, Sources> =
  unknown extends CheckErrors<Returned, ApiResultConstraints<Sources>>
    ? unknown
    : "any code" extends UnlistedCode<Returned, Sources>
      ? "The method can fail with any code. Name its errors, as in Result<T, typeof Errors.NotFound>, or leave its return type to be inferred"
      : `The method can fail with ${UnlistedCode<Returned, Sources>}. Add it to the errors of @ApiResult`;

/**
 * Checks that the value is not another Result, and that it is present if a body is required. Its fields are not
 * compared with `type`, because a `dto` option, which this decorator cannot see, may build the body from any value.
 */
type CheckApiResultValue<Value, RequiresBody> = unknown extends Value
  ? unknown
  : [Extract<Awaited<Value>, AnyResult>] extends [never]
    ? [RequiresBody extends true ? Extract<Value, void | null> : never] extends [never]
      ? unknown
      : "The success may have no value, but @ApiResult has a type. Use Result.fromNullable to fail instead, or list both 200 and 204 in status"
    : "The success contains another Result, whose failure would be sent as a success. Return the inner Result, or use bind instead of map";
