import type { Type } from "@nestjs/common";
import type { ModulesContainer } from "@nestjs/core";
import { Result, ResultError } from "@resultant/domain-abstractions";
import { DomainError } from "@resultant/errors";
import { checkArray, expected } from "@resultant/errors/internal";
import { recognizeNestError } from "./nest-errors";

interface Bus {
  execute(...message: unknown[]): unknown;
}

/** The part of `EventBus` that runs the commands of sagas. */
interface SagaRunner {
  commandBus?: Bus;
  readonly registerSagas?: unknown;
}

/** Makes `execute` give a failure where a handler throws. The app names the buses, so we never load their package. */
export function catchOnBuses(types: readonly Type[], modules: ModulesContainer): void {
  checkArray("[CommandBus, QueryBus] as cqrs", types);
  const providers = [...modules.values()].flatMap((module) => [...module.providers.values()]);
  for (const type of types) {
    if (typeof (type?.prototype as Partial<Bus> | undefined)?.execute !== "function")
      expected("CommandBus or QueryBus in cqrs", type);
    const buses = new Set(
      providers.filter(({ token }) => token === type).map((each) => each.instance as Bus),
    );
    if (!buses.size) throw new TypeError(`No module provides ${type.name}. Import CqrsModule.forRoot().`);

    for (const bus of buses) {
      const execute = bus.execute.bind(bus);
      bus.execute = async (...message) => {
        try {
          return await execute(...message);
        } catch (thrown) {
          return toFailure(thrown);
        }
      };
      // Nobody reads what a saga's command returns, so its exception must still reach `UnhandledExceptionBus`.
      for (const { name, instance } of providers) {
        const runner = instance as SagaRunner;
        if (name === "EventBus" && runner?.registerSagas && runner.commandBus === bus)
          runner.commandBus = { execute };
      }
    }
  }
}

function toFailure(thrown: unknown): Result<never> {
  // A missing handler is a mistake in the set-up, and no outcome of a handler.
  if (/^(Command|Query)HandlerNotFoundException$/.test((Object(thrown) as object).constructor?.name))
    throw thrown;
  return Result.failure(
    thrown instanceof ResultError
      ? thrown.error
      : (recognizeNestError(thrown)?.error ?? DomainError.fromException(thrown)),
  );
}
