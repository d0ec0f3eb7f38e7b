import { REDIRECT_METADATA, RENDER_METADATA, SSE_METADATA } from "@nestjs/common/constants.js";
import { createFailureFilter } from "@resultant/endpoints/internal";
import type { ErrorSource } from "@resultant/errors";
import type { ContractRegistry } from "../contracts/contract-registry";
import type { AppSettings } from "../pipeline/app-settings";
import {
  ERRORS_METADATA,
  getResultOptions,
  getSuccessStatuses,
  STATUSES_METADATA,
} from "../pipeline/route-metadata";
import { RouteCall, type RouteConfig } from "./route-call";

/**
 * The key under which a request holds its `RouteCall`. A `WeakMap` would keep each request alive through the quick
 * garbage collections, which makes a simple route much slower.
 */
const ROUTE_CALL = Symbol("resultant.routeCall");

type RequestWithCall = { [ROUTE_CALL]?: RouteCall };

/** Returns the `RouteCall` of an HTTP request, if the request has reached a route. */
export const getCallForRequest = (request: unknown): RouteCall | undefined =>
  (request as RequestWithCall | undefined)?.[ROUTE_CALL];

/** The configuration of each route in one app. */
export class RouteTable {
  readonly #configsByHandler = new WeakMap<object, RouteConfig>();

  constructor(
    private readonly app: AppSettings,
    private readonly contracts: ContractRegistry,
  ) {}

  /**
   * Returns the `RouteCall` for the request in `args`, and creates it if the request has just reached `handler`.
   * Returns `undefined` outside HTTP.
   */
  getCall(handler: { readonly name: string }, args: unknown[], contextType: unknown): RouteCall | undefined {
    // Other libraries bind handlers that have no response, and "http" is the default type for those too.
    const response = args[1] as { getHeader?: unknown } | undefined;
    if (contextType !== "http" || !response?.getHeader) return undefined;

    let route = this.#configsByHandler.get(handler);
    if (!route) {
      route = this.#readRouteConfig(handler);
      this.#configsByHandler.set(handler, route);
    }
    let call = getCallForRequest(args[0]);
    if (call?.route !== route) {
      call = new RouteCall(route, args);
      (args[0] as RequestWithCall)[ROUTE_CALL] = call;
    }
    return call;
  }

  #readRouteConfig(handler: { readonly name: string }): RouteConfig {
    const contract = this.contracts.find(handler);
    const options = contract?.route.options ?? getResultOptions(handler);
    const statuses = getSuccessStatuses(handler);
    const hasApiResult = hasMetadata(handler, STATUSES_METADATA);
    const errors = Reflect.getMetadata(ERRORS_METADATA, handler) as readonly ErrorSource[] | undefined;
    return {
      responder: this.app.responder.withOptions(options),
      handleExceptions: this.app.handleExceptions,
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
