import type { NestInterceptor } from "@nestjs/common";

/** What Nest runs after the guards have allowed a request. */
export interface InterceptorChain {
  /** The interceptors, from the outermost to the innermost. */
  readonly interceptors: NestInterceptor[];
  /** Runs the pipes, and then the method. */
  readonly handler: () => Promise<unknown>;
}
