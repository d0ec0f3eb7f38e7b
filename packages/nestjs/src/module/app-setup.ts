import type {
  ApplicationConfig,
  ExternalContextCreator,
  HttpAdapterHost,
  ModulesContainer,
} from "@nestjs/core";
import { recognizeFastifyError } from "@resultant/adapters/internal";
import type { ErrorFormat } from "@resultant/endpoints";
import { throwInvalidArgument, getTypeTag } from "@resultant/errors/internal";
import { Responder, toSettings } from "@resultant/http/internal";
import { ContractRegistry } from "../contracts/contract-registry";
import { setUpFastify } from "../http/fastify-setup";
import { recognizeNestError } from "../http/nest-errors";
import { RouteTable } from "../http/route-table";
import { findApp, registerAppPart, type ResultsApp } from "../patches/app-registry";
import { patchBaseExceptionFilter } from "../patches/base-exception-filter";
import { patchClassSerializer } from "../patches/class-serializer";
import { patchContextUtils } from "../patches/context-utils";
import { patchContractRouting } from "../patches/contract-routing";
import { catchExceptionsOnBuses, reportSagaFailures } from "../patches/cqrs-buses";
import { patchExceptionFilterContext } from "../patches/exception-filter-context";
import { patchExternalContextCreator } from "../patches/external-context-creator";
import { patchGuardsConsumer } from "../patches/guards-consumer";
import { patchErrorHandler, patchReply } from "../patches/http-adapter";
import { patchInterceptorsConsumer } from "../patches/interceptors-consumer";
import { patchPassportStrategies } from "../patches/passport-strategy";
import { patchResolversExplorer } from "../patches/resolvers-explorer";
import { patchRouterProxy } from "../patches/router-proxy";
import { patchValidationPipe } from "../patches/validation-pipe";
import { verifyPatches } from "../patches/verify-patches";
import { listControllerMethods } from "../pipeline/controller-methods";
import { bindDescriptionsToApp } from "../swagger/route-descriptions";
import type { ResultsModuleOptions } from "./options";

/** Connects one app to this library. Its steps are separate methods, because Nest creates an app's parts one by one. */
export class AppSetup {
  readonly #app: ResultsApp;
  readonly #contracts: ContractRegistry;
  readonly #busClasses: ResultsModuleOptions["cqrs"];
  #hasSetUpProviders = false;

  constructor(
    options: ResultsModuleOptions<unknown, ErrorFormat>,
    config: ApplicationConfig,
    private readonly modules: ModulesContainer,
    private readonly adapterHost: HttpAdapterHost,
    private readonly contextCreator: ExternalContextCreator,
  ) {
    if (getTypeTag(options) !== "Object") throwInvalidArgument("an object of options", options);
    if (findApp(modules))
      throw new TypeError("ResultsModule is imported twice. Import it once, in the root module.");
    const { handleExceptions = true, catchInResolvers = false, cqrs, guards, ...httpOptions } = options;
    for (const [name, value] of Object.entries({ handleExceptions, catchInResolvers })) {
      if (typeof value !== "boolean") throwInvalidArgument(`a boolean as ${name}`, value);
    }

    const settings = toSettings(httpOptions);
    const methods = listControllerMethods(listClasses(modules, "controllers"));
    this.#contracts = new ContractRegistry(methods, settings, guards);
    this.#busClasses = cqrs;
    bindDescriptionsToApp(methods, settings, config);

    const responder = new Responder(
      settings,
      (thrown, exchange) => recognizeNestError(thrown, exchange) ?? recognizeFastifyError(thrown),
    );
    const appSettings = { responder, handleExceptions, catchInResolvers };
    const routes = new RouteTable(appSettings, this.#contracts);
    this.#app = { ...appSettings, routes, tracksRequests: cqrs !== undefined };
    registerAppPart(modules, this.#app);

    // The patches cannot wait for a lifecycle hook, because Nest binds some handlers before it calls any.
    patchNestClasses();
    patchResolversExplorer(listClasses(modules, "providers"));
    patchExternalContextCreator(contextCreator, this.#app);
    this.setUpAdapter();
    // A testing module has no HTTP adapter yet, and gets one later.
    adapterHost.init$?.subscribe(() => this.setUpAdapter());
  }

  /** Sets up the app's HTTP adapter, if it has a new one. This must happen before Nest adds the routes. */
  setUpAdapter(): void {
    const adapter = this.adapterHost.httpAdapter;
    if (!adapter || findApp(adapter) === this.#app) return;
    registerAppPart(adapter, this.#app);
    patchReply(adapter);
    if (this.#app.handleExceptions) patchErrorHandler(adapter);
    patchContractRouting(adapter, this.#contracts);
    setUpFastify(adapter);
  }

  /** Sets up the app's providers once they all exist, and checks that the patches work. */
  async setUpProviders(): Promise<void> {
    // Each part of a hybrid app, and each app of a testing module, initializes the same providers again.
    if (this.#hasSetUpProviders) return;
    const providers = [...this.modules.values()].flatMap((module) => [...module.providers.values()]);
    const instances = providers.map(({ instance }): unknown => instance);
    // A library may have bound the methods of a provider before this module was created.
    for (const instance of instances) registerAppPart(instance, this.#app);
    patchPassportStrategies(instances);
    if (this.#busClasses !== undefined)
      catchExceptionsOnBuses(this.#busClasses, providers, this.#app.responder);
    reportSagaFailures(providers, this.#app.responder);
    this.#hasSetUpProviders = true;
    await verifyPatches(this.contextCreator);
  }
}

function patchNestClasses(): void {
  patchExceptionFilterContext();
  patchGuardsConsumer();
  patchInterceptorsConsumer();
  patchContextUtils();
  patchRouterProxy();
  patchBaseExceptionFilter();
  patchValidationPipe();
  patchClassSerializer();
}

function listClasses(modules: ModulesContainer, kind: "controllers" | "providers"): unknown[] {
  return [...modules.values()].flatMap((module) =>
    [...module[kind].values()].map(({ metatype }) => metatype),
  );
}
