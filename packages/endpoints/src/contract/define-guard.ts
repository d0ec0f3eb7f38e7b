import { type ErrorSource, listErrors } from "@resultant/errors";
import { assertArray, throwInvalidArgument, getTypeTag } from "@resultant/errors/internal";
import type { HttpRequest } from "@resultant/http";
import type { AnyGuard, EndpointDefinition, GuardDefinition, SecurityRequirements } from "./definition";
import type { CheckErrors, ResultWithAnyError, ResultWithListedErrors, NotCallable } from "./listed-errors";

/** The argument of a guard's check function. */
export interface GuardInput<Context = unknown, Native = unknown> {
  readonly request: HttpRequest<Native>;
  /** The request's cookies, by name. */
  readonly cookies: Readonly<Record<string, string | undefined>>;
  /** Aborts when the client disconnects. */
  readonly signal: AbortSignal;
  /** The fields that the guards in `needs` have provided. */
  readonly context: Context;
}

/** The declaration of a check that runs before a handler. Contracts list it, and it is safe to import in a browser. */
export interface Guard<Definition extends GuardDefinition = GuardDefinition, Provided = unknown> {
  /** The argument of `defineGuard`. */
  readonly definition: Definition;
  /** Exists only at compile time. */
  readonly "~errors": Definition["errors"][number] | GuardErrorSource<Definition["needs"]>;
  /** Exists only at compile time. */
  readonly "~context": GuardContext<Definition["needs"]> & Provided;
  /** Declares the fields that the guard adds to `context`. It returns the same guard, with a more specific type. */
  provides<Fields extends object>(): Guard<Definition, Fields>;
  // It comes first, so that `Parameters` and `ReturnType` read the real signature.
  implement(...args: NotCallable): never;
  /**
   * Pairs the guard with its check function, so that it can be passed in the `guards` option. The call does not
   * compile if the function can fail with an error that the guard does not list.
   */
  implement<
    Native = unknown,
    Returned extends ResultWithAnyError<GuardSpec<Definition, Provided>> = ResultWithListedErrors<
      GuardSpec<Definition, Provided>
    >,
  >(
    check: ((input: GuardInput<GuardContext<Definition["needs"]>, Native>) => Returned) &
      NoInfer<CheckErrors<Returned, GuardSpec<Definition, Provided>>>,
  ): GuardImplementation<Native>;
}

/** A guard together with its check function. */
export interface GuardImplementation<in Native = unknown> {
  readonly guard: AnyGuard;
  readonly check: (input: GuardInput<never, Native>) => unknown;
}

/** The value and the errors that a guard's check function may return. */
type GuardSpec<Definition extends GuardDefinition, Provided> = {
  readonly value: GuardValue<Provided>;
  readonly sources: Definition["errors"];
};

/**
 * A guard that provides no fields must succeed without a value, so that `Result.success(false)` cannot let a
 * request in.
 */
type GuardValue<Provided> = unknown extends Provided
  ? void | Record<string, never>
  : Provided | (Record<never, never> extends Provided ? void : never);

/** The union of the catalogs and catalog entries that these guards can fail with. */
type GuardErrorSource<Guards> = Guards extends readonly {
  readonly "~errors": infer Source extends ErrorSource;
}[]
  ? Source
  : never;

/** The fields that these guards provide together. Inferring from a parameter turns their union into an intersection. */
export type GuardContext<Guards> = Guards extends readonly (infer EachGuard)[]
  ? (EachGuard extends AnyGuard ? (context: EachGuard["~context"]) => void : never) extends (
      context: infer Combined,
    ) => void
    ? Combined
    : never
  : unknown;

/** Causes a compile error for a misspelled member. */
type CheckGuardDefinition<Definition> = {
  readonly [
    Key in Exclude<keyof Definition, keyof GuardDefinition>
  ]: `'${Key & string}' is not a member of a guard`;
};

/**
 * Declares a guard. A contract that lists the guard cannot be served without an implementation of it.
 *
 * @example
 * const SignedIn = defineGuard({ name: "signedIn", errors: [AuthErrors] }).provides<{ user: User }>();
 */
export function defineGuard<const Definition extends GuardDefinition>(
  definition: Definition & NoInfer<CheckGuardDefinition<Definition>>,
): Guard<Definition>;
export function defineGuard(definition: GuardDefinition): object {
  if (getTypeTag(definition) !== "Object") throwInvalidArgument("{ name, errors }", definition);
  const { name, errors, needs = [], challenge = "" } = definition;
  if (typeof name !== "string" || !name) throwInvalidArgument("a name for the guard", name);
  if (typeof challenge !== "string") throwInvalidArgument(`a string as the challenge of ${name}`, challenge);
  // These two are called only because they throw for invalid arguments.
  listErrors(errors);
  resolveGuardOrder(needs);

  const guard = Object.freeze({
    definition: Object.freeze({ ...definition }),
    provides: (): object => guard,
    implement(check: unknown): object {
      if (typeof check !== "function")
        throwInvalidArgument(`a function as the check of the guard ${name}`, check);
      return Object.freeze({ guard, check });
    },
  });
  return guard;
}

/** Returns these guards and all that they need, in the order in which they run. Each guard appears once. */
function resolveGuardOrder(guards: readonly AnyGuard[]): AnyGuard[] {
  assertArray("an array of guards", guards);
  const withRepeats = guards.flatMap((guard) => {
    if (typeof guard?.definition?.name !== "string") throwInvalidArgument("a guard from defineGuard", guard);
    return [...resolveGuardOrder(guard.definition.needs ?? []), guard];
  });
  return [...new Set(withRepeats)];
}

/**
 * Returns a copy of an endpoint's definition that lists every guard that runs, and includes their `errors` and
 * `security`.
 */
export function mergeGuards(definition: EndpointDefinition): EndpointDefinition {
  // `guards: undefined` comes from a circular import. It must throw below, or the route would be unprotected.
  if (!("guards" in definition)) return { ...definition };
  const guards = resolveGuardOrder(definition.guards);
  const definitions = [definition, ...guards.map((guard) => guard.definition)];
  const security = mergeSecurity(definitions);
  return {
    ...definition,
    guards,
    errors: [...new Set(definitions.flatMap(({ errors }) => errors))],
    ...(security && { security }),
  };
}

/** Returns the requirements that satisfy all the definitions, or `undefined` if none of them has any. */
export function mergeSecurity(
  definitions: readonly { readonly security?: SecurityRequirements | undefined }[],
): SecurityRequirements | undefined {
  const lists = definitions.flatMap(({ security }) => (security?.length ? [security] : []));
  return lists.length ? lists.reduce(combineSecurity) : undefined;
}

/** Returns the requirements that satisfy both lists: each alternative of `first` combined with each of `second`. */
function combineSecurity(first: SecurityRequirements, second: SecurityRequirements): SecurityRequirements {
  // The key is the requirement's JSON, which removes duplicates.
  const combined = new Map<string, Record<string, string[]>>();
  for (const left of first) {
    for (const right of second) {
      const schemes = Object.keys({ ...left, ...right }).sort();
      const mergeScopes = (scheme: string): string[] => [
        ...new Set([...(left[scheme] ?? []), ...(right[scheme] ?? [])]),
      ];
      const requirement = Object.fromEntries(schemes.map((scheme) => [scheme, mergeScopes(scheme)]));
      combined.set(JSON.stringify(requirement), requirement);
    }
  }
  return [...combined.values()];
}
