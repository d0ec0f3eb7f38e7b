import type { FactoryProvider, ModuleMetadata, Type } from "@nestjs/common";
import type { ServerOptions } from "@resultant/endpoints";

/** The options of `ResultsModule.forRoot`. `Native` is the request type of the platform, Express or Fastify. */
export interface ResultsModuleOptions<Native = unknown, Format = never> extends ServerOptions<
  Native,
  Format
> {
  /**
   * Set it to `false` to leave exceptions, unknown routes and parser errors to Nest and its logger, as without this
   * module. Results and thrown failures still get their responses.
   */
  readonly handleExceptions?: boolean | undefined;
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
