import { BaseExceptionFilter } from "@nestjs/core";
import { extractDomainError } from "@resultant/http/internal";
import { ResultsFilter } from "../http/exception-filter";
import { findApp } from "./app-registry";
import { wrapMethod } from "./wrap-method";

const isSentryFilter = (filter: object): boolean => "__SENTRY_INTERNAL__" in filter;

/**
 * Sends the problem for a failure that an app's filter passes to `super.catch`. It does the same with every exception
 * from Sentry's filter, which an app installs for reporting and not for its response body.
 *
 * No public hook will do: Nest calls only one filter for an exception.
 */
export function patchBaseExceptionFilter(): void {
  wrapMethod(
    BaseExceptionFilter.prototype as BaseExceptionFilter<unknown>,
    "catch",
    (originalCatch) =>
      function (thrown, host) {
        const adapter = this["applicationRef"] ?? this["httpAdapterHost"]?.httpAdapter;
        const app = host.getType() === "http" && findApp(adapter);
        return app && (extractDomainError(thrown) || (app.handleExceptions && isSentryFilter(this)))
          ? new ResultsFilter(app.responder, adapter!).catch(thrown, host)
          : originalCatch.call(this, thrown, host);
      },
  );
}
