import type { NestInterceptor } from "@nestjs/common";
import type { Observable } from "rxjs";

/** What Nest runs after the guards have allowed a request. */
export interface InterceptorChain {
  /** The interceptors, from the outermost to the innermost. */
  readonly interceptors: NestInterceptor[];
  /** Runs the pipes, and then the method. */
  readonly handler: () => Promise<unknown>;
  /** Lets Nest run a chain. It resolves to an Observable if there are interceptors, or else to the method's value. */
  run(interceptors: NestInterceptor[], handler: () => Promise<unknown>): Promise<unknown>;
}

/**
 * Returns interceptors whose `next.handle()` passes through `adapt`. This costs much less than an extra interceptor
 * after each of them.
 */
export function adaptInterceptorInputs(
  interceptors: readonly NestInterceptor[],
  adapt: (input: Observable<unknown>) => Observable<unknown>,
): NestInterceptor[] {
  return interceptors.map((interceptor) => ({
    intercept: (context, next) => interceptor.intercept(context, { handle: () => adapt(next.handle()) }),
  }));
}
