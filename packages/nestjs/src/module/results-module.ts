import { Dependencies, type DynamicModule, Module } from "@nestjs/common";
import { ApplicationConfig, ExternalContextCreator, HttpAdapterHost, ModulesContainer } from "@nestjs/core";
import type { ErrorFormat } from "@resultant/endpoints";
import { throwInvalidArgument } from "@resultant/errors/internal";
import { AppSetup } from "./app-setup";
import type { ResultsModuleAsyncOptions, ResultsModuleOptions } from "./options";

const OPTIONS_TOKEN = Symbol("the options of ResultsModule");

/**
 * Lets controllers return Results. Unless `handleExceptions` is `false`, it also responds to unknown routes and to
 * exceptions. Import it only once.
 */
export class ResultsModule {
  static forRoot<Native = unknown>(options: ResultsModuleOptions<Native, ErrorFormat> = {}): DynamicModule {
    return ResultsModule.forRootAsync({ useFactory: () => options });
  }

  /** Use this instead of `forRoot` if the options depend on providers, such as a logger for `onError`. */
  static forRootAsync<Native = unknown>(
    options: ResultsModuleAsyncOptions<Native, ErrorFormat>,
  ): DynamicModule {
    if (typeof options?.useFactory !== "function")
      throwInvalidArgument("{ useFactory } in forRootAsync", options);
    const { imports = [], inject = [], useFactory } = options;
    return { module: ResultsModule, imports, providers: [{ provide: OPTIONS_TOKEN, inject, useFactory }] };
  }

  /** @internal */
  declare private readonly setup: AppSetup;

  /** @internal */
  constructor(...args: ConstructorParameters<typeof AppSetup>) {
    this.setup = new AppSetup(...args);
  }

  /**
   * Nest calls this in each HTTP app before it adds the routes. A testing module can create several such apps.
   * @internal
   */
  configure(): void {
    this.setup.setUpAdapter();
  }

  /** @internal */
  onModuleInit(): Promise<void> {
    return this.setup.setUpProviders();
  }
}

Module({})(ResultsModule);
Dependencies(
  OPTIONS_TOKEN,
  ApplicationConfig,
  ModulesContainer,
  HttpAdapterHost,
  ExternalContextCreator,
)(ResultsModule);
