// Decides when TanStack Query retries a query. A query's own `retry` option replaces the defaults of the query client,
// so this one applies those defaults itself, and only narrows them to transient errors.

import type { Cancellable, ResultError } from "@resultant/domain-abstractions";

type RetryCallback<Returned> = (retries: number, error: ResultError) => Returned;

/** TanStack Query's own options for retries. */
interface RetryDefaults {
  readonly retry?: boolean | number | RetryCallback<boolean> | undefined;
  readonly retryDelay?: number | RetryCallback<number> | undefined;
}

interface CachedQuery {
  readonly options: { readonly queryFn?: unknown; readonly suspense?: boolean };
  getObserversCount(): number;
}

/** What TanStack Query passes to a query function. Its older versions pass no `client`. */
export interface QueryContext extends Cancellable {
  readonly queryKey?: unknown;
  readonly pageParam?: unknown;
  readonly client?: {
    getDefaultOptions(): { readonly queries?: RetryDefaults };
    getQueryDefaults(queryKey: unknown): RetryDefaults;
    getQueryCache(): { find(filters: { queryKey: unknown }): CachedQuery | undefined };
  };
}

// These match the defaults of TanStack Query.
const DEFAULT_RETRIES = 3;
const MAX_BACKOFF_MS = 30_000;

/**
 * If the server asks for a longer wait, the query fails: an error is more useful to the user than a long
 * spinner.
 */
const MAX_RETRY_AFTER_SECONDS = 60;

/** Only a query function gets the query client. `retry` and `retryDelay` get the error that it threw. */
const defaultsByError = /* @__PURE__ */ new WeakMap<ResultError, RetryDefaults>();

export const findQuery = ({ client, queryKey }: QueryContext): CachedQuery | undefined =>
  client?.getQueryCache().find({ queryKey });

/** Stores the defaults of the query that is about to fail with `error`. */
export function rememberRetryDefaults(error: ResultError, context: QueryContext): void {
  const { client, queryKey } = context;
  if (!client) return;
  const { retry, retryDelay } = {
    ...client.getDefaultOptions().queries,
    ...client.getQueryDefaults(queryKey),
  };
  defaultsByError.set(error, {
    retry: retry ?? (isShown(findQuery(context)) ? DEFAULT_RETRIES : 0),
    retryDelay,
  });
}

/**
 * By default, TanStack Query retries neither a prefetch nor a render on the server. Neither has an observer. A
 * component that is suspended in a browser has none yet, but its query is retried.
 */
const isShown = (query: CachedQuery | undefined): boolean =>
  !!query?.getObserversCount() || (!!query?.options.suspense && "window" in globalThis);

// If the caller replaces `queryFn`, what it throws may not be a `ResultError`, so `thrown.error` can be missing.
export const RETRY_OPTIONS: { retry: RetryCallback<boolean>; retryDelay: RetryCallback<number> } = {
  retry(retries, thrown) {
    const { error } = thrown;
    if (!error?.transient || (error.retryAfter ?? 0) > MAX_RETRY_AFTER_SECONDS) return false;
    const retry = defaultsByError.get(thrown)?.retry ?? DEFAULT_RETRIES;
    if (typeof retry === "function") return retry(retries, thrown);
    return typeof retry === "number" ? retries < retry : retry;
  },
  retryDelay(retries, thrown) {
    const delay = defaultsByError.get(thrown)?.retryDelay ?? Math.min(1000 * 2 ** retries, MAX_BACKOFF_MS);
    const delayMs = typeof delay === "function" ? delay(retries, thrown) : delay;
    return Math.max(delayMs, (thrown.error?.retryAfter ?? 0) * 1000);
  },
};
