import type { Type } from "@nestjs/common";
import { Failure, Result, ResultError } from "@resultant/domain-abstractions";
import { DomainError } from "@resultant/errors";
import { assertArray, throwInvalidArgument } from "@resultant/errors/internal";
import type { Responder } from "@resultant/http/internal";
import { applyRethrowOption, reportCaughtException, reportUnsentFailure } from "../cqrs/cqrs-reporting";
import { recognizeNestError } from "../http/nest-errors";
import { wrapMethod } from "./wrap-method";

/** The `CommandBus` or `QueryBus` of `@nestjs/cqrs`. */
interface Bus {
  execute(...args: unknown[]): unknown;
}

/** The members of `EventBus` that run the commands of sagas. */
interface EventBus {
  commandBus?: Bus;
  readonly registerSagas?: unknown;
}

interface Provider {
  readonly token: unknown;
  readonly name: unknown;
  readonly instance: unknown;
}

const originalExecuteByBus = new WeakMap<Bus, Bus["execute"]>();

/**
 * Makes `execute` return a failure when a handler throws. The app passes in the bus classes, so that this library
 * never has to import `@nestjs/cqrs`.
 *
 * No public hook will do: the buses of `@nestjs/cqrs` have no interceptors or middleware.
 */
export function catchExceptionsOnBuses(
  busClasses: readonly Type[],
  providers: readonly Provider[],
  responder: Responder,
): void {
  assertArray("[CommandBus, QueryBus] as cqrs", busClasses);
  for (const busClass of busClasses) {
    if (typeof (busClass?.prototype as Partial<Bus> | undefined)?.execute !== "function") {
      throwInvalidArgument("CommandBus or QueryBus in cqrs", busClass);
    }
    const buses = providers.filter(({ token }) => token === busClass).map(({ instance }) => instance as Bus);
    if (buses.length === 0) {
      throw new TypeError(`No module provides ${busClass.name}. Import CqrsModule.forRoot().`);
    }
    for (const bus of buses) patchBus(bus, responder);
  }
}

function patchBus(bus: Bus, responder: Responder): void {
  wrapMethod(bus, "execute", (execute) => {
    originalExecuteByBus.set(bus, execute);
    return async (...args) => {
      try {
        return await execute.apply(bus, args);
      } catch (thrown) {
        applyRethrowOption(thrown, responder);
        // A missing handler is a configuration mistake, and not something that a handler threw.
        if (isHandlerNotFound(thrown)) throw thrown;
        const failure = Result.failure(convertBusException(thrown));
        reportCaughtException(failure, responder);
        return failure;
      }
    };
  });
}

const isHandlerNotFound = (thrown: unknown): boolean =>
  /^(Command|Query)HandlerNotFoundException$/.test((Object(thrown) as object).constructor?.name);

function convertBusException(thrown: unknown): DomainError {
  if (thrown instanceof ResultError) return thrown.error;
  return recognizeNestError(thrown)?.error ?? DomainError.fromException(thrown);
}

/**
 * Reports the failures of commands that sagas dispatch, because no code reads the result of such a command. An
 * exception in one is still thrown, even with the `cqrs` option.
 *
 * No public hook will do: the event bus keeps the result of such a command to itself.
 */
export function reportSagaFailures(providers: readonly Provider[], responder: Responder): void {
  const eventBuses = providers.filter(({ name }) => name === "EventBus").map(({ instance }) => instance);
  for (const eventBus of new Set(eventBuses as (EventBus | undefined)[])) {
    const commandBus = eventBus?.commandBus;
    if (!commandBus || !eventBus.registerSagas) continue;
    eventBus.commandBus = {
      async execute(...args) {
        const originalExecute = originalExecuteByBus.get(commandBus);
        const returned = await (originalExecute
          ? originalExecute.apply(commandBus, args)
          : commandBus.execute(...args));
        if (returned instanceof Failure) reportUnsentFailure(returned, responder);
        return returned;
      },
    };
  }
}
