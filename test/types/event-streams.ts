import type { Readable } from "node:stream";
import { Result } from "resultant";
import { createClient } from "resultant/client";
import { defineEndpoint, type EndpointInput, eventStream, withHeaders } from "resultant/http";
import { Implement } from "resultant/nestjs";
import { z } from "zod";
import { find, typeOf, UserErrors } from "./fixtures";

const Step = z.object({ kind: z.enum(["step", "note"]), at: z.date() });
const step = { kind: "step", at: new Date() } as const;
export const follow = defineEndpoint({
  method: "GET",
  path: "/users/:id/steps",
  output: eventStream(Step),
  errors: [UserErrors.NotFound],
});

async function* only() {
  yield await Promise.resolve(step);
}
async function* endingWith<End>(end: End) {
  yield* only();
  return end;
}
declare const iterable: AsyncIterable<z.input<typeof Step>>;
declare const webStream: ReadableStream<z.input<typeof Step>>;
declare const nodeStream: Readable;

follow.implement(({ params }) => find(params.id).map(only));
follow.implement(({ params }) => find(params.id).mapAsync(only));
follow.implement(() => Result.success(iterable));
follow.implement(() => Result.success(webStream));
follow.implement(() => Result.success(nodeStream));
follow.implement(() => Result.success(withHeaders(only(), { "set-cookie": "a=1" })));
follow.implement(() => Result.success(endingWith(Result.success())));
follow.implement(() => Result.success(endingWith(Result.failure(UserErrors.NotFound({ id: "7" })))));

// @ts-expect-error the error is not listed
follow.implement(() => Result.success(endingWith(Result.failure(UserErrors.Banned))));
// @ts-expect-error the error is not listed
follow.implement(async () => find("7").map(() => endingWith(Result.failure(UserErrors.Banned))));
// @ts-expect-error the error is not listed
follow.implement<Request>(() => Result.success(endingWith(Result.failure(UserErrors.Banned))));
// @ts-expect-error the error is not listed
follow.implement(() => Result.success(withHeaders(endingWith(Result.failure(UserErrors.Banned)), {})));
// @ts-expect-error the error could have any code
follow.implement(() => Result.success(endingWith<Result<void>>(Result.success())));
// @ts-expect-error the returned value would be lost
follow.implement(() => Result.success(endingWith(3)));
// @ts-expect-error an array is not a stream
follow.implement(() => Result.success([step]));
declare const numbers: AsyncGenerator<number, void>;
// @ts-expect-error the events do not match the schema
follow.implement(() => Result.success(numbers));

declare const method: <Method>(method: Method) => TypedPropertyDescriptor<Method>;
const listed = ({ params }: EndpointInput<typeof follow.definition>) => find(params.id).map(only);
const unlisted = () => Result.success(endingWith(Result.failure(UserErrors.Banned)));
Implement(follow)({}, "route", method(listed));
// @ts-expect-error the error is not listed
Implement(follow)({}, "route", method(unlisted));

export const client = createClient({ follow }, { baseUrl: "/" });

void client.follow({ params: { id: "7" } }).tap(async (events) => {
  for await (const event of events) {
    event.matchCode((value) => typeOf(value).is<{ kind: "step" | "note"; at: string }>(), {
      "User.NotFound": (error) => typeOf(error.data).is<{ id: string }>(),
      "Validation.Error": () => undefined,
      "Remote.Error": () => undefined,
      "Remote.Malformed": () => undefined,
      "Remote.Unreachable": () => undefined,
    });
  }
});
