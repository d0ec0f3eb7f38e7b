import type { CanActivate } from "@nestjs/common";
import type { ExternalContextCreator } from "@nestjs/core";
import type { GuardsConsumer } from "@nestjs/core/guards/guards-consumer.js";
import { Result } from "@resultant/domain-abstractions";
import { DomainError } from "@resultant/errors";
import { getThrownFailure } from "../pipeline/throw-failure";
import { isStartingHandlerWithModule } from "./context-utils";

/**
 * Throws unless the patches take effect in the app that `creator` belongs to. It runs a handler and a guard through
 * that app's own objects, because a bundler can give this library a private copy of the classes that it patches.
 */
export async function verifyPatches(creator: ExternalContextCreator): Promise<void> {
  const instance = { handle: () => isStartingHandlerWithModule() };
  const noEnhancers = { guards: false, interceptors: false, filters: false };
  const defaults = [undefined, undefined, undefined, undefined] as const;
  const callHandler = creator.create(instance, instance.handle, "handle", ...defaults, noEnhancers, "rpc");
  if (!(await callHandler())) throwIneffectivePatch("see what a handler returns");

  const failure = Result.failure(DomainError.validation("Guard.Rejected", "This tests a guard at start-up"));
  const guard = { canActivate: () => failure } as unknown as CanActivate;
  const outcome = await (creator["guardsConsumer"] as GuardsConsumer | undefined)
    ?.tryActivate([guard], [], instance, instance.handle, "rpc")
    .catch(getThrownFailure);
  if (outcome !== failure) throwIneffectivePatch("reject a request for a guard's failure");
}

function throwIneffectivePatch(task: string): never {
  throw new TypeError(
    `ResultsModule cannot ${task} in this app. If the app is bundled, keep every path under @nestjs/ external, ` +
      'such as "@nestjs/core/*", or bundle all of them. Otherwise use NestJS 11 or 12, or update resultant.',
  );
}
