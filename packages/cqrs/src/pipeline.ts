import { Failure, Result, ResultError } from "@resultant/domain-abstractions";
import {
  AsyncResultBase,
  isResult,
  type Outcome,
  signalOf,
  untilAborted,
} from "@resultant/domain-abstractions/internal";
import { DomainError } from "@resultant/errors";
import { expected, isDomainError } from "@resultant/errors/internal";
import { runSchema } from "@resultant/validation/internal";
import type { Next } from "./behavior";
import { checkDependencies, type Context, type Scope } from "./context";
import type { AnyBehavior } from "./dispatcher-types";
import type { Steps } from "./handler";
import type { UnitOfWork } from "./unit-of-work";

/** The key under which `transactional` hands its unit of work to `next`. */
export const UNIT: unique symbol = Symbol("unit of work");

/** One request on its way through the behaviors and its handler's steps. */
export class Pipeline {
  /** The input, once the schema has passed. */
  parsed: unknown;

  constructor(
    private readonly name: string,
    private readonly steps: Steps,
    private readonly input: unknown,
    private readonly behaviors: readonly AnyBehavior<unknown>[],
    private readonly contextOf: (scope: Scope) => Context,
  ) {}

  /** Runs from one behavior on. Exceptions are caught at each level, so every behavior sees a result. */
  run(scope: Scope, from = 0): Promise<Outcome> {
    const behavior = this.behaviors[from];
    if (behavior) return this.runBehavior(behavior, scope, from);
    if (!scope.unit) return untilAborted(scope.signal, () => this.runSteps(scope));
    // A transaction waits for its handler, even when cancelled: it must not write on after the rollback.
    const running = this.runSteps(scope);
    scope.unit.include(running);
    return running;
  }

  private async runBehavior(behavior: AnyBehavior<unknown>, scope: Scope, index: number): Promise<Outcome> {
    const { name, steps, input } = this;
    const next = (additions?: object): unknown =>
      new AsyncResultBase(this.run(additions === undefined ? scope : extend(scope, additions), index + 1));
    try {
      scope.signal?.throwIfAborted();
      const request = { name, kind: steps.kind, input, context: this.contextOf(scope) };
      const result: unknown = await behavior(request, next as Next);
      return isResult(result)
        ? result
        : expected(`a Result from a behavior of ${name} (return next())`, result);
    } catch (thrown) {
      return capture(thrown, scope);
    }
  }

  private async runSteps(scope: Scope): Promise<Outcome> {
    const { name, steps } = this;
    try {
      let { input } = this;
      scope.signal?.throwIfAborted();
      if (steps.input) {
        const parsed = await runSchema(steps.input, input);
        if (parsed.isFailure) return parsed;
        input = parsed.value;
      }
      this.parsed = input;
      const context = this.contextOf(scope);
      const refusal =
        (steps.validate && refusalOf(await steps.validate(input, context), "validate", name)) ??
        (steps.before && refusalOf(await steps.before(input, context), "before", name));
      if (refusal) return refusal;
      scope.signal?.throwIfAborted();
      const result = await steps.handle(input, context);
      return isResult(result) ? result : expected(`a Result from the handler of ${name}`, result);
    } catch (thrown) {
      return capture(thrown, scope);
    }
  }
}

/** The failure that a hook gave, if any. What looks like a refusal but is no Result must not pass. */
function refusalOf(returned: unknown, hook: string, name: string): Failure | undefined {
  if (
    returned === false ||
    isDomainError(returned) ||
    (Array.isArray(returned) && returned.some(isDomainError))
  ) {
    expected(`a Result or nothing from ${hook} of ${name} (to refuse, use Result.failure)`, returned);
  }
  return returned instanceof Failure ? returned : undefined;
}

function capture(thrown: unknown, { signal }: Scope): Outcome {
  signal?.throwIfAborted();
  return Result.failure(thrown instanceof ResultError ? thrown.error : DomainError.fromException(thrown));
}

function extend(scope: Scope, additions: { signal?: AbortSignal; [UNIT]?: UnitOfWork }): Scope {
  const { signal, [UNIT]: unit, ...added } = additions;
  signalOf(additions);
  return {
    dependencies: { ...scope.dependencies, ...checkDependencies(added) },
    // The caller can still cancel, whether or not the behavior linked its signal to theirs.
    signal:
      signal && scope.signal && signal !== scope.signal
        ? AbortSignal.any([scope.signal, signal])
        : (signal ?? scope.signal),
    unit: unit ?? scope.unit,
  };
}
