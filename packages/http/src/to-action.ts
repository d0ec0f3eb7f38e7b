import { type Failure, type Jsonified, Result, serialize } from "@resultant/domain-abstractions";
import {
  type AnyResult,
  type Awaitable,
  type ErrorIn,
  type ExceptionError,
  isResult,
  type UnknownResult,
  type ValueIn,
} from "@resultant/domain-abstractions/internal";
import { DomainError, type ErrorJson } from "@resultant/errors";
import { throwInvalidArgument } from "@resultant/errors/internal";
import {
  createReporterWithoutResponse,
  type FailureReporter,
  reportFailure,
  runRethrowHook,
} from "./failure/failure-reporter";
import type { HttpOptions } from "./options/options";
import { type Settings, toSettings } from "./options/settings";

/** What an action returns: a result as plain data, without anything that is hidden from clients. */
export type ActionResult<T = unknown, E extends DomainError = DomainError> =
  | {
      readonly version: 1;
      readonly isSuccess: true;
      readonly isFailure: false;
      readonly value: Jsonified<T>;
      readonly status?: number;
      readonly location?: string;
      readonly error?: undefined;
    }
  | {
      readonly version: 1;
      readonly isSuccess: false;
      readonly isFailure: true;
      readonly error: ActionError<E>;
      readonly value?: undefined;
    };

/**
 * An error as plain data. `data` is optional because a hidden error is sent without it, and an error's type does
 * not say whether it is hidden.
 */
export type ActionError<E extends DomainError = DomainError> = E extends {
  readonly errors: readonly (infer Member extends DomainError)[];
}
  ? ActionErrorFields<E> & { readonly errors: ActionError<Member>[]; readonly omitted?: number }
  : ActionErrorFields<E>;

/** The fields that every `ActionError` has. The condition makes the type distribute over a union of errors. */
type ActionErrorFields<E extends DomainError> = E extends unknown
  ? Readonly<Omit<ErrorJson, "code" | "data" | "errors" | "omitted">> & {
      readonly code: E["code"];
      readonly data?: Jsonified<E["data"]>;
    }
  : never;

/** The options of `toAction`. */
export type ActionOptions = Pick<
  HttpOptions<never>,
  "mapThrown" | "rethrow" | "onError" | "onFailure" | "maxErrors" | "maxDepth"
>;

/**
 * Creates a server action whose exceptions are passed to `mapThrown`. The errors that it returns are added to the
 * action's return type.
 */
export function toAction<
  Args extends unknown[],
  Returned extends Awaitable<AnyResult>,
  MappedError extends DomainError | undefined,
>(
  fn: (...args: Args) => Returned,
  options: Omit<ActionOptions, "mapThrown"> & { readonly mapThrown: (thrown: unknown) => MappedError },
): (
  ...args: Args
) => Promise<
  ActionResult<
    ValueIn<Awaited<Returned>>,
    ErrorIn<Awaited<Returned>> | ExceptionError | Extract<MappedError, DomainError>
  >
>;
/**
 * Creates a server action from a function that returns a Result. The action returns the result as plain data that
 * is safe to send to a client. An exception becomes `Error.Exception`. The action rejects only with what the
 * `rethrow` option throws.
 *
 * @example
 * export const rename = toAction((id: string, name: string) => users.rename(id, name), { rethrow: unstable_rethrow });
 */
export function toAction<Args extends unknown[], Returned extends Awaitable<AnyResult>>(
  fn: (...args: Args) => Returned,
  options?: ActionOptions,
): (
  ...args: Args
) => Promise<ActionResult<ValueIn<Awaited<Returned>>, ErrorIn<Awaited<Returned>> | ExceptionError>>;
export function toAction(fn: (...args: unknown[]) => unknown, options?: ActionOptions): unknown {
  if (typeof fn !== "function") throwInvalidArgument("a function that returns a Result", fn);
  const settings = toSettings(options);
  const limits = { maxErrors: settings.maxErrors, maxDepth: settings.maxDepth };

  return async (...args: unknown[]) => {
    let outcome = reportIfFailure(await runAction(fn, args), settings);
    let serialized;
    try {
      serialized = serialize(outcome.result, limits);
    } catch (thrown) {
      // `mapThrown` is left out, because the error that cannot be serialized may be the one that it returns.
      outcome = reportIfFailure(toExceptionFailure(thrown), { ...settings, mapThrown: undefined });
      serialized = serialize(outcome.result);
    }
    reportIfRedirect(outcome.result, settings);
    outcome.reporter?.callOnFailure(outcome.result.status.code);
    return serialized;
  };
}

async function runAction(fn: (...args: unknown[]) => unknown, args: unknown[]): Promise<UnknownResult> {
  try {
    const returned = await fn(...args);
    return isResult(returned) ? returned : throwInvalidArgument("a Result from the action", returned);
  } catch (thrown) {
    // A thrown failure also becomes `Error.Exception`, because its code is not in the action's return type.
    return toExceptionFailure(thrown);
  }
}

const toExceptionFailure = (thrown: unknown): Failure => Result.failure(DomainError.fromException(thrown));

/** Applies `rethrow`, `mapThrown` and `onError` to a failure. Returns the result to send, and a failure's reporter. */
function reportIfFailure(
  result: UnknownResult,
  settings: Settings,
): { result: UnknownResult; reporter?: FailureReporter } {
  if (result.isSuccess) return { result };
  runRethrowHook(result, settings, undefined);
  const reporter = createReporterWithoutResponse(result, settings, undefined);
  const failure = reporter.applyMapThrown();
  reporter.report(failure.status.code);
  return { result: failure, reporter };
}

/** The success is still returned, because the action has done its work, and its caller may read `location`. */
function reportIfRedirect({ status }: UnknownResult, settings: Settings): void {
  if (![301, 302, 303, 307, 308].includes(status.code)) return;
  const mistake = new TypeError(
    "An action returned a redirect, which no framework follows, because an action's result is plain data. Call your framework's redirect() instead, and let it through with the rethrow option.",
  );
  reportFailure(toExceptionFailure(mistake), settings, undefined);
}
