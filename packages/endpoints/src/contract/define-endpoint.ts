import { throwInvalidArgument, getTypeTag } from "@resultant/errors/internal";
import type { ErrorFormat, ResponseOptions } from "@resultant/http";
import { checkDefinition, type CheckEndpointDefinition } from "./check-definition";
import { mergeGuards } from "./define-guard";
import { type EndpointDefinition, formatRoute } from "./definition";
import type { EndpointInput, HandlerSpec } from "./handler-types";
import type { CheckErrors, ResultWithAnyError, ResultWithListedErrors, NotCallable } from "./listed-errors";
import { toUrl } from "./route-path";
import type { CallerInputOr, CallerParams, ParamNames, SchemaOutputOr } from "./schema-types";

/** The options of `implement`. */
export interface ImplementOptions<
  T = unknown,
  Native = unknown,
  Middleware = unknown,
  Format = never,
> extends Omit<ResponseOptions<T, Native, Format>, "dto"> {
  /** The framework's own middleware. It runs in order, before the input is read. */
  readonly middleware?: readonly Middleware[] | undefined;
}

/** A contract, which describes an endpoint's input, output and errors. It is safe to import in a browser. */
export interface Endpoint<Definition extends EndpointDefinition = EndpointDefinition> {
  /** The argument of `defineEndpoint`, with the `errors` and `security` of its guards merged in. */
  readonly definition: Definition;
  /**
   * Returns the path with its parameters filled in and encoded, for example for a `Location` header.
   * Throws if a parameter is empty, `.` or `..`.
   */
  url(...given: UrlArguments<Definition>): string;
  // It comes first, so that `Parameters` and `ReturnType` read the real signature.
  implement(...args: NotCallable): never;
  /**
   * Pairs the contract with its handler, so that it can be passed to `mount`. The call does not compile if the
   * handler can fail with an error that the contract does not list.
   */
  implement<
    Native = unknown,
    Middleware = never,
    Returned extends ResultWithAnyError<HandlerSpec<Definition>> = ResultWithListedErrors<
      HandlerSpec<Definition>
    >,
  >(
    handler: ((input: EndpointInput<Definition, Native>) => Returned) &
      NoInfer<CheckErrors<Returned, HandlerSpec<Definition>>>,
    options?: ImplementOptions<
      SchemaOutputOr<Definition["output"], unknown>,
      Native,
      MiddlewareOrDefault<Middleware, Native>,
      ErrorFormat
    >,
  ): Implementation<Middleware>;
}

/**
 * If the caller writes the `Native` type argument, the compiler does not infer `Middleware`. The default then relies
 * on the fact that every framework passes the request as the first argument of its middleware.
 */
type MiddlewareOrDefault<Middleware, Native> = [Middleware] extends [never]
  ? ((request: Native, ...rest: never[]) => unknown) | object
  : Middleware;

/** The arguments of `url`. `params` is optional if the path has no parameters. */
type UrlArguments<
  Definition extends EndpointDefinition,
  Query = CallerInputOr<Definition["query"], never>,
> = [ParamNames<Definition["path"]>] extends [never]
  ? [params?: Record<string, never>, query?: Query]
  : [params: CallerParams<Definition>, query?: Query];

/** Any contract, with or without a handler. */
export interface AnyEndpoint {
  readonly definition: EndpointDefinition;
}

/** A contract together with its handler. */
export interface Implementation<Middleware = unknown> extends AnyEndpoint {
  readonly handler: (input: never) => unknown;
  readonly options: ImplementOptions<never, never, Middleware, ErrorFormat>;
}

/**
 * Declares an endpoint's contract. The handler and the client are type-checked against it, and the OpenAPI document
 * is generated from it.
 *
 * @example
 * const getUser = defineEndpoint({ method: "GET", path: "/users/:id", output: User, errors: [UserErrors.NotFound] });
 */
export function defineEndpoint<const Definition extends EndpointDefinition>(
  definition: Definition & NoInfer<CheckEndpointDefinition<Definition>>,
): Endpoint<Definition>;
export function defineEndpoint(declared: EndpointDefinition): object {
  checkDefinition(declared);
  const definition = Object.freeze(mergeGuards(declared));
  return Object.freeze({
    definition,
    url: (params?: object, query?: object) => toUrl(definition.path, params, query),
    implement(handler: (input: never) => unknown, options = {}): Implementation {
      if (typeof handler !== "function")
        throwInvalidArgument(`a function as the handler of ${formatRoute(definition)}`, handler);
      return Object.freeze({
        definition,
        handler: definition.guards?.length ? requireGuardContext(handler, definition) : handler,
        options,
      });
    },
  });
}

/**
 * Wraps a handler so that it throws unless the guards have run. An adapter from an older copy of the library does not
 * know about guards, and would otherwise leave the route unprotected.
 */
function requireGuardContext(handler: (input: never) => unknown, definition: EndpointDefinition) {
  return (input: { readonly context?: object }): unknown => {
    if (!input.context)
      throwInvalidArgument(`the context from the guards of ${formatRoute(definition)}`, input.context);
    return handler(input as never);
  };
}

const isEndpoint = (value: unknown): value is AnyEndpoint =>
  typeof (value as Partial<AnyEndpoint> | undefined)?.definition?.path === "string";

/**
 * Returns the contracts or implementations in an object, with their keys. Other values, such as catalogs and schemas,
 * are skipped, so that a whole module can be passed.
 */
export function listEndpoints(endpoints: object): [name: string, endpoint: AnyEndpoint][] {
  if (!/^(Object|Module)$/.test(getTypeTag(endpoints)))
    throwInvalidArgument("an object of endpoints by name, like { getUser }", endpoints);
  const entries: [string, unknown][] = Object.entries(endpoints);
  const found = entries.filter((entry): entry is [string, AnyEndpoint] => isEndpoint(entry[1]));
  for (const [name, value] of entries) {
    // Skipping a nested group of endpoints, or the `undefined` of a circular import, would lose endpoints silently.
    if (!found.length || value === undefined || Object.values(value ?? {}).some(isEndpoint))
      throwInvalidArgument(`an endpoint from defineEndpoint as ${name}`, value);
  }
  return found;
}
