import type { ArgumentsHost, CanActivate, ExecutionContext } from "@nestjs/common";
import { REDIRECT_METADATA, RENDER_METADATA, SSE_METADATA } from "@nestjs/common/constants.js";
import { createFailureFilter } from "@resultant/endpoints/internal";
import type { ErrorSource } from "@resultant/errors";
import type { Responder } from "@resultant/http/internal";
import { ContractCall } from "./contract-call";
import type { ContractRegistry } from "./contract-registry";
import { runSkippedParsers } from "./contract-routing";
import { getPlatform } from "./platform";
import { RouteCall, type RouteConfig } from "./route-call";
import { ERRORS_METADATA, getResultOptions, getSuccessStatuses, STATUSES_METADATA } from "./route-metadata";

const callsByRequest = new WeakMap<object, RouteCall>();

/** Returns the `RouteCall` of an HTTP request, if the request has reached a route. */
export const getCallForRequest = (request: unknown): RouteCall | undefined =>
  callsByRequest.get(request as object);

/** Returns the `RouteCall` of the request in `host`. There is none outside HTTP. */
export const getCallForHost = (host: ArgumentsHost): RouteCall | undefined =>
  host.getType() === "http" ? getCallForRequest(host.getArgByIndex(0)) : undefined;

/**
 * Creates the `RouteCall` for each request, and never denies access. It is a guard because guards run first, and
 * Nest does not tell an exception filter the route. This way, a route's options also apply when another guard throws.
 */
export class RouteGuard implements CanActivate {
  readonly #configsByHandler = new WeakMap<object, RouteConfig>();

  constructor(
    private readonly responder: Responder,
    private readonly contracts: ContractRegistry,
  ) {}

  canActivate(context: ExecutionContext): true | Promise<true> {
    if (context.getType() !== "http") return true;
    const handler = context.getHandler();
    let route = this.#configsByHandler.get(handler);
    if (!route) {
      route = this.#readRouteConfig(handler);
      this.#configsByHandler.set(handler, route);
    }

    const [request, response] = context.getArgs<[never, object]>();
    const platform = getPlatform(context);
    const contractCall = route.contract && new ContractCall(route.contract, request, platform.exchange);
    callsByRequest.set(request, new RouteCall(route, platform, contractCall));
    const bodyReady = contractCall
      ? contractCall.prepareForNestGuards()
      : runSkippedParsers(request, response);
    return bodyReady ? bodyReady.then(() => true) : true;
  }

  #readRouteConfig(handler: { readonly name: string }): RouteConfig {
    const contract = this.contracts.find(handler);
    const options = contract?.route.options ?? getResultOptions(handler);
    const statuses = getSuccessStatuses(handler);
    const hasApiResult = hasMetadata(handler, STATUSES_METADATA);
    const errors = Reflect.getMetadata(ERRORS_METADATA, handler) as readonly ErrorSource[] | undefined;
    return {
      responder: this.responder.withOptions(options),
      contract,
      returnsResults: options !== undefined || hasApiResult,
      toDocumentedFailure: errors && createFailureFilter({ errors }),
      status: statuses[0],
      checkStatus: hasApiResult && !options?.status ? createStatusCheck(handler.name, statuses) : undefined,
      sentBy: getSuccessSender(handler),
    };
  }
}

const hasMetadata = (handler: object, key: string): boolean => Boolean(Reflect.getMetadata(key, handler));

function getSuccessSender(handler: object): RouteConfig["sentBy"] {
  if (hasMetadata(handler, RENDER_METADATA) || hasMetadata(handler, REDIRECT_METADATA)) return "nest";
  return hasMetadata(handler, SSE_METADATA) ? "sse" : "library";
}

/**
 * Creates a function that warns once for each status that `@ApiResult` does not list. A Result's status is not part of
 * its type, so this can only be checked at run time.
 */
function createStatusCheck(methodName: string, documented: readonly number[]): (status: number) => void {
  const knownStatuses = new Set(documented.length > 0 ? documented : [200]);
  return (status) => {
    if (knownStatuses.has(status)) return;
    knownStatuses.add(status);
    console.warn(
      `${methodName} responded with ${status}, which its @ApiResult does not list. Add it to the status option.`,
    );
  };
}
