import type { Result } from "@resultant/domain-abstractions";
import {
  type AnyResult,
  type Awaitable,
  assertStandardSchema,
  type OutputOf,
  type Schema,
} from "@resultant/domain-abstractions/internal";
import type { DomainError } from "@resultant/errors";
import { throwInvalidArgument } from "@resultant/errors/internal";
import { type AnyRule, assertRules } from "@resultant/validation/internal";
import type { Context } from "./context";
import type { AnyHandler, HandleSuccessValue, RulesForSchema } from "./dispatcher-types";

/** A command changes state, and `transactional` runs it in a transaction. A query only reads. */
export type RequestKind = "command" | "query";

/** The steps of a handler, in the order in which they run. */
export interface HandlerSteps<Input, HandlerContext, HandleReturn, ValidateReturn, BeforeReturn> {
  /** Makes checks that the schema cannot, such as a database lookup. If it returns a failure, the request ends. */
  validate?(input: Input, context: HandlerContext): ValidateReturn;
  /** Runs just before `handle`. If it returns a failure, the request ends. */
  before?(input: Input, context: HandlerContext): BeforeReturn;
  /** Runs the business logic. */
  handle(input: Input, context: HandlerContext): HandleReturn;
  /**
   * Runs last, after the commit. It receives the final result, and cannot change it. `input` is `undefined` if the
   * request ended before its input passed the schema.
   */
  after?(
    result: Result<HandleSuccessValue<HandleReturn>>,
    input: Input | undefined,
    context: HandlerContext,
  ): unknown;
}

/** The handler that `defineCommand` and `defineQuery` return. */
export interface Handler<
  Kind extends RequestKind,
  InputSchema,
  Input,
  HandlerContext,
  HandleReturn,
  ValidateReturn,
  BeforeReturn,
  Rules,
  MappedError = never,
> extends HandlerSteps<Input, HandlerContext, HandleReturn, ValidateReturn, BeforeReturn> {
  readonly kind: Kind;
  readonly input: InputSchema;
  readonly rules: Rules;
  readonly mapThrown?: ((thrown: unknown) => MappedError | undefined) | undefined;
}

/** The type of `defineCommand` and `defineQuery`. They take an object or a class instance, and infer its types. */
export interface DefineHandler<Kind extends RequestKind> {
  <
    InputSchema extends Schema | undefined = undefined,
    Input = void,
    HandlerContext = Context,
    HandleReturn extends Awaitable<AnyResult> = never,
    ValidateReturn extends Awaitable<AnyResult | void> = never,
    BeforeReturn = never,
    Rules extends RulesForSchema<InputSchema> = [],
    MappedError extends DomainError | undefined = never,
  >(
    handler: {
      /** A Standard Schema that validates the input. The steps receive its output. */
      readonly input?: InputSchema;
      /** Checks that involve several fields. Their errors and the schema's errors are returned in one list. */
      readonly rules?: Rules;
      /**
       * Converts an exception from the steps or the commit into an error. If it returns `undefined`, the request
       * fails with `Error.Exception`.
       */
      readonly mapThrown?: (thrown: unknown) => MappedError;
    } & HandlerSteps<
      StepInput<InputSchema, Input>,
      HandlerContext,
      HandleReturn,
      ValidateReturn,
      BeforeReturn
    >,
  ): Handler<
    Kind,
    InputSchema,
    StepInput<InputSchema, Input>,
    HandlerContext,
    HandleReturn,
    ValidateReturn,
    BeforeReturn,
    Rules,
    MappedError
  >;
}

/** The input that the steps receive: the schema's output or, if there is no schema, the type that they declare. */
type StepInput<InputSchema, DeclaredInput> = InputSchema extends Schema
  ? OutputOf<InputSchema>
  : DeclaredInput;

/** Defines a handler that changes state. `transactional` runs it in a transaction. */
export const defineCommand: DefineHandler<"command"> = ((handler: AnyHandler) =>
  normalizeHandler(handler, "the command", "command")) as DefineHandler<"command">;

/** Defines a handler that only reads. */
export const defineQuery: DefineHandler<"query"> = ((handler: AnyHandler) =>
  normalizeHandler(handler, "the query", "query")) as DefineHandler<"query">;

/** A handler in the form that the dispatcher runs. */
export type NormalizedHandler = Handler<
  RequestKind,
  Schema | undefined,
  unknown,
  Context,
  unknown,
  unknown,
  unknown,
  readonly AnyRule[],
  DomainError
>;

/**
 * Checks a handler, and returns a frozen copy whose methods are bound to the original. `label` names the handler in
 * error messages.
 */
export function normalizeHandler(
  handler: AnyHandler,
  label: string,
  kind: string = handler?.kind ?? "command",
): NormalizedHandler {
  if (typeof handler?.handle !== "function") {
    throwInvalidArgument(`an object or a class instance with a handle method as ${label}`, handler);
  }
  if (kind !== "command" && kind !== "query")
    throwInvalidArgument(`"command" or "query" as the kind of ${label}`, kind);
  const { input, rules = [] } = handler;
  assertRules(rules);
  if (input !== undefined) assertStandardSchema(input);
  else if (rules.length > 0) throwInvalidArgument(`an input schema for the rules of ${label}`, input);

  const normalized: Record<string, unknown> = { kind, input, rules };
  for (const methodName of ["validate", "before", "handle", "after", "mapThrown"] as const) {
    const method: unknown = handler[methodName];
    if (typeof method === "function") normalized[methodName] = method.bind(handler);
    else if (method !== undefined) throwInvalidArgument(`a function as ${methodName} of ${label}`, method);
  }
  return Object.freeze(normalized) as unknown as NormalizedHandler;
}
