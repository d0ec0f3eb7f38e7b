import type { CallHandler, NestInterceptor } from "@nestjs/common";
import { INTERCEPTORS_METADATA } from "@nestjs/common/constants.js";
import { type ApplicationConfig, MetadataScanner, type ModulesContainer } from "@nestjs/core";
import { isThenable } from "@resultant/domain-abstractions/internal";
import { catchError, concatMap, finalize, map, type Observable, takeLast } from "rxjs";
import type { Call } from "./call";
import { callOf } from "./routes";

const opened = (call: Call, next: CallHandler<unknown>): Observable<unknown> =>
  next.handle().pipe(
    // An Observable may emit a promise or an `AsyncResult`.
    concatMap((value) => (isThenable(value) ? Promise.resolve(value) : [value])),
    map((value) => call.open(value)),
  );

/** Runs inside each of the app's interceptors, so that none of them gets a Result. */
const opener: NestInterceptor<unknown, unknown> = {
  intercept(context, next) {
    const call = callOf(context);
    return call ? opened(call, next) : next.handle();
  },
};

/** Runs outside them all, and writes the response. */
const closer: NestInterceptor<unknown, unknown> = {
  intercept(context, next) {
    const call = callOf(context);
    if (!call || call.route.isWrittenByNest) return opener.intercept(context, next);
    return opened(call, next).pipe(
      takeLast(1),
      concatMap((value) => call.close(value)),
      // A returned failure is no exception, so the app's filters do not get it.
      catchError((thrown: unknown) => {
        const failure = call.failureBehind(thrown);
        if (failure) return call.send(failure);
        throw thrown;
      }),
      finalize(() => call.release()),
    );
  },
};

/**
 * Puts ours around and between the app's interceptors. Nest runs the global ones, then a controller's, then a
 * method's, so no single place is inside them all. It reads these lists when it adds the routes.
 */
export function addInterceptors(config: ApplicationConfig, modules: ModulesContainer): void {
  const globals = config.getGlobalInterceptors();
  globals.splice(0, globals.length, closer, ...interleaved(globals));

  // Request-scoped global interceptors have a list of their own, which runs just before a controller's.
  const afterScoped = config.getGlobalRequestInterceptors().length > 0;
  const scanner = new MetadataScanner();
  for (const { controllers } of modules.values()) {
    for (const { metatype } of controllers.values()) {
      if (!metatype) continue;
      const prototype = metatype.prototype as Record<string, object>;
      interleave(metatype, afterScoped);
      for (const name of scanner.getAllMethodNames(prototype)) interleave(prototype[name]!, false);
    }
  }
}

const interleaved = (list: readonly NestInterceptor[]): NestInterceptor[] =>
  list.filter((each) => each !== opener && each !== closer).flatMap((each) => [each, opener]);

/** Another app in the process may share `target`. In one without the module, an opener does nothing. */
function interleave(target: object, leading: boolean): void {
  const list = (Reflect.getMetadata(INTERCEPTORS_METADATA, target) ?? []) as NestInterceptor[];
  const all = [...(leading || list[0] === opener ? [opener] : []), ...interleaved(list)];
  if (all.length) Reflect.defineMetadata(INTERCEPTORS_METADATA, all, target);
}
