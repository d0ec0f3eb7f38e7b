import { error, isHttpError, isRedirect } from "@sveltejs/kit";
import type { Result } from "resultant";
import { toProblemDetails } from "resultant/http";

/** SvelteKit's `redirect()` and `error()` work by throwing, so those exceptions must reach it. */
export function rethrow(thrown: unknown): void {
  if (isRedirect(thrown) || isHttpError(thrown)) throw thrown;
}

/** Returns the value of a success. For a failure, it shows the error page. */
export function valueOrErrorPage<T>(result: Result<T>, request: Request): T {
  if (result.isSuccess) return result.value;
  const problem = toProblemDetails(result, { request, rethrow });
  error(problem.status, problem.detail ?? problem.title);
}
