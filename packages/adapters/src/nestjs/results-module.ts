import {
  Dependencies,
  type DynamicModule,
  type FactoryProvider,
  Module,
  type ModuleMetadata,
  type Type,
} from "@nestjs/common";
import { ApplicationConfig, HttpAdapterHost, ModulesContainer } from "@nestjs/core";
import { expected, tagOf } from "@resultant/errors/internal";
import type { HttpOptions } from "@resultant/http";
import { Responder, toSettings } from "@resultant/http/internal";
import { recognizeFastifyError } from "../fastify/fastify-errors";
import { catchOnBuses } from "./cqrs";
import { ResultsFilter } from "./exception-filter";
import { hookInto } from "./http-adapter";
import { addInterceptors } from "./interceptors";
import { recognizeNestError } from "./nest-errors";
import { RouteGuard } from "./routes";

/** The options of `ResultsModule.forRoot`. `Native` is the platform's request. */
export interface ResultsModuleOptions<Native = unknown> extends HttpOptions<Native> {
  /** `[CommandBus, QueryBus]` of `@nestjs/cqrs`. An exception in one of their handlers then becomes a failure. */
  readonly cqrs?: readonly Type<{ execute(message: never): unknown }>[] | undefined;
}

/** The options of `ResultsModule.forRootAsync`. */
export interface ResultsModuleAsyncOptions<Native = unknown> {
  readonly imports?: ModuleMetadata["imports"];
  readonly inject?: FactoryProvider["inject"];
  readonly useFactory: (
    ...injected: never[]
  ) => ResultsModuleOptions<Native> | Promise<ResultsModuleOptions<Native>>;
}

const OPTIONS = Symbol("the options of ResultsModule");

/** The configurations of the apps that have the module. */
const configured = new WeakSet<ApplicationConfig>();

/** Lets controllers return Results, and answers unknown routes and exceptions. Import it once. */
export class ResultsModule {
  static forRoot<Native = unknown>(options: ResultsModuleOptions<Native> = {}): DynamicModule {
    return ResultsModule.forRootAsync({ useFactory: () => options });
  }

  /** For options that need providers, such as a logger for `onError`. */
  static forRootAsync<Native = unknown>(options: ResultsModuleAsyncOptions<Native>): DynamicModule {
    if (typeof options?.useFactory !== "function") expected("{ useFactory } in forRootAsync", options);
    const { imports = [], inject = [], useFactory } = options;
    return { module: ResultsModule, imports, providers: [{ provide: OPTIONS, inject, useFactory }] };
  }

  /** @internal */
  declare private readonly responder: Responder;
  /** @internal */
  declare private readonly app: {
    readonly config: ApplicationConfig;
    readonly modules: ModulesContainer;
    readonly adapterHost: HttpAdapterHost;
    readonly cqrs: ResultsModuleOptions["cqrs"];
  };

  /** @internal */
  constructor(
    options: ResultsModuleOptions,
    config: ApplicationConfig,
    modules: ModulesContainer,
    adapterHost: HttpAdapterHost,
  ) {
    if (tagOf(options) !== "Object") expected("an object of options", options);
    if (configured.has(config))
      throw new TypeError("ResultsModule is imported twice. Import it once, in the root module.");
    configured.add(config);
    const { cqrs, ...http } = options;
    this.app = { config, modules, adapterHost, cqrs };
    this.responder = new Responder(
      toSettings(http),
      (thrown) => recognizeNestError(thrown) ?? recognizeFastifyError(thrown),
    );
  }

  /**
   * Nest calls this only in an HTTP app, once its own enhancers are known and before it adds the routes.
   * `APP_FILTER` and its kin would give ours a place that depends on the order of imports.
   * @internal
   */
  configure(): void {
    const { config, modules, adapterHost } = this.app;
    hookInto(adapterHost.httpAdapter);
    config.getGlobalGuards().unshift(new RouteGuard(this.responder));
    // Filters are tried from the last to the first.
    config.getGlobalFilters().unshift(new ResultsFilter(this.responder, adapterHost));
    addInterceptors(config, modules);
  }

  /** @internal */
  onModuleInit(): void {
    const { cqrs, modules } = this.app;
    if (cqrs !== undefined) catchOnBuses(cqrs, modules);
  }

  static {
    Module({})(this);
    Dependencies(OPTIONS, ApplicationConfig, ModulesContainer, HttpAdapterHost)(this);
  }
}
