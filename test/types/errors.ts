import {
  defineErrors,
  DomainError,
  type ErrorFactory,
  type ErrorOf,
  type ErrorSource,
  listErrors,
  ResultStatus,
} from "resultant";
import { Error as ErrorRecord } from "resultant/errors";
import * as v from "valibot";
import { z } from "zod";
import {
  type Banned,
  type EmailExists,
  type NameRequired,
  type NotFound,
  typeOf,
  UserErrors,
} from "./fixtures";

// A catalog gives literal codes and typed data.
typeOf(UserErrors.NameRequired).is<NameRequired>();
typeOf(UserErrors.NotFound({ id: "7" })).is<NotFound>();
typeOf(UserErrors.NotFound.code).is<"User.NotFound">();
declare const any: ErrorOf<typeof UserErrors>;
typeOf(any).is<NameRequired | EmailExists | Banned | NotFound>();
declare const one: ErrorOf<typeof UserErrors.NotFound>;
typeOf(one).is<NotFound>();
// @ts-expect-error the data is required
UserErrors.NotFound();
// @ts-expect-error the data has the wrong type
UserErrors.NotFound({ id: 7 });
// @ts-expect-error errors are read-only
UserErrors.Banned.code = "User.Banned";

// A function with no parameter gives a factory with none.
const ClockErrors = defineErrors("Shop.Clock", { Closed: { description: () => "We are closed" } });
typeOf(ClockErrors.Closed()).is<DomainError<"Shop.Clock.Closed", undefined>>();

// The class keeps the literal too.
typeOf(new DomainError("Order.Closed", "Closed").code).is<"Order.Closed">();
typeOf(new ErrorRecord("Order.Closed", "Closed", { data: { id: 1 } }).data).is<{ id: number }>();
typeOf(DomainError.notFound("Order.NotFound", "None")).is<DomainError<"Order.NotFound", undefined>>();
typeOf(UserErrors.Banned.at("user", 0).withCause(1)).is<Banned>();
declare const computed: string;
typeOf(new DomainError(computed, "Checked at run time").code).is<string>();

// A malformed code does not compile.
// @ts-expect-error one identifier
new DomainError("NotFound", "");
// @ts-expect-error an empty identifier
new DomainError("User.", "");
// @ts-expect-error an empty identifier
new DomainError("User..NotFound", "");
// @ts-expect-error a space
DomainError.conflict("User.Not Found", "");
// @ts-expect-error a hyphen
DomainError.conflict("user.not-found", "");
// @ts-expect-error a leading digit
DomainError.conflict("Http.404", "");
// @ts-expect-error a malformed entity
defineErrors("my user", { Gone: { description: "" } });
// @ts-expect-error an empty entity
defineErrors("", { Gone: { description: "" } });
// @ts-expect-error a malformed name
defineErrors("User", { "not-found": { description: "" } });

// So do mistakes in a declaration.
// @ts-expect-error an unknown category
defineErrors("User", { Gone: { category: "gone", description: "" } });
// @ts-expect-error a misspelled option
defineErrors("User", { Gone: { catgory: "notFound", description: "" } });
// @ts-expect-error the example does not match the data
defineErrors("User", { Gone: { description: (d: { id: string }) => d.id, example: { id: 1 } } });
defineErrors("User", {
  Gone: {
    status: ResultStatus.Gone,
    description: (d: { ids: string[] }) => d.ids.join(),
    example: { ids: ["1"] },
  },
});

// `is` narrows both ways, by entry or by code.
if (any.is(UserErrors.NotFound)) typeOf(any).is<NotFound>();
else typeOf(any).is<NameRequired | EmailExists | Banned>();
if (any.is("User.Banned")) typeOf(any).is<Banned>();
declare const open: DomainError;
if (open.is(UserErrors.NotFound)) typeOf(open.data).is<{ id: string }>();
else typeOf(open).is<DomainError>();

listErrors([UserErrors, ClockErrors.Closed, UserErrors.Banned]);
// @ts-expect-error a code is not a declaration
listErrors(["User.Banned"]);

// A schema types the factory. Parameters with no annotation are in types.test.ts, since TypeScript 5.4 needs one.
const Limits = defineErrors("Limit", {
  Spent: {
    category: "rateLimited",
    schema: z.object({ seconds: z.number(), plan: z.enum(["free", "paid"]) }),
    description: (d: Spent) => `The ${d.plan} plan is spent`,
    retryAfter: (d: Spent) => d.seconds,
    example: { seconds: 1, plan: "free" },
  },
  Quiet: { schema: v.object({ id: v.string() }), description: "A text and a schema give a factory" },
  Part: { schema: z.object({ a: z.string(), b: z.number() }), description: (d: { a: string }) => d.a },
  Slow: { description: (d: { ms: number }) => `${d.ms} ms`, retryAfter: (d: { ms: number }) => d.ms / 1000 },
  Busy: { category: "unavailable", description: "Busy", retryAfter: 30 },
});
type Spent = { seconds: number; plan: "free" | "paid" };
typeOf(Limits.Spent).is<ErrorFactory<"Limit.Spent", Spent, true>>();
typeOf(Limits.Quiet({ id: "7" }).data).is<{ id: string }>();
typeOf(Limits.Part({ a: "", b: 1 }).data).is<{ a: string; b: number }>();
typeOf(Limits.Slow({ ms: 1 }).retryAfter).is<number | undefined>();
typeOf(Limits.Busy).is<DomainError<"Limit.Busy", undefined>>();
const id = z.object({ id: z.string() });
// @ts-expect-error the data does not fit the schema
Limits.Quiet({ id: 7 });
// @ts-expect-error the parameter does not fit the schema
defineErrors("User", { Gone: { schema: id, description: (d: { id: number }) => `${d.id}` } });
// @ts-expect-error the example does not fit the schema
defineErrors("User", { Gone: { schema: id, description: "", example: { id: 1 } } });
// @ts-expect-error the function does not match the data
defineErrors("User", { Gone: { schema: id, description: "", retryAfter: (d: { ms: number }) => d.ms } });
// @ts-expect-error a constant has no data
defineErrors("User", { Gone: { description: "", retryAfter: () => 1 } });
// @ts-expect-error a description is text
defineErrors("User", { Gone: { description: (d: { id: number }) => d.id } });
// @ts-expect-error a description is required
defineErrors("User", { Gone: { category: "notFound" } });
// @ts-expect-error seconds are a number
defineErrors("User", { Gone: { description: "", retryAfter: "30" } });
// @ts-expect-error not a schema
defineErrors("User", { Gone: { description: "", schema: { type: "object" } } });

// Generic code still sees an error.
export const anyErrors = <Source extends ErrorSource>(error: ErrorOf<Source>): DomainError => error;
