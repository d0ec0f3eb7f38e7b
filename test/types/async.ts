import {
  AsyncResult,
  type DomainError,
  Result,
  retry,
  settle,
  type Settled,
  timeout,
  traverse,
  type ValidationError,
} from "resultant";
import {
  type Banned,
  type EmailExists,
  find,
  named,
  type NameRequired,
  type NotFound,
  save,
  typeOf,
  type User,
  UserErrors,
} from "./fixtures";

type Exception = DomainError<"Error.Exception", undefined>;
const found = AsyncResult.from(find("7"));
declare const flag: boolean;

typeOf(found).is<AsyncResult<User, NotFound>>();
typeOf(AsyncResult.from(save({ id: "", name: "" }))).is<AsyncResult<number, EmailExists>>();
export const awaited = async (): Promise<Result<User, NotFound>> => found;
export const widened: AsyncResult<unknown> = found;

// Codes survive a chain of sync and async callbacks.
typeOf(
  found
    .ensure(async () => flag, UserErrors.Banned)
    .failIf(() => flag, UserErrors.Banned)
    .check((user) => named(user.name).toAsync())
    .tap(async () => {})
    .tapError(async () => {})
    .bind(save)
    .map(async (id) => String(id))
    .withStatus(201)
    .withMetadata("a", 1)
    .finally(() => {}),
).is<AsyncResult<string, NotFound | Banned | NameRequired | EmailExists>>();
typeOf(found.bind(async (user) => (flag ? named("") : Result.success(user)))).is<
  AsyncResult<string | User, NotFound | NameRequired>
>();
typeOf(found.bind((user) => (flag ? named("") : save(user)))).is<
  AsyncResult<string | number, NotFound | NameRequired | EmailExists>
>();
typeOf(found.mapError(async () => (flag ? UserErrors.Banned : UserErrors.EmailExists))).is<
  AsyncResult<User, Banned | EmailExists>
>();
typeOf(found.recover(async () => null)).is<AsyncResult<User | null, never>>();
typeOf(found.recoverFrom("User.NotFound", async (e) => named(e.data.id))).is<
  AsyncResult<User | string, NameRequired>
>();
typeOf(found.recoverFrom("User.NotFound", () => named("").toAsync())).is<
  AsyncResult<User | string, NameRequired>
>();
typeOf(
  found.match(
    async () => "a",
    () => 1,
  ),
).is<Promise<string | number>>();
typeOf(found.matchCode(String, { "User.NotFound": async (e) => e.data })).is<
  Promise<string | { id: string }>
>();
typeOf(found.getValueOrDefault(null)).is<Promise<User | null>>();
typeOf((flag ? found : named("").toAsync()).map((value) => value)).is<
  AsyncResult<User | string, NotFound | NameRequired>
>();
// @ts-expect-error a code is missing
found.matchCode(String, {});
// @ts-expect-error a misspelled code
found.recoverFrom("User.NotFund", () => 1);
// @ts-expect-error use bind
found.map(save);
// @ts-expect-error use check
found.tap((user) => named(user.name));
// @ts-expect-error use bindAsync
find("7").mapAsync(save);
// @ts-expect-error use map
found.bind(async (user) => user.name);
// @ts-expect-error use AsyncResult.try
AsyncResult.from(Promise.resolve(1));

typeOf(AsyncResult.try(async () => 1)).is<AsyncResult<number, Exception>>();
typeOf(
  AsyncResult.try(
    (signal) => fetch("/", { signal }),
    () => UserErrors.Banned,
  ),
).is<AsyncResult<Response, Banned>>();
typeOf(AsyncResult.try(() => save({ id: "", name: "" }))).is<AsyncResult<number, EmailExists | Exception>>();
export const genericTry = <T>(fn: () => Promise<T>): AsyncResult<T, Exception> => AsyncResult.try(fn);
export const generic = <T, U, E extends DomainError>(
  start: Promise<Result<T, E>>,
  fn: (value: T) => Promise<U>,
): AsyncResult<U, E> =>
  AsyncResult.from(start)
    .map(fn)
    .bind(async (value) => Result.success(value));

typeOf(AsyncResult.combine([found, named(""), save({ id: "", name: "" })])).is<
  AsyncResult<[User, string, number], NotFound | NameRequired | EmailExists>
>();
typeOf(AsyncResult.collect({ found, name: named("") })).is<
  AsyncResult<{ found: User; name: string }, ValidationError<NotFound | NameRequired>>
>();

typeOf(
  AsyncResult.gen(async function* () {
    const user = yield* found;
    yield* named(user.name);
    if (flag) return Result.failure(UserErrors.Banned);
    return yield* await save(user);
  }),
).is<AsyncResult<number, NotFound | NameRequired | Banned | EmailExists>>();
const load = AsyncResult.fn(async function* (id: string) {
  return yield* find(id);
});
typeOf(load("7")).is<AsyncResult<User, NotFound>>();

typeOf(traverse(["7"], load, { concurrency: 2 })).is<AsyncResult<User[], NotFound>>();
typeOf(settle(new Set(["7"]), find)).is<AsyncResult<Settled<User, NotFound>, never>>();
typeOf(retry(() => found, { when: (error) => error.data.id === "7" })).is<AsyncResult<User, NotFound>>();
typeOf(timeout(() => found, 10)).is<
  AsyncResult<User, NotFound | DomainError<"Operation.TimedOut", { ms: number }>>
>();
// @ts-expect-error the callback gives no Result
traverse(["7"], (id) => id);

// It fits Promise.
export const promised: Promise<Result<User, NotFound>> = found;
export const asksForOne = <T>(work: () => Promise<T>): Promise<T> => work();
typeOf(asksForOne(() => found)).is<Promise<Result<User, NotFound>>>();
typeOf(found.catch(() => null)).is<Promise<Result<User, NotFound> | null>>();

typeOf(found.bind(save).recoverFrom(["User.NotFound", "User.EmailExists"], () => 0)).is<
  AsyncResult<number, never>
>();
typeOf(
  AsyncResult.try(
    async () => 1,
    (thrown) => (thrown ? UserErrors.Banned : undefined),
  ),
).is<AsyncResult<number, Banned>>();
export const switched: AsyncResult<"on" | "off"> = found.bind((user) =>
  Result.success(user.id ? "on" : "off"),
);
export const switchedLater: AsyncResult<"on" | "off"> = found.bind(async (user) =>
  Result.success(user.id ? "on" : "off"),
);
// @ts-expect-error return a failure
AsyncResult.gen(async function* () {
  if (flag) return UserErrors.Banned;
  return yield* found;
});

// AsyncResult.success and AsyncResult.failure.
typeOf(AsyncResult.success()).is<AsyncResult<void, never>>();
typeOf(AsyncResult.success(1, 201)).is<AsyncResult<number, never>>();
typeOf(AsyncResult.failure(UserErrors.Banned, 401)).is<AsyncResult<never, Banned>>();
export const pair = (): AsyncResult<[number, "on" | "off"], Banned> =>
  flag ? AsyncResult.success([1, "on"]) : AsyncResult.failure(UserErrors.Banned);
// @ts-expect-error not an error
AsyncResult.failure("banned");

// AsyncResult.fn takes a plain async function that returns Results.
const loadOrBan = AsyncResult.fn(async (id: string) => {
  if (flag) return Result.failure(UserErrors.Banned);
  return flag ? find(id) : save({ id, name: "" });
});
typeOf(loadOrBan("7")).is<AsyncResult<User | number, Banned | NotFound | EmailExists>>();
typeOf(AsyncResult.fn(async <T>(value: T) => Result.success(value))(String(1))).is<
  AsyncResult<string, never>
>();
export const declaredFunction: () => AsyncResult<"on"> = AsyncResult.fn(async () => Result.success("on"));
// @ts-expect-error the parameters are kept
loadOrBan(7);
// @ts-expect-error not a Result
AsyncResult.fn(async () => 1);

// A declared type reaches the literals in a generator, in `recover` and in `try`.
export const fromGenerator: AsyncResult<"on" | "off"> = AsyncResult.gen(async function* () {
  yield* found;
  return Result.success("on");
});
export const fromRecover: AsyncResult<"on" | "off"> = switched.recover(async () => Result.success("off"));
export const fromTry: AsyncResult<"on" | "off"> = AsyncResult.try(async () => Result.success("off"));
