import {
  AsyncResult,
  DomainError,
  type ErrorOf,
  Failure,
  Result,
  Success,
  type ValidationError,
  ValidationResult,
  type ValueOf,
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
const found = find("7");

// Narrowing goes both ways, and `value` needs it.
// @ts-expect-error not narrowed
void found.value;
if (found.isSuccess) typeOf(found.value).is<User>();
else typeOf(found.error).is<NotFound>();
if (found.isFailure) typeOf(found).is<Failure<NotFound>>();
else typeOf(found).is<Success<User>>();
if (found.isSuccess) {
  // @ts-expect-error results are read-only
  found.value = { id: "", name: "" };
}

export function passesOn(): Result<number, NotFound> {
  const user = find("7");
  if (user.isFailure) return user;
  return Result.success(user.value.name.length);
}
export const widened: Result<User> = found;
export const nothing: Result = Result.success();
// @ts-expect-error the error is not in the declared union
export const narrowed: Result<User, Banned> = found;

export function recognizes(thing: unknown, either: Result<User, NotFound> | string) {
  if (thing instanceof Result) typeOf(thing).is<Result<unknown>>();
  if (thing instanceof Failure) typeOf(thing).is<Failure>();
  if (thing instanceof Success) typeOf(thing.value).is<unknown>();
  if (Result.isResult(thing) && thing.isSuccess) typeOf(thing.value).is<unknown>();
  if (either instanceof Result) typeOf(either).is<Result<User, NotFound>>();
}

// Codes survive a chain.
typeOf(
  found
    .ensure((user) => user.id !== "0", UserErrors.Banned)
    .failIf(
      (user) => user.id === "1",
      () => UserErrors.EmailExists,
    )
    .check((user) => named(user.name))
    .tap((user) => user.id)
    .tapError((error) => error.code)
    .withStatus(201)
    .withMetadata("key", 1)
    .map((user) => user.name),
).is<Result<string, NotFound | Banned | EmailExists | NameRequired>>();
typeOf(found.bind((user) => named(user.name))).is<Result<string, NotFound | NameRequired>>();
typeOf(found.mapError(() => UserErrors.Banned)).is<Result<User, Banned>>();
typeOf(found.recover(() => null)).is<Result<User | null, never>>();
typeOf(found.recover(() => named(""))).is<Result<User | string, NameRequired>>();
typeOf(found.getValueOrDefault()).is<User | undefined>();
typeOf(found.map((user) => [user]).getValueOrDefault([])).is<User[]>();
typeOf(found.getValueOrElse((error) => error.data.id)).is<User | string>();
typeOf(found.throwIfFailure().value).is<User>();
typeOf(
  found.match(
    (user) => user.name,
    (error) => error.status.code,
  ),
).is<string | number>();
declare const mixed: Result<string | number, never>;
typeOf(mixed.ensure((value): value is string => typeof value === "string", UserErrors.Banned)).is<
  Result<string, Banned>
>();

// Factories.
declare const maybe: User | null | undefined;
typeOf(Result.fromNullable(maybe)).is<Result<User, DomainError<"Error.NullValue", undefined>>>();
typeOf(Result.fromNullable(maybe, () => UserErrors.NotFound({ id: "7" }))).is<Result<User, NotFound>>();
typeOf(Result.orNotFound(maybe, "Todo")).is<Result<User, DomainError<"Todo.NotFound", undefined>>>();
typeOf(Result.create(true, UserErrors.Banned)).is<Result<void, Banned>>();
typeOf(Result.notFound("Gone")).is<Failure<DomainError<"Error.NotFound", undefined>>>();
typeOf(Result.conflict(UserErrors.Banned)).is<Failure<Banned>>();
typeOf(Result.try(() => 1)).is<Result<number, Exception>>();
typeOf(Result.try(() => named(""))).is<Result<string, NameRequired | Exception>>();
typeOf(
  Result.try(
    () => JSON.parse(""),
    () => UserErrors.Banned,
  ).mapError((e) => e).isSuccess,
).is<boolean>();
export const parsed: Result<User, Banned> = Result.try(
  () => JSON.parse(""),
  () => UserErrors.Banned,
);
// @ts-expect-error a string is not an error
Result.failure("not found");
// @ts-expect-error a factory that needs data cannot stand for an error
found.ensure(() => true, UserErrors.NotFound);
// @ts-expect-error a malformed entity
Result.orNotFound(maybe, "to do");

// A function with no annotation: two kinds of success and three of failure.
function unannotated(n: number) {
  if (n === 0) return Result.success("zero");
  if (n === 1) return Result.created(1);
  if (n === 2) return Result.failure(UserErrors.Banned);
  if (n === 3) return Result.failure(UserErrors.NotFound({ id: "3" }));
  return Result.failure(UserErrors.NameRequired);
}
type Three = Banned | NotFound | NameRequired;
const union = unannotated(0);
type Union = Result<string | number, Three>;
typeOf(union.map((value) => value)).is<Union>();
typeOf(union.bind((value) => unannotated(Number(value)))).is<Union>();
typeOf(union.ensure((value) => value !== 1, UserErrors.Banned)).is<Union>();
typeOf(union.failIf((value) => value === 1, UserErrors.Banned)).is<Union>();
typeOf(union.check(() => union)).is<Union>();
typeOf(union.tap(() => {})).is<Union>();
typeOf(union.tapError(() => {})).is<Union>();
typeOf(union.mapError((error) => error)).is<Union>();
typeOf(union.recover(() => union)).is<Union>();
typeOf(union.recoverFrom("User.NotFound", (e) => e.data.id)).is<
  Result<string | number, Banned | NameRequired>
>();
typeOf(union.withStatus(200).withMetadata("a", 1)).is<typeof union>();
typeOf(union.toAsync()).is<AsyncResult<string | number, Three>>();
typeOf(union.mapAsync(async (value) => value)).is<AsyncResult<string | number, Three>>();
typeOf(union.bindAsync(async () => unannotated(1))).is<AsyncResult<string | number, Three>>();
typeOf(union.tapAsync(async () => {})).is<AsyncResult<string | number, Three>>();
typeOf(union.ensureAsync(async () => true, UserErrors.Banned)).is<AsyncResult<string | number, Three>>();
typeOf(union.match(String, (error) => error.description)).is<string>();
typeOf(union.matchCode(String, { _: (error) => error.description })).is<string>();
typeOf(union.getValueOrDefault(null)).is<string | number | null>();
typeOf(union.getValueOrElse(() => null)).is<string | number | null>();
typeOf(union.getMetadata("a", (value): value is string => typeof value === "string")).is<
  string | undefined
>();
typeOf(union.throwIfFailure()).is<Success<string | number>>();
typeOf(union.toJSON().version).is<1>();

// matchCode is exhaustive, and each handler gets its own error.
const two = found.bind((user) => named(user.name));
typeOf(two.matchCode((name) => name, { "User.NotFound": (e) => e.data, "User.NameRequired": () => 400 })).is<
  string | number | { id: string }
>();
two.matchCode(String, { "User.NotFound": () => 1, _: (rest) => typeOf(rest).is<NameRequired>() });
// @ts-expect-error a code is missing
two.matchCode(String, { "User.NotFound": () => 1 });
// @ts-expect-error a misspelled code
two.matchCode(String, { "User.NotFund": () => 1, _: () => 2 });
// @ts-expect-error a misspelled code
two.recoverFrom("User.NotFund", () => 1);
widened.matchCode(String, { "User.NotFound": (e) => typeOf(e.code).is<"User.NotFound">(), _: () => 2 });
// @ts-expect-error open codes need `_`
widened.matchCode(String, { "User.NotFound": () => 1 });
typeOf(widened.recoverFrom("User.NotFound", () => 1)).is<Result<User | number>>();
typeOf(Result.success(1).matchCode(String, {})).is<string>();

// A promise or a Result where a plain value is due does not compile.
// @ts-expect-error use mapAsync
found.map(async (user) => user.name);
// @ts-expect-error use mapAsync
found.map((user) => named(user.name).toAsync());
// @ts-expect-error use bind
found.map((user) => named(user.name));
// @ts-expect-error use bind
found.map((user) => (user.name ? user : Result.failure(UserErrors.Banned)));
// @ts-expect-error use tapAsync
found.tap(async () => {});
// @ts-expect-error use check
found.tap((user) => named(user.name));
// @ts-expect-error use toAsync().tapError
found.tapError(async () => {});
// @ts-expect-error use toAsync().recover
found.recover(async () => 1);
// @ts-expect-error use bindAsync
found.bind(async (user) => named(user.name));
// @ts-expect-error use map
found.bind((user) => user.name);
// @ts-expect-error use ensureAsync
found.ensure(async () => true, UserErrors.Banned);
// @ts-expect-error use AsyncResult.try
Result.try(async () => 1);

// Generic, `any` and throwing callbacks still compile.
export function generic<T, U, E extends DomainError>(
  result: Result<T, E>,
  fn: (value: T) => U,
): Result<U, E | Banned> {
  return result
    .tap(fn)
    .ensure(() => true, UserErrors.Banned)
    .map(fn)
    .bind((value) => Result.success(value));
}
export const genericTry = <T>(fn: () => T): Result<T, Exception> => Result.try(fn);
export const genericRecover = <T>(result: Result<T>, fallback: T): Result<T, never> =>
  result.recover(() => fallback);
export const anyValue: Result<User, NotFound> = found.map((user) => JSON.parse(user.name));
typeOf(found.map(() => ({ then: "later" }))).is<Result<{ then: string }, NotFound>>();
found.map(() => {
  throw new Error("A bug");
});

// Many.
typeOf(Result.combine([found, named("")])).is<Result<[User, string], NotFound | NameRequired>>();
typeOf(Result.combine(["a"].map(find))).is<Result<User[], NotFound>>();
typeOf(Result.combine({ user: found, name: named("") })).is<
  Result<{ user: User; name: string }, NotFound | NameRequired>
>();
typeOf(Result.combine([union])).is<Result<[string | number], Three>>();
const collected = Result.collect({ user: found, name: named("") });
typeOf(collected).is<Result<{ user: User; name: string }, ValidationError<NotFound | NameRequired>>>();
typeOf(Result.collect([collected, union]).map(() => 1)).is<Result<number, ValidationError<Three>>>();
if (collected.isFailure) {
  typeOf(collected.errors).is<readonly (NotFound | NameRequired)[]>();
  typeOf(Result.failure(collected.error).error.errors).is<readonly (NotFound | NameRequired)[]>();
  typeOf(collected.byField()).is<Record<string, string[]>>();
}
export const openList: Result<unknown> = collected;
typeOf(Result.partition([found, named("")])).is<{
  values: (User | string)[];
  errors: (NotFound | NameRequired)[];
}>();
typeOf(ValidationResult.withErrors([UserErrors.Banned, UserErrors.EmailExists])).is<
  ValidationResult<Banned | EmailExists>
>();
// @ts-expect-error not a Result
Result.combine([found, 1]);
// @ts-expect-error not a Result
Result.combine({ user: found, age: 1 });
// @ts-expect-error only the list's own code can be matched
collected.recoverFrom("User.NotFound", () => 1);

// Generators: four errors that differ only in code stay four.
declare const flag: boolean;
const [a, b, c, d] = [
  DomainError.general("X.A", ""),
  DomainError.general("X.B", ""),
  DomainError.general("X.C", ""),
  DomainError.general("X.D", ""),
];
const four = Result.gen(function* () {
  yield* Result.create(flag, a);
  yield* Result.create(flag, b);
  yield* Result.create(flag, c);
  yield* Result.create(flag, d);
  return 1;
});
if (four.isFailure) typeOf(four.error.code).is<"X.A" | "X.B" | "X.C" | "X.D">();
typeOf(
  Result.gen(function* () {
    const user = yield* found;
    typeOf(yield* union).is<string | number>();
    if (flag) return Result.failure(UserErrors.EmailExists);
    return flag ? Result.created(user) : null;
  }),
).is<Result<User | null, Three | EmailExists>>();

export class Renamer {
  prefix = "Dr ";
  rename = Result.fn(function* (this: Renamer, id: string, name: string) {
    return { ...(yield* find(id)), name: this.prefix + (yield* named(name)) };
  });
}
typeOf(new Renamer().rename("7", "Ada").map((user) => user.name)).is<
  Result<string, NotFound | NameRequired>
>();
const reusable = Result.fn(function* (id: string) {
  return yield* find(id);
});
typeOf(reusable("7")).is<Result<User, NotFound>>();
// @ts-expect-error the parameters are kept
reusable(7);
export const genericGen = <T, E extends DomainError>(result: Result<T, E>): Result<T, E> =>
  Result.gen(function* () {
    return yield* result;
  });
// @ts-expect-error use AsyncResult.gen
Result.gen(async function* () {
  yield* found;
});

// A generator cannot return a bare error.
// @ts-expect-error return a failure
Result.gen(function* () {
  if (flag) return UserErrors.Banned;
  return yield* found;
});
// @ts-expect-error return a failure
Result.fn(function* (id: string) {
  yield* found;
  return UserErrors.NotFound({ id });
});
typeOf(
  Result.gen(function* () {
    return { error: (yield* found) && UserErrors.Banned, withCause: () => 1 };
  }).isSuccess,
).is<boolean>();
export const anyGen: Result<User, NotFound> = Result.gen(function* () {
  return JSON.parse((yield* found).name);
});

// ValueOf and ErrorOf read a Result, whatever it comes in.
declare const as: <T>() => T;
typeOf(as<ValueOf<typeof union>>()).is<string | number>();
typeOf(as<ErrorOf<typeof union>>()).is<Three>();
typeOf(as<ValueOf<typeof unannotated>>()).is<string | number>();
typeOf(as<ErrorOf<typeof unannotated>>()).is<Three>();
typeOf(as<[ValueOf<Promise<Union>>, ErrorOf<Promise<Union>>]>()).is<[string | number, Three]>();
typeOf(as<[ValueOf<AsyncResult<User, Banned>>, ErrorOf<AsyncResult<User, Banned>>]>()).is<[User, Banned]>();
typeOf(as<[ValueOf<typeof save>, ErrorOf<typeof save>]>()).is<[number, EmailExists]>();
typeOf(as<ErrorOf<(id: string) => AsyncResult<User, Banned>>>()).is<Banned>();
typeOf(as<[ErrorOf<Success<User>>, ValueOf<Failure<Banned>>]>()).is<[never, never]>();
typeOf(as<ErrorOf<typeof collected>>()).is<ValidationError<NotFound | NameRequired>>();

// A helper that takes any inferred union.
function logged<R extends Result<unknown>>(result: R): R {
  result.tapError(String);
  return result;
}
typeOf(logged(union)).is<typeof union>();

// recoverFrom takes several codes.
typeOf(union.recoverFrom(["User.NotFound", "User.Banned"], (e) => e.code)).is<
  Result<string | number, NameRequired>
>();
union.recoverFrom(["User.NotFound", "User.Banned"], (e) => typeOf(e).is<NotFound | Banned>());
// @ts-expect-error a misspelled code
union.recoverFrom(["User.NotFound", "User.Baned"], () => 1);

// mapThrown may decline.
typeOf(
  Result.try(
    () => 1,
    (thrown) => (thrown ? UserErrors.Banned : undefined),
  ),
).is<Result<number, Banned>>();
typeOf(
  Result.try(
    () => 1,
    () => undefined,
  ),
).is<Result<number, never>>();

// A declared type reaches the literals in a step.
export const switched: Result<"on" | "off"> = found.bind((user) => Result.success(user.id ? "on" : "off"));
export const shaped: Result<{ kind: "a"; pair: [number, string] }, NotFound | Banned> = found.bind((user) =>
  user.id ? Result.success({ kind: "a", pair: [1, ""] }) : Result.failure(UserErrors.Banned),
);
export const switchedLater: AsyncResult<"on" | "off"> = found.bindAsync(async (user) =>
  Result.success(user.id ? "on" : "off"),
);
export const recovered: Result<"on" | "off"> = switched.recover(() => "off");
// @ts-expect-error another literal
export const misswitched: Result<"on" | "off"> = found.bind(() => Result.success("of"));
export const cast = found.bind(() => Result.success<unknown>(1)) as Result<User>;

// A declared type also reaches the literals in a generator, in `recover` and in `try`.
type Kind = { kind: "x" };
declare const kind: Result<Kind>;
export const fromGenerator: Result<Kind> = Result.gen(function* () {
  yield* found;
  return Result.success({ kind: "x" });
});
export const fromFunction: (id: string) => Result<Kind> = Result.fn(function* (id) {
  yield* find(id);
  return Result.success({ kind: "x" });
});
export const fromRecover: Result<Kind> = kind.recover(() => Result.success({ kind: "x" }));
export const fromTry: Result<Kind> = Result.try(() => Result.success({ kind: "x" }));
// @ts-expect-error another literal
export const wrongKind: Result<Kind> = kind.recover(() => Result.success({ kind: "y" }));

// A success without a value is void, and the factories can be passed as callbacks.
typeOf(Result.success<void>()).is<Success<void>>();
typeOf(Result.created<void>()).is<Success<void>>();
typeOf(found.bind(() => Result.success())).is<Result<void, NotFound>>();
typeOf(Promise.resolve(1).then(Result.success)).is<Promise<Success<number>>>();
typeOf(Result.success(maybe)).is<Success<User | null | undefined>>();
export const voidStep: Result = found.bind(() => Result.success());
// @ts-expect-error the value is missing
Result.success<string>();
// @ts-expect-error the value is missing
export const missingValue: Result<string> = Result.success();

// Generic callbacks keep their types, and generic code can return any result from a step.
declare const identity: <T>(value: T) => T;
typeOf(found.map(identity)).is<Result<User, NotFound>>();
typeOf(found.bind(Result.success)).is<Result<User, NotFound>>();
typeOf(found.mapError(identity)).is<Result<User, NotFound>>();
export const genericStep = <T>(value: T) => found.bind(() => Result.success(value));
export const genericNext = <R extends Result<number>>(next: () => R): Result<number> =>
  found.bind(next).check(next);
export const genericMapError = <E extends DomainError>(error: E): Result<User, E> =>
  found.mapError(() => error);
export const anyStep: Result<User, NotFound> = found.bind((user) => JSON.parse(user.name));

// The error of a success cannot become a failure. Any error that may be real can.
export function passesErrorOn<E extends DomainError, Code extends string>(
  result: Result<User, E>,
  error: DomainError<Code>,
): Result<User> {
  if (flag) return Result.failure(error);
  if (flag) return Result.failure(result.error);
  if (result.isFailure) return Result.failure(result.error);
  // @ts-expect-error it is DomainError.None
  return Result.failure(result.error);
}

// A generic type guard narrows in ensure. A plain predicate does not, whatever type is declared.
declare function isDefined<T>(value: T | undefined): value is T;
declare const optional: Result<string | undefined, never>;
typeOf(optional.ensure(isDefined, UserErrors.Banned)).is<Result<string, Banned>>();
typeOf(optional.toAsync().ensure(isDefined, UserErrors.Banned)).is<AsyncResult<string, Banned>>();
typeOf(optional.ensure(Boolean, UserErrors.Banned)).is<Result<string | undefined, Banned>>();
// @ts-expect-error the predicate proves nothing
export const unproved: Result<string> = optional.ensure(() => flag, UserErrors.Banned);
export const genericEnsure = <R extends Result<number>>(result: R): Result<number> =>
  result.ensure((n) => n > 0, UserErrors.Banned).bind((n) => Result.success(n));

// Generic code can fail with the errors of a source that it does not know yet.
export const failWithAny = <Source>(error: ErrorOf<Source>): Failure => Result.failure(error);
