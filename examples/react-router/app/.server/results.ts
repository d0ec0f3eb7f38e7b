import { data } from "react-router";
import type { Result } from "resultant";
import { toProblemDetails } from "resultant/http";

/** A thrown `redirect()` or `data()` must reach React Router. */
export function rethrow(thrown: unknown): void {
  if (thrown instanceof Response || thrown instanceof data(null).constructor) throw thrown;
}

/** Returns the value of a success. For a failure, it shows the nearest `ErrorBoundary`. */
export function valueOrErrorPage<T>(result: Result<T>, request: Request): T {
  if (result.isSuccess) return result.value;
  const problem = toProblemDetails(result, { request, rethrow });
  throw data(problem, problem.status);
}
