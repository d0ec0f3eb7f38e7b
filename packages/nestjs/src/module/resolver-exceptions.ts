import { Result } from "@resultant/domain-abstractions";
import { DomainError } from "@resultant/errors";
import { getTypeTag } from "@resultant/errors/internal";
import type { Responder } from "@resultant/http/internal";
import { reportIfFailure } from "./handler-reporting";
import { recognizeNestError } from "./nest-errors";

/** The responders of the apps that have set `catchInResolvers`. */
const catchingResponders = new WeakSet<Responder>();

export function enableCatchInResolvers(responder: Responder): void {
  catchingResponders.add(responder);
}

/** Reports a resolver's exception. If the app has set `catchInResolvers`, it returns the error to send in its place. */
export function handleResolverException(thrown: unknown, responder: Responder): DomainError | undefined {
  // An error with `extensions`, such as `GraphQLError` or Mercurius's `ErrorWithProps`, is meant for the client.
  if (getTypeTag((Object(thrown) as { extensions?: unknown }).extensions) === "Object") return undefined;
  const error = recognizeNestError(thrown)?.error ?? DomainError.fromException(thrown);
  reportIfFailure(Result.failure(error), responder);
  return catchingResponders.has(responder) ? error : undefined;
}
