import {
  Dependencies,
  type DynamicModule,
  type FactoryProvider,
  Module,
  type ModuleMetadata,
  type Type,
} from "@nestjs/common";
import { ApplicationConfig, HttpAdapterHost, ModulesContainer } from "@nestjs/core";
import { recognizeFastifyError } from "@resultant/adapters/internal";
import type { ErrorFormat, ServerOptions } from "@resultant/endpoints";
import { throwInvalidArgument, getTypeTag } from "@resultant/errors/internal";
import { Responder, toSettings } from "@resultant/http/internal";
import { bindDescriptionsToApp } from "../swagger/route-descriptions";
import { patchClassSerializer } from "./class-serializer";
import { ContractRegistry } from "./contract-registry";
import { patchContractRouting } from "./contract-routing";
import { listControllerMethods } from "./controller-methods";
import { catchExceptionsOnBuses, reportSagaFailures } from "./cqrs";
import { setUpFastify } from "./fastify-setup";
import { patchResolvers } from "./graphql";
import { patchGuards, verifyGuardPatch } from "./guards";
import { registerHandlerClasses } from "./handler-reporting";
import { requireHttpSetup, setUpHttp } from "./http-setup";
import { patchInterceptors } from "./interceptors";
import { patchMessageFilters } from "./message-filter";
import { patchMessageGuards } from "./message-handlers";
import { recognizeNestError } from "./nest-errors";
import { patchParameterPipes } from "./parameters";
import { patchPassportStrategies } from "./passport";
import { enableCatchInResolvers } from "./resolver-exceptions";
import { patchRouterProxy } from "./router-proxy";
import { patchValidationPipe } from "./validation-pipe";

/** The options of `ResultsModule.forRoot`. `Native` is the request type of the platform, Express or Fastify. */
export interface ResultsModuleOptions<Native = unknown, Format = never> extends ServerOptions<
  Native,
  Format
> {
  /**
   * Pass `[CommandBus, QueryBus]` from `@nestjs/cqrs` to turn an exception in one of their handlers into a failure,
   * which is also passed to `onError`. Use it only if every caller of `execute` checks the Result that it gets.
   */
  readonly cqrs?: readonly Type<{ execute(message: never): unknown }>[] | undefined;
  /**
   * Sends an exception in a GraphQL resolver as a failure, as on an HTTP route: its message is hidden, and an error
   * from `ValidationPipe` names each invalid field. By default, Nest's own response is sent.
   */
  readonly catchInResolvers?: boolean | undefined;
}

/** The options of `ResultsModule.forRootAsync`. */
export interface ResultsModuleAsyncOptions<Native = unknown, Format = never> {
  readonly imports?: ModuleMetadata["imports"];
  readonly inject?: FactoryProvider["inject"];
  readonly useFactory: (
    ...injected: never[]
  ) => ResultsModuleOptions<Native, Format> | Promise<ResultsModuleOptions<Native, Format>>;
}

const OPTIONS_TOKEN = Symbol("the options of ResultsModule");

/** The configuration of each app that has imported the module. It is used to detect a second import. */
const configuredApps = new WeakSet<ApplicationConfig>();

/** Lets controllers return Results, and responds to unknown routes and to exceptions. Import it only once. */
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
  declare private readonly responder: Responder;
  /** @internal */
  declare private readonly app: {
    readonly config: ApplicationConfig;
    readonly modules: ModulesContainer;
    readonly adapterHost: HttpAdapterHost;
    readonly contracts: ContractRegistry;
    readonly cqrs: ResultsModuleOptions["cqrs"];
  };
  /** @internal */
  declare private isInitialized?: true;

  /** @internal */
  constructor(
    options: ResultsModuleOptions<unknown, ErrorFormat>,
    config: ApplicationConfig,
    modules: ModulesContainer,
    adapterHost: HttpAdapterHost,
  ) {
    if (getTypeTag(options) !== "Object") throwInvalidArgument("an object of options", options);
    if (configuredApps.has(config)) {
      throw new TypeError("ResultsModule is imported twice. Import it once, in the root module.");
    }
    configuredApps.add(config);
    const { catchInResolvers = false, cqrs, guards, ...httpOptions } = options;
    if (typeof catchInResolvers !== "boolean")
      throwInvalidArgument("a boolean as catchInResolvers", catchInResolvers);

    const settings = toSettings(httpOptions);
    const controllerClasses = listClasses(modules, "controllers");
    const methods = listControllerMethods(controllerClasses);
    const contracts = new ContractRegistry(methods, settings, guards);
    bindDescriptionsToApp(methods, settings, config);
    this.app = { config, modules, adapterHost, contracts, cqrs };
    this.responder = new Responder(
      settings,
      (thrown, exchange) => recognizeNestError(thrown, exchange) ?? recognizeFastifyError(thrown),
    );

    // These patches cannot wait for `configure`. Nest never calls it for a microservice, and it binds the
    // microservice of a hybrid app before calling it.
    patchGuards();
    patchMessageGuards();
    patchMessageFilters();
    patchParameterPipes();
    patchValidationPipe();
    patchInterceptors();
    patchClassSerializer();
    patchRouterProxy();

    // An app adds its Fastify hooks before `configure` is called.
    setUpFastify(adapterHost.httpAdapter);
    patchContractRouting(adapterHost.httpAdapter, contracts);
    // A testing module has no HTTP adapter yet, and gets one later.
    adapterHost.init$?.subscribe(() => patchContractRouting(adapterHost.httpAdapter, contracts));

    const appClasses = [...controllerClasses, ...listClasses(modules, "providers")];
    registerHandlerClasses(appClasses, this.responder);
    patchResolvers(appClasses);
    if (catchInResolvers) enableCatchInResolvers(this.responder);
  }

  /**
   * Nest calls this only in an HTTP app, after the global guards, interceptors and filters are known and before it
   * adds the routes. With tokens such as `APP_FILTER`, this library's position among them would depend on import order.
   * @internal
   */
  configure(): void {
    setUpHttp(this.app.config, this.app.adapterHost, this.responder, this.app.contracts);
  }

  /** @internal */
  async onModuleInit(): Promise<void> {
    const { cqrs, modules, adapterHost } = this.app;
    requireHttpSetup(adapterHost.httpAdapter);
    // Each part of a hybrid app, and each app of a testing module, initializes the same providers again.
    if (this.isInitialized) return;
    const providers = [...modules.values()].flatMap((module) => [...module.providers.values()]);
    patchPassportStrategies(providers.map(({ instance }): unknown => instance));
    if (cqrs !== undefined) catchExceptionsOnBuses(cqrs, providers, this.responder);
    reportSagaFailures(providers, this.responder);
    this.isInitialized = true;
    await verifyGuardPatch();
  }

  static {
    Module({})(this);
    Dependencies(OPTIONS_TOKEN, ApplicationConfig, ModulesContainer, HttpAdapterHost)(this);
  }
}

function listClasses(modules: ModulesContainer, kind: "controllers" | "providers"): unknown[] {
  return [...modules.values()].flatMap((module) =>
    [...module[kind].values()].map(({ metatype }) => metatype),
  );
}
