import { type INestApplication, Module, type ModuleMetadata } from "@nestjs/common";
import { NestFactory } from "@nestjs/core";
import { ExpressAdapter } from "@nestjs/platform-express";
import { FastifyAdapter } from "@nestjs/platform-fastify";
import { Result } from "@resultant/domain-abstractions";
import { DomainError } from "@resultant/errors";
import { ResultsModule, type ResultsModuleOptions } from "../src";
import { UserErrors } from "../../adapters/test/conformance/harness";
import { listen } from "../../adapters/test/loopback";

export const PLATFORMS = ["Express", "Fastify"] as const;
export const QUIET = { logger: false, abortOnError: false } as const;

export const notFound = () => Result.failure(UserErrors.NotFound({ id: "7" }));

/** A 503 with a secret in each part that is hidden. */
export const hidden = Result.failure(
  DomainError.unavailable("Db.Down", "hunter2", {
    data: { password: "hunter2" },
    cause: Object.assign(new Error("hunter2"), { parameters: ["hunter2"] }),
  }),
);

export function moduleOf(metadata: ModuleMetadata) {
  @Module(metadata)
  class App {}
  return App;
}

interface Setup extends ModuleMetadata {
  options?: ResultsModuleOptions;
  prepare?: (app: INestApplication) => unknown;
}

/** Serves an app that imports the module. `reported` is what `onError` has heard. */
export async function serve(platform: (typeof PLATFORMS)[number], { options, prepare, ...metadata }: Setup) {
  const reported: DomainError[] = [];
  const results = ResultsModule.forRoot({ onError: (error) => void reported.push(error), ...options });
  const adapter = platform === "Express" ? new ExpressAdapter() : new FastifyAdapter();
  const root = moduleOf({ ...metadata, imports: [...(metadata.imports ?? []), results] });
  const app = await NestFactory.create(root, adapter, QUIET);
  await prepare?.(app);
  await app.init();
  if (adapter instanceof FastifyAdapter) await adapter.getInstance().ready();
  return { ...(await listen(app.getHttpServer())), app, reported };
}
