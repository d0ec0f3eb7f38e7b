import {
  AsyncResult,
  defineErrors,
  deserialize,
  DomainError,
  Failure,
  Result,
  ResultError,
  retry,
  serialize,
  Success,
  timeout,
  toNativeError,
  traverse,
  ValidationResult,
} from "resultant";
import { createClient, fetchResult } from "resultant/client";
import { defineEndpoint } from "resultant/http";
import * as v from "valibot";
import { sentRequests } from "./network";

const UserErrors = defineErrors("User", {
  NotFound: { category: "notFound", description: (data) => `No user has id ${data.id}` },
  Required: { category: "validation", description: "A value is required" },
  Store: { category: "unavailable", description: "secret" },
});

const find = (id) => (id === 1 ? Result.success("Zoë") : Result.failure(UserErrors.NotFound({ id })));
const findAsync = (id) => AsyncResult.try(async () => find(id));
const summarize = (result) => [
  result.status.code,
  result.isSuccess ? result.value : result.errors.map(({ code }) => code),
];
const getThrown = (run) =>
  Promise.resolve()
    .then(run)
    .then(
      () => undefined,
      (thrown) => thrown,
    );
const waitForever = () => new Promise(() => {});

async function useResults() {
  const list = ValidationResult.withErrors([UserErrors.Required.at("name"), UserErrors.Required.at("age")]);
  const thrown = await getThrown(() => Result.failure(UserErrors.Store.withCause("disk")).throwIfFailure());
  const findPair = Result.fn(function* (id) {
    return [yield* find(1), yield* find(id)];
  });
  return {
    chain: summarize(
      find(1)
        .map((name) => name.toUpperCase())
        .bind((name) => Result.created(name)),
    ),
    list: [list.status.code, Object.keys(list.byField()), list.error.at("user").errors[0].path],
    instances: [
      find(1) instanceof Success,
      find(2) instanceof Failure,
      list instanceof Failure,
      list.error instanceof DomainError,
      find(1) instanceof Failure,
    ],
    generator: [summarize(findPair(1)), summarize(findPair(2))],
    exception: [
      thrown instanceof ResultError,
      thrown instanceof Error,
      thrown.name,
      thrown.message,
      thrown.cause,
    ],
    nativeError: toNativeError(UserErrors.Store).message,
    codes: [
      new DomainError("Größe.Zu_groß", "").code,
      (await getThrown(() => new DomainError("A.b c", ""))).name,
    ],
    received: deserialize(JSON.parse(JSON.stringify(find(2))), { errors: [UserErrors] }).error.description,
    receivedList: summarize(deserialize(serialize(list), { errors: [UserErrors] })),
    leaks: JSON.stringify(Result.failure(UserErrors.Store)).includes("secret"),
  };
}

async function useAsyncResults() {
  const findPair = AsyncResult.fn(async function* (id) {
    return [yield* find(1), yield* findAsync(id).map((name) => name.length)];
  });
  const getLength = () => findAsync(1).map((name) => name.length);
  return {
    chain: summarize(
      await findAsync(1)
        .bind(() => findAsync(1))
        .map(async (name) => name.toUpperCase()),
    ),
    fromSync: summarize(await find(1).bindAsync(getLength)),
    nested: [
      summarize(await AsyncResult.try(getLength)),
      summarize(await AsyncResult.fn(async () => getLength())()),
      summarize(
        await AsyncResult.gen(async function* () {
          yield* find(1);
          return getLength();
        }),
      ),
    ],
    instance: findAsync(1) instanceof AsyncResult,
    generator: [summarize(await findPair(1)), summarize(await findPair(2))],
    combined: summarize(await AsyncResult.combine([findAsync(1), getLength()])),
    all: (await Promise.all([findAsync(2), getLength()])).map(summarize),
    caught: summarize(await AsyncResult.try(() => Promise.reject(new Error("broken")))),
    rejected: await findAsync(1)
      .map(() => Promise.reject(new Error("broken")))
      .catch(({ message }) => message),
    traversed: summarize(await traverse([1, 2], findAsync, { concurrency: 2 })),
    retried: summarize(
      await retry(
        (_, attempt) => (attempt < 3 ? Result.failure(UserErrors.Store) : Result.success(attempt)),
        { delay: 1 },
      ),
    ),
    timedOut: summarize(await timeout(waitForever, 1)),
    aborted: await abort((signal) => AsyncResult.try(waitForever, undefined, { signal })),
  };
}

/** Starts some work, aborts it, and returns the name of the exception. */
async function abort(start) {
  const controller = new AbortController();
  const work = start(controller.signal);
  controller.abort();
  return (await getThrown(() => work))?.name;
}

async function useClient() {
  const User = v.object({ name: v.string() });
  const endpoints = {
    getUser: defineEndpoint({
      method: "GET",
      path: "/users/:id",
      params: v.object({ id: v.number() }),
      query: v.object({ fields: v.optional(v.string()) }),
      output: User,
      errors: [UserErrors],
    }),
    addUser: defineEndpoint({
      method: "POST",
      path: "/users",
      body: User,
      output: User,
      status: 201,
      errors: [],
    }),
    getReport: defineEndpoint({ method: "GET", path: "/report", produces: "text/csv", errors: [] }),
  };
  const client = createClient(endpoints, {
    baseUrl: new URL("https://api.example"),
    headers: new Headers({ authorization: "Bearer token" }),
  });
  const { signal } = new AbortController();
  const report = await client.getReport();
  return {
    found: summarize(await client.getUser({ params: { id: 1 }, query: { fields: "a b" } }, { signal })),
    missing: summarize(await client.getUser({ params: { id: 2 } })),
    added: summarize(await client.addUser({ body: { name: "Åsa" } })),
    request: sentRequests.at(-1),
    file: report.isSuccess ? await new Response(report.value).text() : report.error.description,
    tooLarge: summarize(
      await fetchResult("https://api.example/report", {}, { as: "blob", maxSuccessSize: 2 }),
    ),
    offline: summarize(await client.getUser({ params: { id: 3 } })),
    fetched: summarize(await fetchResult("https://api.example/report", {}, { as: "text" })),
    aborted: await abort((signal) => client.getUser({ params: { id: 2 } }, { signal })),
  };
}

export const runApp = async () => ({
  results: await useResults(),
  asyncResults: await useAsyncResults(),
  client: await useClient(),
});
