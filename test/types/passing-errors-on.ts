// A handler returns what a client of another service returns.

import {
  defineErrors,
  deserialize,
  type DomainError,
  RemoteErrors,
  Result,
  ValidationResult,
} from "resultant";
import type { AsyncResult } from "resultant";
import { type Client, createClient, fetchResult, type ReadError } from "resultant/client";
import { defineEndpoint, defineGuard } from "resultant/http";
import { rule } from "resultant/validation";
import { z } from "zod";

const StockErrors = defineErrors("Stock", {
  Short: { category: "conflict", description: (d: { left: number }) => `Only ${d.left} left` },
  Late: { category: "conflict", description: (d: { due: Date }) => d.due.toISOString() },
  Down: { category: "unavailable", description: (d: { host: string }) => d.host },
  Odd: { category: "validation", description: "The count must be even" },
});
const { Short, Late, Down, Odd } = StockErrors;

const route = { method: "POST", path: "/" } as const;
const reserve = defineEndpoint({ ...route, errors: [StockErrors] });
const reservePairs = defineEndpoint({
  ...route,
  body: z.object({ count: z.number() }),
  rules: [rule(["count"], (body: { count: number }) => body.count % 2 === 0, Odd)],
  errors: [Odd],
});
const stock = createClient({ reserve, reservePairs }, { baseUrl: "/" });

// Listed errors pass, although hidden data is missing and a date has become a string.
const forward = defineEndpoint({ ...route, errors: [StockErrors, RemoteErrors] });
forward.implement(() => stock.reserve());
forward.implement<Request>(async () => stock.reserve());
forward.implement(async () => Result.collect([await stock.reserve()]));
defineGuard({ name: "stock", errors: [StockErrors, RemoteErrors] }).implement(() =>
  stock.reserve().map(() => {}),
);

// An error that the handler recovers from need not be listed.
const order = defineEndpoint({ ...route, errors: [Late, Down, Odd, RemoteErrors] });
const recovered = stock.reserve().recoverFrom("Stock.Short", () => 0);
order.implement(() => recovered);
order.implement<Request>(async () => recovered);
order.implement(() => fetchResult("/", {}, { errors: [Short] }).recoverFrom("Stock.Short", () => 0));
order.implement(() => deserialize({}, { errors: [Short] }).recoverFrom("Stock.Short", () => 0));

// @ts-expect-error Stock.Short is neither listed nor recovered from
order.implement(() => stock.reserve());
// @ts-expect-error the same, with a type argument
order.implement<Request>(() => stock.reserve());
// @ts-expect-error the handler's own list has Stock.Short
order.implement(() => ValidationResult.withErrors([Short({ left: 1 })]));
// @ts-expect-error the same, with a type argument
order.implement<Request>(() => ValidationResult.withErrors([Short({ left: 1 })]));

const onlyList = recovered.recoverFrom(["Remote.Error", "Remote.Malformed", "Remote.Unreachable"], () => 0);
// @ts-expect-error a received list can have Remote.Error
defineEndpoint({ ...route, errors: [StockErrors] }).implement(() => onlyList);

// The error of a rule comes in a list, so recovering from it is not enough.
const pairs = stock.reservePairs({ body: { count: 1 } }).recoverFrom("Stock.Odd", () => 0);
order.implement(() => pairs);
export const remoteOnly = defineEndpoint({ ...route, errors: [RemoteErrors] });
declare const rejection: Parameters<typeof remoteOnly.implement<unknown, never, typeof pairs>>[0];
rejection satisfies "The handler can fail with Stock.Odd, which is not in the contract's errors. It is inside a validation list, which recoverFrom does not look into, so add it to errors";

// A client's errors are still those of `ReadError`, and a test double may return a list of its own.
export const annotated: AsyncResult<unknown, ReadError<[typeof Odd]>> = stock.reservePairs({
  body: { count: 1 },
});
export const double: Client<{ reserve: typeof reserve; reservePairs: typeof reservePairs }> = {
  reserve: () => ValidationResult.withErrors([Short({ left: 1 })]).toAsync(),
  reservePairs: () => annotated,
};
void stock.reserve().tapError((error) => {
  if (error.code === "Validation.Error") error.errors.find((member: DomainError) => member.is(Short));
});
