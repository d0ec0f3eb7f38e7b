// Reports the failures of handlers outside HTTP: message handlers, WebSocket gateways and GraphQL resolvers.

import { Failure } from "@resultant/domain-abstractions";
import { reportFailure, type Responder } from "@resultant/http/internal";
import { wasCaughtOnBus } from "./cqrs-reporting";

/** The key is a class because Nest tells guards, interceptors and filters the handler's class, but not its app. */
const respondersByClass = new WeakMap<object, Responder>();

/** Makes `responder` report the failures of the handlers in these classes. */
export function registerHandlerClasses(classes: readonly unknown[], responder: Responder): void {
  for (const handlerClass of classes) {
    if (typeof handlerClass === "function") respondersByClass.set(handlerClass, responder);
  }
}

/** Returns the responder of the app that `instance` belongs to, if that app imports `ResultsModule`. */
export const getHandlerResponder = (instance: object): Responder | undefined =>
  respondersByClass.get(instance.constructor);

/** Passes a failure to `onError`, unless it has been reported already or the client receives all of its details. */
export function reportIfFailure(value: unknown, responder: Responder): void {
  if (value instanceof Failure && !wasCaughtOnBus(value)) {
    reportFailure(value, responder.settings, undefined);
  }
}
