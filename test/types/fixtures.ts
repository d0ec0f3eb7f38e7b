import { defineErrors, type DomainError, type Result } from "resultant";

export const UserErrors = defineErrors("User", {
  NameRequired: { category: "validation", description: "A name is required" },
  EmailExists: { category: "conflict", description: "That email is already registered" },
  Banned: { category: "forbidden", description: "That user is banned" },
  NotFound: { category: "notFound", description: (d: { id: string }) => `No user has id ${d.id}` },
});

export type NameRequired = DomainError<"User.NameRequired", undefined>;
export type EmailExists = DomainError<"User.EmailExists", undefined>;
export type Banned = DomainError<"User.Banned", undefined>;
export type NotFound = DomainError<"User.NotFound", { id: string }>;

export interface User {
  id: string;
  name: string;
}

export declare const find: (id: string) => Result<User, NotFound>;
export declare const named: (name: string) => Result<string, NameRequired>;
export declare const save: (user: User) => Promise<Result<number, EmailExists>>;

type Same<A, B> = (<X>() => X extends A ? 1 : 2) extends <X>() => X extends B ? 1 : 2 ? true : false;

/** `typeOf(x).is<T>()` compiles only when `x` has exactly the type `T`. */
export declare function typeOf<Actual>(value: Actual): {
  is<Expected>(
    ...mismatch: Same<Actual, Expected> extends true ? [] : [actual: Actual, differs: never]
  ): void;
};
