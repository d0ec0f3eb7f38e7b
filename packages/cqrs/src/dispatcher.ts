import { type AsyncResult, Failure, Result } from "@resultant/domain-abstractions";
import { AsyncResultBase, type Outcome, signalOf } from "@resultant/domain-abstractions/internal";
import { DomainError } from "@resultant/errors";
import { checkArray, expected, tagOf } from "@resultant/errors/internal";
import { checkDependencies, type Context, type Scope, ScopeContext } from "./context";
import type {
  AnyBehavior,
  AnyHandler,
  BehaviorError,
  CheckHandlers,
  Send,
  SendOptions,
} from "./dispatcher-types";
import { type Steps, toSteps } from "./handler";
import { Pipeline } from "./pipeline";
import { UnitOfWork } from "./unit-of-work";

/** The options of `createDispatcher`. */
export interface DispatcherOptions<Handlers, Behaviors, Dependencies> {
  /** Each handler, under the name that it is sent by. */
  readonly handlers: Handlers & CheckHandlers<Handlers, Dependencies, Behaviors>;
  /** They wrap every request, the first one outermost. */
  readonly behaviors?: {
    readonly [Index in keyof Behaviors]: Behaviors[Index] & AnyBehavior<NoInfer<Dependencies>>;
  };
  /** The app's own dependencies. Every context has them as members. */
  readonly context?: Dependencies;
  /** Hears of an exception or failure in an `after` hook. By default `console.error`. */
  readonly onError?: (error: DomainError, name: string) => void;
}

/** Sends requests to their handlers. */
export interface Dispatcher<Handlers, Added extends DomainError = never, Dependencies = unknown> {
  /**
   * Runs a request through the behaviors and its handler. An exception becomes a failure, so the await
   * rejects only when `signal` is aborted. Throws a `TypeError` for an unknown name.
   */
  readonly send: Send<Handlers, Added, SendOptions<Dependencies>>;
  /** The names of its handlers. */
  readonly names: readonly (keyof Handlers & string)[];
  /** For the compiler only. */
  readonly "~types"?: { readonly handlers: Handlers; readonly added: Added };
}

/** Puts handlers behind one typed `send`, with validation, exception capture and behaviors around them. */
export function createDispatcher<
  Handlers extends Record<string, AnyHandler>,
  Dependencies extends object = object,
  Behaviors extends readonly unknown[] | [] = [],
>(
  options: DispatcherOptions<Handlers, Behaviors, Dependencies>,
): Dispatcher<Handlers, BehaviorError<Behaviors>, Dependencies>;
export function createDispatcher(
  options: DispatcherOptions<Record<string, AnyHandler>, readonly AnyBehavior<unknown>[], object>,
): object {
  if (tagOf(options?.handlers) !== "Object")
    expected("{ handlers }, an object of handlers by name", options?.handlers);
  const { context = {}, behaviors: given = [], onError = logToConsole } = options;
  checkArray("an array of behaviors", given);
  const behaviors = given.map((each) =>
    typeof each === "function" ? each : expected("a behavior: (request, next) => Result", each),
  );
  const handlers = new Map(
    Object.entries(options.handlers).map(([name, each]) => [name, toSteps(each, `the handler ${name}`)]),
  );
  const names = Object.freeze([...handlers.keys()]);
  const root: Scope = { dependencies: checkDependencies(context), signal: undefined, unit: undefined };
  const contextOf = (scope: Scope): Context => new ScopeContext(scope, sendWithin);

  function sendWithin(given: Scope, name: string, input: unknown): AsyncResult<unknown> {
    const steps = handlers.get(name) ?? expected(`the name of a handler (${names.join(", ")})`, name);
    const scope = UnitOfWork.current(given);
    const pipeline = new Pipeline(name, steps, input, behaviors, contextOf);
    const running = pipeline.run(scope);
    if (!scope.unit && !steps.after) return new AsyncResultBase(running);

    const after = (result: Outcome): Promise<void> => runAfter(name, steps, result, pipeline.parsed, scope);
    if (!scope.unit) return new AsyncResultBase(running.then((result) => after(result).then(() => result)));

    // Inside another command's transaction, the outcome is final only when that has ended.
    const { unit } = scope;
    const noted = running.then((result) => {
      unit.note(result, steps.kind === "command");
      unit.defer((rollback) =>
        after(rollback && result.isSuccess && steps.kind === "command" ? Result.failure(rollback) : result),
      );
      return result;
    });
    unit.include(noted);
    return new AsyncResultBase(noted);
  }

  async function runAfter(
    name: string,
    steps: Steps,
    result: Outcome,
    input: unknown,
    scope: Scope,
  ): Promise<void> {
    let error: DomainError | undefined;
    try {
      // The outcome stands, so the caller's signal no longer cancels what follows from it.
      const returned = await steps.after?.(
        result,
        input,
        contextOf({ ...UnitOfWork.current(scope), signal: undefined }),
      );
      if (returned instanceof Failure && returned !== result) error = returned.error;
    } catch (thrown) {
      error = DomainError.fromException(thrown);
    }
    try {
      if (error) await Promise.resolve(onError(error, name));
    } catch (thrown) {
      logToConsole(error!, name, thrown);
    }
  }

  function send(name: string, input: unknown, sendOptions?: SendOptions<object>): AsyncResult<unknown> {
    if (sendOptions === undefined) return sendWithin(root, name, input);
    const signal = signalOf(sendOptions);
    const own = sendOptions.context;
    const dependencies = own === undefined ? context : { ...context, ...checkDependencies(own) };
    return sendWithin({ dependencies, signal, unit: undefined }, name, input);
  }

  return Object.freeze({ send, names });
}

function logToConsole(error: DomainError, name: string, ...more: unknown[]): void {
  console.error("The after hook of %s failed:", name, error, ...more);
}
