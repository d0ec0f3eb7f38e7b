import { defineErrors, DomainError, type ErrorOf, listErrors, ResultStatus } from "resultant";
import { Error as ErrorRecord } from "resultant/errors";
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
// @ts-expect-error the example does not fit the data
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
