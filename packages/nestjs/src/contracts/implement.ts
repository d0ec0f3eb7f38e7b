import { createParamDecorator, type ExecutionContext, RequestMapping, RequestMethod } from "@nestjs/common";
import { ROUTE_ARGS_METADATA } from "@nestjs/common/constants.js";
import type {
  ErrorFormat,
  Endpoint,
  EndpointDefinition,
  EndpointInput,
  ImplementOptions,
} from "@resultant/endpoints";
import {
  type ResultWithAnyError,
  type CheckErrors,
  type HandlerSpec,
  methodOf,
  OperationBuilder,
  type SchemaOutputOr,
  formatRoute,
} from "@resultant/endpoints/internal";
import { throwInvalidArgument, withoutUndefined } from "@resultant/errors/internal";
import { toSettings } from "@resultant/http/internal";
import type { RouteDescription } from "../swagger/metadata";
import { registerRouteDescription, type RouteContext } from "../swagger/route-descriptions";
import { getContractInput } from "./contract-call";
import { CONTRACT_METADATA, getContractMetadata } from "./contract-registry";

/**
 * Resolves to `unknown` if the method's first parameter accepts `Input`, and otherwise to an error message. The
 * compiler compares method parameters bivariantly, so it would let a method require more than it receives.
 */
type CheckFirstParameter<Params, Input> = Params extends readonly [] | readonly [unknown?, ...unknown[]]
  ? [Input] extends [Params extends readonly [] ? unknown : Params[0]]
    ? unknown
    : "The method's first parameter must be the contract's input: EndpointInput<typeof contract.definition>"
  : unknown;

type ImplementDecorator<Definition extends EndpointDefinition> = <
  Method extends (...args: never[]) => ResultWithAnyError<HandlerSpec<Definition>>,
>(
  target: object,
  key: string | symbol,
  descriptor: TypedPropertyDescriptor<Method> &
    NoInfer<
      CheckFirstParameter<Parameters<Method>, EndpointInput<Definition, never>> &
        CheckErrors<ReturnType<Method>, HandlerSpec<Definition>>
    >,
) => void;

/** The parameter decorator that `@Implement` applies to the method's first parameter. */
const ContractInput = /* @__PURE__ */ createParamDecorator((_data: unknown, context: ExecutionContext) =>
  getContractInput(context.getArgByIndex(0)),
);

/**
 * Makes a controller's method handle the route of a contract. The method's first parameter receives the endpoint's
 * input. The method does not compile if it can return an error that the contract does not list.
 */
export function Implement<Definition extends EndpointDefinition, Native = unknown>(
  contract: Pick<Endpoint<Definition>, "definition">,
  options: Omit<
    ImplementOptions<SchemaOutputOr<Definition["output"], unknown>, Native, unknown, ErrorFormat>,
    "middleware"
  > = {},
): ImplementDecorator<Definition> {
  const definition = contract?.definition;
  if (typeof definition?.path !== "string" || "handler" in contract) {
    throwInvalidArgument("a contract from defineEndpoint", contract);
  }
  // This call only validates the options.
  toSettings(options);
  if ((options as ImplementOptions).middleware?.length) {
    throw new TypeError(
      `${formatRoute(definition)} cannot have a middleware option in @Implement. Use Nest's own middleware, or @UseGuards.`,
    );
  }

  return (target, key, descriptor) => {
    const handler = descriptor.value!;
    registerRouteDescription(describeContractRoute, target, key, handler);
    assertFirstParameterIsUndecorated(target, key);
    Reflect.defineMetadata(CONTRACT_METADATA, { definition, options }, handler);
    ContractInput(CONTRACT_METADATA)(target, key, 0);
    const addRoute = RequestMapping({ path: definition.path, method: RequestMethod[methodOf(definition)] });
    addRoute(target, key, descriptor);
  };
}

function assertFirstParameterIsUndecorated(prototype: object, key: string | symbol): void {
  const parameters = (Reflect.getOwnMetadata(ROUTE_ARGS_METADATA, prototype.constructor, key) ??
    {}) as object;
  const hasOtherDecorator = Object.values(parameters).some(
    ({ index, data }: Record<string, unknown>) => index === 0 && data !== CONTRACT_METADATA,
  );
  if (hasOtherDecorator) {
    throw new TypeError(
      `The first parameter of ${String(key)} receives the contract's input. Move its decorator to a later parameter.`,
    );
  }
}

function describeContractRoute({ name, handler, settings, components }: RouteContext): RouteDescription {
  const { definition, options } = getContractMetadata(handler)!;
  const { operationId } = definition;
  const operation = new OperationBuilder(
    operationId ?? String(name),
    definition,
    toSettings(options, settings),
    components,
  );
  const hasSecurity = Boolean(definition.security?.length);
  // If the contract has no `operationId`, it is left out, so that the app's `operationIdFactory` names the route.
  return { operation: withoutUndefined({ ...operation.describe(hasSecurity), operationId }) };
}
