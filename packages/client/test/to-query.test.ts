import { once } from "node:events";
import { Result, ResultError, ValidationResult } from "@resultant/domain-abstractions";
import { defineEndpoint, toFetchHandler } from "@resultant/endpoints";
import { defineErrors } from "@resultant/errors";
import { toAction } from "@resultant/http";
import {
  InfiniteQueryObserver,
  MutationObserver,
  QueryClient,
  QueryObserver,
  skipToken,
} from "@tanstack/react-query";
import { z } from "zod";
import { type ClientOptions, createClient, toInfiniteQuery, toMutation, toQuery } from "../src";
import { serve } from "./servers";

const Errors = defineErrors("User", {
  NotFound: { category: "notFound", description: (d: { id: string }) => `No user has id ${d.id}` },
  Busy: { category: "unavailable", description: "Busy", retryAfter: 7 },
  Away: { category: "unavailable", description: "Away", retryAfter: 3600 },
});
const contracts = {
  getUser: defineEndpoint({ method: "GET", path: "/users/:id", errors: [Errors] }),
  getTeam: defineEndpoint({
    method: "GET",
    path: "/teams/:id",
    query: z.object({ n: z.bigint().optional() }),
    errors: [],
  }),
  addUser: defineEndpoint({ method: "POST", path: "/users/:id", errors: [Errors] }),
};
const input = { params: { id: "7" } };

/** A client whose server gives these results in turn, and the last from then on. `times` has each request's, in seconds. */
function setUp(results: Result<unknown>[], options?: Partial<ClientOptions>) {
  const times: number[] = [];
  const start = Date.now();
  const handle = () =>
    results[Math.min(times.push((Date.now() - start) / 1000), results.length) - 1] as never;
  const handler = toFetchHandler(
    Object.values(contracts).map((each) => each.implement(handle)),
    { onError() {} },
  );
  const fetch = (url, init) => handler(new Request(url, init));
  return { client: createClient(contracts, { baseUrl: "http://localhost", fetch, ...options }), times };
}

let queries: QueryClient;
beforeEach(() => void (queries = new QueryClient({ defaultOptions: { mutations: { retry: 3 } } })));
afterEach(() => void (queries.clear(), jest.useRealTimers()));

describe("on TanStack Query's clock", () => {
  beforeEach(() => void jest.useFakeTimers({ doNotFake: ["nextTick", "queueMicrotask", "setImmediate"] }));

  /** What a component would see in the end. */
  async function observed(options) {
    const observer = new QueryObserver(queries, options);
    const leave = observer.subscribe(() => undefined);
    while (observer.getCurrentResult().isPending) await jest.advanceTimersToNextTimerAsync();
    leave();
    return observer.getCurrentResult() as { data: unknown; error: ResultError };
  }

  test.each([
    [{ name: "Ada" }, { name: "Ada" }],
    [undefined, null],
  ])("the value %j is the data %j", async (value, data) => {
    const { client } = setUp([Result.success(value)]);
    expect(await observed(toQuery(client.getUser, input))).toMatchObject({ data, error: null });
  });

  test("a 404 is a ResultError, and is not retried", async () => {
    const { client, times } = setUp([Result.failure(Errors.NotFound({ id: "7" }))]);
    const { data, error } = await observed(toQuery(client.getUser, input));
    expect(error).toBeInstanceOf(ResultError);
    expect([data, error.error.code, error.error.data, times]).toEqual([
      undefined,
      "User.NotFound",
      { id: "7" },
      [0],
    ]);
  });

  test("a 503 is retried after its Retry-After", async () => {
    const { client, times } = setUp([Result.failure(Errors.Busy), Result.success("Ada")]);
    expect((await observed(toQuery(client.getUser, input))).data).toBe("Ada");
    expect(times).toEqual([0, 7]);
  });

  test("no answer is retried three times, ever later", async () => {
    const start = Date.now();
    const times: number[] = [];
    const fetch = () => (times.push((Date.now() - start) / 1000), Promise.reject(new TypeError("Offline")));
    const { error } = await observed(toQuery(setUp([], { fetch }).client.getUser, input));
    expect([error.error.code, times]).toEqual(["Remote.Unreachable", [0, 1, 3, 7]]);
  });

  describe("with a server that cannot be reached", () => {
    function setUpOffline() {
      const start = Date.now();
      const times: number[] = [];
      const fetch = () => (times.push((Date.now() - start) / 1000), Promise.reject(new TypeError("Offline")));
      return { options: toQuery(setUp([], { fetch }).client.getUser, input), times };
    }

    test.each([
      [{ retry: false }, [0]],
      [{ retry: 1 }, [0, 1]],
      [{ retry: 4, retryDelay: 2000 }, [0, 2, 4, 6, 8]],
      [
        { retry: (retries: number) => retries < 2, retryDelay: (retries: number) => retries * 5000 + 1000 },
        [0, 1, 7],
      ],
    ])("the query client's defaults %j decide the retries", async (defaults, expected) => {
      queries.setDefaultOptions({ queries: defaults });
      const { options, times } = setUpOffline();
      await observed(options);
      expect(times).toEqual(expected);
    });

    test("the defaults for a key win over those for all queries", async () => {
      const { options, times } = setUpOffline();
      queries.setDefaultOptions({ queries: { retry: true } });
      queries.setQueryDefaults([options.queryKey[0]], { retry: false });
      await observed(options);
      expect(times).toEqual([0]);
    });

    test.each([
      ["a prefetch on the server", {}, {}, 1],
      ["a prefetch in a browser", { window: {} }, {}, 1],
      ["a suspended render on the server", {}, { suspense: true }, 1],
      ["a suspended render in a browser", { window: {} }, { suspense: true }, 4],
    ])("%s sends as many requests as it would without toQuery", async (_, globals, extra, count) => {
      const { options, times } = setUpOffline();
      Object.assign(globalThis, globals);
      const fetching = queries.prefetchQuery({ ...options, ...extra });
      while (queries.isFetching()) await jest.advanceTimersToNextTimerAsync();
      await fetching;
      Reflect.deleteProperty(globalThis, "window");
      expect(times).toHaveLength(count);
    });
  });

  test("the query client's defaults do not retry a 404, or shorten a Retry-After", async () => {
    queries.setDefaultOptions({ queries: { retry: true, retryDelay: 1 } });
    const { client, times } = setUp(
      [Errors.Busy, Errors.NotFound({ id: "7" })].map((error) => Result.failure(error)),
    );
    await observed(toQuery(client.getUser, input));
    expect(times).toEqual([0, 7]);
  });

  test("a long Retry-After gives the error at once", async () => {
    const { client, times } = setUp([Result.failure(Errors.Away)]);
    expect([(await observed(toQuery(client.getUser, input))).error.error.retryAfter, times]).toEqual([
      3600,
      [0],
    ]);
  });

  test("an exception is a ResultError too, and is not retried", async () => {
    const headers = jest.fn(() => Promise.reject(new Error("No token")));
    const { error } = await observed(toQuery(setUp([], { headers }).client.getUser, input));
    expect(error).toMatchObject({ error: { code: "Error.Exception" }, cause: { message: "No token" } });
    expect(headers).toHaveBeenCalledTimes(1);
  });
});

test("when the last observer leaves, the request is cancelled and no error is kept", async () => {
  let arrive: (closing: { closed: Promise<unknown> }) => void;
  const arrived = new Promise<{ closed: Promise<unknown> }>((resolve) => (arrive = resolve));
  const baseUrl = await serve((_, response) => arrive({ closed: once(response, "close") }));
  const options = toQuery(createClient(contracts, { baseUrl }).getUser, input);
  const leave = new QueryObserver(queries, options).subscribe(() => undefined);
  const { closed } = await arrived;
  leave();
  await closed;
  expect(queries.getQueryState(options.queryKey)).toMatchObject({ fetchStatus: "idle", error: null });
});

test("keys differ by server, method, path and input, and by nothing else", () => {
  const { client } = setUp([]);
  const all = [
    toQuery(client.getUser, input),
    toQuery(client.getUser, { params: { id: "8" } }),
    toQuery(client.getTeam, input),
    toQuery(client.getTeam, { ...input, query: { n: 1n } }),
    toQuery(client.addUser, input),
    toQuery(setUp([], { baseUrl: "/other" }).client.getUser, input),
  ];
  all.forEach(({ queryKey }, index) => queries.setQueryData(queryKey, index));
  expect(queries.getQueryCache().getAll()).toHaveLength(all.length);
  expect(queries.getQueryData(toQuery(setUp([]).client.getUser, input).queryKey)).toBe(0);
  expect(queries.getQueriesData({ queryKey: [all[0]!.queryKey[0]] }).map(([, data]) => data)).toEqual([0, 1]);
});

/** A client whose server responds with the query string of each request. */
function createEchoClient() {
  const query = z.object({
    page: z.number(),
    tags: z.array(z.string()).optional(),
    from: z.date().optional(),
  });
  const list = defineEndpoint({ method: "GET", path: "/items", query, errors: [] });
  const fetch = jest.fn((url) => Response.json(decodeURIComponent(new URL(url).search)));
  return { ...createClient({ list }, { baseUrl: "http://localhost", fetch }), fetch };
}

test("the request has the input that the key was made from, even if the input changes later", async () => {
  const query = { page: 1, tags: ["a"], from: new Date(0) };
  const options = toQuery(createEchoClient().list, { query });
  query.page = 2;
  query.tags[0] = "b";
  query.from.setFullYear(2000);
  expect(await queries.fetchQuery(options)).toBe("?page=1&tags=a&from=1970-01-01T00:00:00.000Z");
});

test("a skipped query sends nothing, and does not show the data of another query", () => {
  const { list, fetch } = createEchoClient();
  queries.setQueryData(toQuery(list, {} as never).queryKey, "other");
  const paging = { input: skipToken, initialPageParam: 1, getNextPageParam: () => null } as const;
  for (const observer of [
    new QueryObserver(queries, toQuery(list, skipToken)),
    new InfiniteQueryObserver(queries, toInfiniteQuery(list, paging)),
  ]) {
    const leave = observer.subscribe(() => undefined);
    expect(observer.getCurrentResult()).toMatchObject({
      data: undefined,
      fetchStatus: "idle",
      isEnabled: false,
    });
    leave();
  }
  expect(fetch).not.toHaveBeenCalled();
});

describe("an infinite query", () => {
  const paging = { initialPageParam: 1, getNextPageParam: (_page, _pages, last: number) => last + 1 };
  const pageInput = (page: number) => ({ query: { page } });
  const loadPages = async (options, pages = 2) =>
    (await queries.fetchInfiniteQuery({ ...options, pages })).pages;

  test("loads each page with its own input, and keeps the caller's other options", async () => {
    const options = toInfiniteQuery(createEchoClient().list, { ...paging, input: pageInput, maxPages: 2 });
    expect(await loadPages(options, 3)).toEqual(["?page=2", "?page=3"]);
  });

  test("has a key that differs from that of its first page, and by its input", async () => {
    const { list } = createEchoClient();
    const first = toQuery(list, pageInput(1));
    await queries.fetchQuery(first);
    await loadPages(toInfiniteQuery(list, { ...paging, input: pageInput }));
    await loadPages(
      toInfiniteQuery(list, { ...paging, input: (page) => ({ query: { page, tags: ["a"] } }) }),
    );
    expect(queries.getQueryData(first.queryKey)).toBe("?page=1");
    expect(queries.getQueriesData({ queryKey: [first.queryKey[0]] })).toHaveLength(3);
  });

  test("fails with the error of a later page", async () => {
    const { client } = setUp([Result.success("Ada"), Result.failure(Errors.NotFound({ id: "2" }))]);
    const options = toInfiniteQuery(client.getUser, {
      ...paging,
      input: (id) => ({ params: { id: `${id}` } }),
    });
    await expect(loadPages(options)).rejects.toMatchObject({ error: { code: "User.NotFound" } });
  });

  test("fails if what its input depends on has changed since its key was made", async () => {
    const tags = ["a"];
    const options = toInfiniteQuery(createEchoClient().list, {
      ...paging,
      input: (page) => ({ query: { page, tags } }),
    });
    tags.push("b");
    await expect(loadPages(options)).rejects.toThrow(/Call toInfiniteQuery again/);
  });

  test("fails with a ResultError that names toInfiniteQuery if it has the options of toQuery", async () => {
    const loading = loadPages({ ...toQuery(createEchoClient().list, pageInput(1)), ...paging });
    await expect(loading).rejects.toThrow(/use toInfiniteQuery/);
    await expect(loading).rejects.toBeInstanceOf(ResultError);
  });

  test("can have its own query function that calls that of toQuery for each page", async () => {
    const { list } = createEchoClient();
    const queryFn = (context) => toQuery(list, pageInput(context.pageParam)).queryFn(context);
    expect(await loadPages({ queryKey: ["items"], queryFn, ...paging })).toEqual(["?page=1", "?page=2"]);
  });

  test("says what to do if its input is not a function", () => {
    expect(() =>
      toInfiniteQuery(createEchoClient().list, { ...paging, input: pageInput(1) as never }),
    ).toThrow(/a function of the page parameter/);
  });
});

test("what cannot make a key is refused", () => {
  const { client } = setUp([]);
  expect(() => toQuery(() => client.getUser(input))).toThrow(/a function of a typed client/);
  expect(() => toQuery(client.addUser, { body: { photo: new Blob([]) } } as never)).toThrow(/use toMutation/);
});

describe("a mutation", () => {
  const mutate = (call) =>
    new MutationObserver(queries, { ...toMutation(call), gcTime: Infinity }).mutate(input as never);

  test("gives the value", async () => {
    expect(await mutate(setUp([Result.success("Ada")]).client.addUser)).toBe("Ada");
  });

  test("is not retried, whatever the defaults say", async () => {
    const { client, times } = setUp([Result.failure(Errors.Busy), Result.success("Ada")]);
    await expect(mutate(client.addUser)).rejects.toMatchObject({
      error: { code: "User.Busy", transient: true },
    });
    expect(times).toHaveLength(1);
  });

  test("fails when its function gives no Result", async () => {
    await expect(mutate(() => ({ id: 7 }))).rejects.toMatchObject({ error: { code: "Error.Exception" } });
  });

  test("returns the value of an action", async () => {
    expect(await mutate(toAction((given: typeof input) => Result.success(given.params)))).toEqual({
      id: "7",
    });
  });

  test("throws the failure of an action as a ResultError, with its data and its members", async () => {
    const notFound = Errors.NotFound({ id: "7" });
    const failing = mutate(toAction(() => Result.failure(notFound)));
    await expect(failing).rejects.toBeInstanceOf(ResultError);
    await expect(failing).rejects.toMatchObject({ error: { code: "User.NotFound", data: { id: "7" } } });
    await expect(
      mutate(toAction(() => ValidationResult.withErrors([notFound.at("id")]))),
    ).rejects.toMatchObject({
      errors: [{ code: "User.NotFound", path: ["id"] }],
    });
  });
});
