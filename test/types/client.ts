import { type AsyncResult, type DomainError, type RemoteErrorData, Result, retry } from "resultant";
import { type FetchOptions, fetchResult, fromResponse } from "resultant/client";
import { z } from "zod";
import { typeOf, type User, UserErrors } from "./fixtures";

declare const response: Response;
const schema = z.object({ id: z.string(), name: z.string() });

// With no options, the value is unknown and the codes are still closed.
void fromResponse(response).matchCode((value) => typeOf(value).is<unknown>(), {
  "Validation.Error": (e) => typeOf(e.errors).is<readonly DomainError[]>(),
  "Remote.Error": (e) => typeOf(e.data).is<RemoteErrorData>(),
  "Remote.Malformed": (e) => typeOf(e.data.reason).is<string>(),
  "Remote.Unreachable": (e) => typeOf(e.data.reason).is<string>(),
});

const getUser = () => fetchResult("/users/1", {}, { errors: [UserErrors.NotFound], schema });
void getUser().matchCode((user) => typeOf(user).is<{ id: string; name: string }>(), {
  "User.NotFound": (e) => typeOf(e.data).is<{ id: string }>(),
  "Validation.Error": (e) =>
    typeOf(e.errors[0]!.code).is<"User.NotFound" | "Remote.Error" | `Validation.${string}`>(),
  "Remote.Error": () => undefined,
  "Remote.Malformed": () => undefined,
  "Remote.Unreachable": () => undefined,
});
void retry(getUser).map((user) => typeOf(user.id).is<string>());
// @ts-expect-error the code was not listed
void getUser().recoverFrom("User.Banned", () => Result.success(1));

void fetchResult(new URL("/a"), undefined, { as: "blob" }).map((blob) => typeOf(blob).is<Blob>());
void fromResponse(response, { as: "text", errors: [UserErrors] }).map((text) => typeOf(text).is<string>());
void fromResponse(response, { as: "text", schema: z.coerce.number() }).map((n) => typeOf(n).is<number>());

// @ts-expect-error only a schema vouches for a value
export const unchecked: AsyncResult<User> = fetchResult("/users/1");
// @ts-expect-error the options are the third argument
void fetchResult("/users/1", { schema });
// @ts-expect-error there is no such option
void fromResponse(response, { schema, maxSize: 1 });

// Wrappers may be generic, or pass options on.
export const get = <T>(url: string, schema: z.ZodType<T>): AsyncResult<T> => fetchResult(url, {}, { schema });
export const pass = (options: FetchOptions): AsyncResult<unknown> => fetchResult("/", {}, options);
void fetchResult(new Request("/"), undefined, { fetch });
