import type { ExceptionFilter } from "@nestjs/common";
import { BaseExceptionFilter } from "@nestjs/core";
import { extractDomainError } from "@resultant/http/internal";
import { wrapMethod } from "./wrap-method";

const isSentryFilter = (filter: object): boolean => "__SENTRY_INTERNAL__" in filter;

/**
 * A filter that extends `BaseExceptionFilter` lets Nest send the response, and Nest would send a 500 for every
 * failure. This patch passes failures to the filter that `findFilter` returns for the app's HTTP adapter. It does the
 * same with every exception from Sentry's filter, which an app installs for reporting and not for its response body.
 */
export function patchBaseExceptionFilter(findFilter: (adapter: object) => ExceptionFilter | undefined): void {
  wrapMethod(
    BaseExceptionFilter.prototype as BaseExceptionFilter<unknown>,
    "catch",
    (originalCatch) =>
      function (thrown, host) {
        if (host.getType() === "http" && (isSentryFilter(this) || extractDomainError(thrown))) {
          const filter = findFilter((this["applicationRef"] ?? this["httpAdapterHost"]?.httpAdapter)!);
          if (filter) return filter.catch(thrown, host) as unknown;
        }
        return originalCatch.call(this, thrown, host);
      },
  );
}
