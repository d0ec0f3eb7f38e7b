import { defineErrors, Result } from "@resultant/domain-abstractions";

export const UserErrors = defineErrors("User", {
  NameRequired: { category: "validation", description: "A name is required" },
  EmailExists: { category: "conflict", description: "That email is already registered" },
  NotFound: { category: "notFound", description: (d: { id: string }) => `No user has id ${d.id}` },
});

export const StoreErrors = defineErrors("Store", {
  Busy: { category: "unavailable", description: "The secret replica is busy" },
  Broken: { category: "internal", description: (d: { table: string }) => `The table ${d.table} is broken` },
});

export const { NameRequired, EmailExists, NotFound } = UserErrors;
export const { Busy, Broken } = StoreErrors;

/** A success and a failure whose types leave both outcomes open. */
export const ok = <T>(value: T): Result<T> => Result.success(value);
export const failed: Result<number> = Result.failure(EmailExists);

/** A callback that must not run. */
export const unreachable = (): never => {
  throw new Error("This callback must not run");
};

/** Names that every object inherits, or that JavaScript treats specially. */
export const AWKWARD_KEYS = ["__proto__", "constructor", "toString", "hasOwnProperty", "then", "toJSON"];
