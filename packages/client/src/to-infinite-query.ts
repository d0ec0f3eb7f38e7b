import type { AsyncResult, Cancellable } from "@resultant/domain-abstractions";
import type { ExceptionError } from "@resultant/domain-abstractions/internal";
import type { DomainError } from "@resultant/errors";
import { throwInvalidArgument } from "@resultant/errors/internal";
import { type QueryContext, RETRY_OPTIONS } from "./query-retry";
import {
  createQueryKey,
  isSkipToken,
  type QueryData,
  type ResultQueryOptions,
  runQuery,
  throwMisuse,
  type UntypedCall,
} from "./to-query";

/** Returns the parameter of the page next to `page`, or `null` or `undefined` if there is no such page. */
type GetPageParam<Page, PageParam> = (
  page: Page,
  pages: Page[],
  pageParam: PageParam,
  pageParams: PageParam[],
) => PageParam | null | undefined;

/** The options for paging, which have the same meaning as in TanStack Query. */
interface PagingOptions<Page, PageParam> {
  readonly initialPageParam: PageParam;
  readonly getNextPageParam: GetPageParam<NoInfer<Page>, NoInfer<PageParam>>;
  readonly getPreviousPageParam?: GetPageParam<NoInfer<Page>, NoInfer<PageParam>>;
}

/**
 * The options for TanStack Query's `useInfiniteQuery` and similar functions. `SkipToken` is the type of `skipToken`,
 * if the input can be that.
 */
export interface ResultInfiniteQueryOptions<Page, E extends DomainError, PageParam, SkipToken = never>
  extends PagingOptions<Page, PageParam>, Pick<ResultQueryOptions<Page, E>, "retry" | "retryDelay"> {
  /** The route (its method and URL pattern), the input of the first page, and `"infinite"`. */
  readonly queryKey: readonly [route: string, input: object, kind: "infinite"];
  readonly queryFn: ((context: Cancellable & { readonly pageParam: PageParam }) => Promise<Page>) | SkipToken;
}

/**
 * Returns the options for TanStack Query's `useInfiniteQuery`. `input` returns the input of the call for each page,
 * or is `skipToken`. The other options are passed on. Errors and retries work as in `toQuery`.
 *
 * @example
 * useInfiniteQuery(
 *   toInfiniteQuery(client.listUsers, {
 *     input: (page) => ({ query: { page } }),
 *     initialPageParam: 1,
 *     getNextPageParam: (lastPage) => lastPage.nextPage,
 *   }),
 * );
 */
export function toInfiniteQuery<
  Args extends unknown[],
  T,
  E extends DomainError,
  PageParam,
  OtherOptions,
  // `const` keeps the type of `skipToken` from widening to `symbol`.
  const Input,
>(
  call: (...args: Args) => AsyncResult<T, E>,
  options: PagingOptions<QueryData<T>, PageParam> & {
    readonly input: ((pageParam: PageParam) => NoInfer<Args[0]>) | Extract<Input, symbol>;
  } & OtherOptions,
): ResultInfiniteQueryOptions<QueryData<T>, E | ExceptionError, PageParam, Extract<Input, symbol>> &
  Omit<OtherOptions, "input" | keyof ResultInfiniteQueryOptions<T, E, PageParam>>;
export function toInfiniteQuery(
  call: UntypedCall,
  options: PagingOptions<unknown, unknown> & { readonly input: ((pageParam: unknown) => unknown) | symbol },
): object {
  const { input, ...otherOptions } = options ?? {};
  if (typeof input !== "function" && !isSkipToken(input))
    throwInvalidArgument("a function of the page parameter, or skipToken, as input", input);
  const createKey = (): unknown[] => [
    ...createQueryKey(call, isSkipToken(input) ? input : (input(options.initialPageParam) ?? {})),
    "infinite",
  ];
  const queryKey = createKey();
  if (isSkipToken(input)) return { queryKey, queryFn: input, ...RETRY_OPTIONS, ...otherOptions };

  const queryFn = async (context: QueryContext): Promise<unknown> => {
    // What a function reads cannot be copied, so a change is detected instead. Its pages would get the old key.
    if (JSON.stringify(createKey()) !== JSON.stringify(queryKey))
      throwMisuse(
        "The input changed after the query's key was made. Call toInfiniteQuery again with the new input.",
      );
    return runQuery(() => call(input(context.pageParam), { signal: context.signal }), context);
  };
  return { queryKey, queryFn, ...RETRY_OPTIONS, ...otherOptions };
}
