// Nest parses every request body before routing, with its own limits and rules. A contract reads its body itself, so
// this file keeps Nest's parsers away from the routes of contracts. It only patches the adapter of an app that has one.
//
// No public hook will do: Nest can turn its parsers off for the whole app, but not for one route.

import type { AbstractHttpAdapter } from "@nestjs/core";
import type { Request, RequestHandler } from "express";
import type { FastifyInstance } from "fastify";
import { unparsedFastifyBodies } from "../contracts/contract-body";
import type { RegisteredContract } from "../contracts/contract-call";
import type { ContractRegistry } from "../contracts/contract-registry";
import { skippedParsersByRequest } from "../contracts/skipped-parsers";
import { wrapMethod } from "./wrap-method";

const HTTP_METHODS = ["get", "post", "put", "patch", "delete"] as const;

/** Makes `adapter` leave the request bodies of `contracts` unread. On Express, call it before Nest adds its parsers. */
export function patchContractRouting(adapter: AbstractHttpAdapter, contracts: ContractRegistry): void {
  if (contracts.isEmpty) return;
  const isFastify = adapter.getType() === "fastify";
  const contractPatterns: RegExp[] = [];
  const matchesContract = ({ method, path }: Request): boolean =>
    contractPatterns.some((pattern) => pattern.test(`${method} ${path}`));
  if (!isFastify) skipExpressParsers(adapter, matchesContract);

  for (const method of HTTP_METHODS) {
    wrapMethod(adapter, method, (original) => (path: string, handler: unknown, ...rest: unknown[]) => {
      if (handler === undefined) return Reflect.apply(original, adapter, [path]) as unknown;
      const addRoute = (routeHandler: unknown): unknown =>
        Reflect.apply(original, adapter, [path, routeHandler, ...rest]);
      const contract = typeof handler === "function" && contracts.find(handler);
      if (!contract) return addRoute(handler);
      if (isFastify) return addInScopeWithoutParsers(adapter, () => addRoute(handler));
      contractPatterns.push(new RegExp(`^${method} ${toRegExpSource(path)}`, "i"));
      return addRoute(skipHigherPriorityPaths(handler as RequestHandler, contract));
    });
  }
}

/** Converts a route path to the source of a regular expression that matches the end of a request's path. */
function toRegExpSource(path: string): string {
  const source = path.replace(/\/$/, "").replace(/:\w+|[^\w/]/g, (match) => {
    const isParameter = match.length > 1;
    return isParameter ? "[^/]+" : `\\${match}`;
  });
  return `${source}/?$`;
}

/**
 * Makes a handler pass on the requests that belong to a more specific contract. Express uses the first route that
 * matches, and Nest adds routes in the order of the controller's methods.
 */
function skipHigherPriorityPaths(
  handler: RequestHandler,
  { higherPriorityPaths }: RegisteredContract,
): RequestHandler {
  if (higherPriorityPaths.length === 0) return handler;
  const patterns = higherPriorityPaths.map((path) => new RegExp(toRegExpSource(path)));
  return (request, response, next) =>
    patterns.some((pattern) => pattern.test(request.path)) ? next() : handler(request, response, next);
}

/**
 * Calls `addRoute` in a new Fastify scope that does not parse bodies. Nest's adapter adds a route to the instance that
 * it currently holds, so that instance is swapped during the call.
 */
function addInScopeWithoutParsers(adapter: AbstractHttpAdapter, addRoute: () => unknown): void {
  const root = adapter.getInstance<FastifyInstance>();
  root.register((scope, _options, done) => {
    scope.removeAllContentTypeParsers();
    scope.addContentTypeParser("*", (request, stream, onParsed) => {
      unparsedFastifyBodies.set(request, stream);
      onParsed(null);
    });
    adapter.setInstance(scope);
    try {
      addRoute();
    } catch (thrown) {
      return done(thrown as Error);
    } finally {
      adapter.setInstance(root);
    }
    done();
  });
}

/**
 * Makes Nest's own body parsers skip the requests that match a contract. A parser that the app adds with `use` still
 * runs, because it may be there to verify the body.
 */
function skipExpressParsers(
  adapter: AbstractHttpAdapter,
  matchesContract: (request: Request) => boolean,
): void {
  let isAddingParsers = false;
  const wrapParser = (parser: RequestHandler): RequestHandler => {
    const wrapper: RequestHandler = (request, response, next) => {
      if (!matchesContract(request)) return parser(request, response, next);
      skippedParsersByRequest.set(request, [...(skippedParsersByRequest.get(request) ?? []), parser]);
      return next();
    };
    // Nest checks the function's name to see whether a parser is already registered.
    return Object.defineProperty(wrapper, "name", { value: parser.name });
  };
  wrapMethod(
    adapter,
    "use",
    (use) =>
      (...args): unknown =>
        use.apply(adapter, isAddingParsers ? args.map(wrapParser) : args),
  );

  for (const name of ["registerParserMiddleware", "useBodyParser"] as const) {
    wrapMethod(
      adapter as unknown as Record<typeof name, (...args: unknown[]) => unknown>,
      name,
      (addParsers) =>
        (...args) => {
          isAddingParsers = true;
          try {
            return addParsers.apply(adapter, args);
          } finally {
            isAddingParsers = false;
          }
        },
    );
  }
}
