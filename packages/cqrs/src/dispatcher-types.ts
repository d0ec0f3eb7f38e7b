// The types that infer and check a dispatcher's handlers. They read a handler by its structure, so that a class
// instance and the result of `defineCommand` are treated alike.

import type { AsyncResult, Cancellable, ValidationError } from "@resultant/domain-abstractions";
import type {
  AnyResult,
  Awaitable,
  ErrorIn,
  InputOf,
  OutputOf,
  Schema,
  ValueIn,
} from "@resultant/domain-abstractions/internal";
import type { DomainError } from "@resultant/errors";
import type { Rule, SchemaError } from "@resultant/validation";
import type { AnyRule } from "@resultant/validation/internal";
import type { DispatchRequest, InnerError, Next } from "./behavior";
import type { BaseContext } from "./context";

type StepFunction<Output = unknown> = (...args: never) => Output;

/** An object or a class instance that can handle requests. If it has no `kind`, it is a command. */
export interface AnyHandler {
  readonly kind?: string;
  readonly input?: Schema | undefined;
  readonly rules?: readonly AnyRule[] | undefined;
  readonly validate?: StepFunction<Awaitable<AnyResult | void>> | undefined;
  readonly before?: StepFunction | undefined;
  readonly handle: StepFunction<Awaitable<AnyResult>>;
  readonly after?: StepFunction | undefined;
  readonly mapThrown?: StepFunction<DomainError | undefined> | undefined;
}

export type AnyBehavior<Dependencies> = (
  request: DispatchRequest<Dependencies>,
  next: Next,
) => Awaitable<AnyResult>;

/** The success value in the return type of `handle`. */
export type HandleSuccessValue<HandleReturn> = ValueIn<Awaited<HandleReturn>>;

/** The awaited return type of a handler's step or of a behavior. */
type StepOutput<Step> = Step extends StepFunction<infer Output> ? Awaited<Output> : never;

/** `Owner[Key]`, or `never` if there is no such property. */
type PropertyOrNever<Owner, Key> = Owner[Key & keyof Owner];

type HandleParameters<Target> = Target extends { handle: (...args: infer Args) => unknown } ? Args : never;

// In the types below, `Target` is the handler that a request is sent to.

/** The input that `send` takes: the input of the handler's schema, or else the first parameter of `handle`. */
export type DispatchInput<Target> = Target extends { readonly input: infer InputSchema extends Schema }
  ? InputOf<InputSchema>
  : HandleParameters<Target> extends []
    ? void
    : HandleParameters<Target>[0];

/** The value that a handler succeeds with. */
export type DispatchValue<Target> = ValueIn<StepOutput<PropertyOrNever<Target, "handle">>>;

/** Every error that a handler can fail with: from its steps, its schema and rules, `mapThrown`, or an exception. */
export type DispatchError<Target> =
  | ErrorIn<StepOutput<PropertyOrNever<Target, "validate" | "before" | "handle">>>
  | (Target extends { readonly input: Schema }
      ? ValidationError<SchemaError | HandlerRuleError<Target>>
      : never)
  | Extract<StepOutput<PropertyOrNever<Target, "mapThrown">>, DomainError>
  | DomainError<"Error.Exception", undefined>;

type HandlerRuleError<Target> = Extract<
  PropertyOrNever<Target, "rules">,
  readonly AnyRule[]
>[number]["~error"];

/** The errors of the behaviors that apply to one handler. A query begins no transaction, so it is never rolled back. */
export type BehaviorErrorFor<Target, BehaviorErrors extends DomainError> = Target extends {
  readonly kind: "query";
}
  ? Exclude<BehaviorErrors, { readonly code: "Transaction.RolledBack" }>
  : BehaviorErrors;

/** Lets `send` accept an input of type `unknown` if the handler has a schema, because the schema validates it. */
type UnvalidatedInput<Target, Input> = Target extends { readonly input: Schema }
  ? unknown extends Input
    ? Input
    : never
  : never;

type HandlerNamesWithoutInput<Handlers> = {
  [Name in keyof Handlers & string]: undefined extends DispatchInput<Handlers[Name]> ? Name : never;
}[keyof Handlers & string];

/** The options of `send`. */
export interface SendOptions<Dependencies = unknown> extends Cancellable {
  /** Dependencies for this request only, such as the current user. */
  readonly context?: Partial<Dependencies> | undefined;
}

/** Sends a request to the handler with the given name. */
export interface Send<Handlers, BehaviorErrors extends DomainError, Options> {
  <Name extends HandlerNamesWithoutInput<Handlers>>(
    name: Name,
  ): AsyncResult<
    DispatchValue<Handlers[Name]>,
    DispatchError<Handlers[Name]> | BehaviorErrorFor<Handlers[Name], BehaviorErrors>
  >;
  <Name extends keyof Handlers & string, Input = never>(
    name: Name,
    input: DispatchInput<Handlers[Name]> | UnvalidatedInput<Handlers[Name], Input>,
    options?: Options,
  ): AsyncResult<
    DispatchValue<Handlers[Name]>,
    DispatchError<Handlers[Name]> | BehaviorErrorFor<Handlers[Name], BehaviorErrors>
  >;
}

/** The behaviors' own errors, without those that they only pass on from `next()`. */
export type BehaviorError<Behaviors extends readonly unknown[]> = Exclude<
  ErrorIn<StepOutput<Behaviors[number]>>,
  InnerError
>;

/** `Base` plus the dependencies that each behavior declares under `Key`. A later behavior overrides an earlier one. */
type WithBehaviorAdditions<Base, Behaviors, Key extends string> = Behaviors extends readonly [
  infer First,
  ...infer Rest,
]
  ? WithBehaviorAdditions<OverrideDependencies<Base, PropertyOrNever<Required<First>, Key>>, Rest, Key>
  : Base;

type OverrideDependencies<Base, Additions> = [Additions] extends [never]
  ? Base
  : Omit<Base, keyof Additions> & Additions;

/**
 * The dependencies that the dispatcher can pass to a handler. For a query this is a union, because a query that a
 * command sends also gets the dependencies of that command.
 */
type SuppliedDependencies<Target, Dependencies, Behaviors> =
  | WithBehaviorAdditions<
      WithBehaviorAdditions<Dependencies, Behaviors, "~adds">,
      Behaviors,
      "~addsToCommands"
    >
  | (Target extends { readonly kind: "query" }
      ? WithBehaviorAdditions<Dependencies, Behaviors, "~adds">
      : never);

/** The keys of `Needed` that are missing from `Supplied`, or that have an incompatible type there. */
type UnsatisfiedKeys<Needed, Supplied> = Supplied extends unknown
  ? {
      [Key in keyof Needed]-?: Key extends keyof Supplied
        ? Supplied[Key] extends Needed[Key]
          ? never
          : Key
        : undefined extends Needed[Key]
          ? never
          : Key;
    }[keyof Needed]
  : never;

// The checks below are intersected with the type of a handler. A check that passes is `unknown`, which changes
// nothing. A check that fails is usually a string, which the compiler then prints in its error message.

/** A message for each of `Keys`, or `unknown` if there are none. */
type MessageForKeys<Keys, Prefix extends string, Suffix extends string> = [Keys] extends [never]
  ? unknown
  : `${Prefix}${Keys & string}${Suffix}`;

/**
 * Applies `Check` only after `Behaviors` has been inferred. In its first pass over a call, the compiler treats inline
 * behaviors as `unknown`, and it would reject the call if a check failed in that pass.
 */
export type AfterBehaviorsInferred<Behaviors, Check> = unknown extends Behaviors[number & keyof Behaviors]
  ? unknown
  : Check;

/** Rejects a handler that the dispatcher cannot run, with a message that says what is missing or wrong. */
export type CheckHandlers<Handlers, Dependencies, Behaviors> = {
  readonly [Name in keyof Handlers]: CheckHandlerContext<
    NonNullable<HandleParameters<Handlers[Name]>[1]>,
    SuppliedDependencies<Handlers[Name], Dependencies, Behaviors>,
    Handlers
  > &
    CheckIsHandler<Handlers[Name]> &
    CheckHandleInput<Handlers[Name]> &
    CheckHandlerRules<Handlers[Name]>;
};

/** Skips a handler that has no context parameter, or whose context is `any` (which `0 extends 1 & T` detects). */
type CheckHandlerContext<HandlerContext, Supplied, Handlers> = [HandlerContext] extends [never]
  ? unknown
  : 0 extends 1 & HandlerContext
    ? unknown
    : CheckDependenciesSupplied<
        UnsatisfiedKeys<Omit<HandlerContext, keyof BaseContext>, Supplied>,
        Supplied
      > &
        MessageForKeys<
          UnsatisfiedKeys<PropertyOrNever<Required<HandlerContext>, "~sends">, Handlers>,
          "This handler sends ",
          ", but the dispatcher has no matching handler with that name"
        >;

/**
 * Has a special message for the transaction. The compiler cannot infer its type from
 * `(work) => db.transaction(work)`, and uses `unknown`.
 */
type CheckDependenciesSupplied<MissingKeys, Supplied> = [MissingKeys] extends [never]
  ? unknown
  : ["transaction", unknown] extends [MissingKeys, PropertyOrNever<Supplied, "transaction">]
    ? "Name the type of the transaction, as in transactional<Transaction>(…), or use a function from resultant/postgres, such as fromPg"
    : MessageForKeys<
        MissingKeys,
        "The dispatcher does not supply context.",
        " with the type that this handler needs"
      >;

/**
 * This is a check and not a constraint, because a constraint would affect the inference of an inline
 * `defineCommand`.
 */
type CheckIsHandler<Target> = Target extends AnyHandler ? unknown : AnyHandler;

type CheckHandleInput<Target> = Target extends { readonly input: infer InputSchema extends Schema }
  ? Target extends { handle: (input: OutputOf<InputSchema>, context: never) => unknown }
    ? unknown
    : "The output of the input schema is not assignable to the first parameter of handle"
  : unknown;

type CheckHandlerRules<Target> = [PropertyOrNever<Target, "rules">] extends [
  RulesForSchema<PropertyOrNever<Target, "input">> | undefined,
]
  ? unknown
  : "The rules do not accept the output of the input schema";

/** An array of rules that accept the schema's output. If there is no schema, the array must be empty. */
export type RulesForSchema<InputSchema> = readonly ([InputSchema] extends [never]
  ? never
  : InputSchema extends Schema
    ? Rule<OutputOf<InputSchema>>
    : never)[];
