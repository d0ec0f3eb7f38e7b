import { defineErrors, type DomainError } from "@resultant/errors";

/**
 * The catalog with the error of `transactional`. Add it to the `errors` of a contract whose handler uses that
 * behavior.
 */
export const TransactionErrors: {
  readonly RolledBack: DomainError<"Transaction.RolledBack", undefined>;
} = /* @__PURE__ */ defineErrors("Transaction", {
  RolledBack: {
    category: "internal",
    description: "The transaction was rolled back, because a request in it did not succeed",
  },
});

// Derived from the catalog, so that hovers and users' declarations show the error's type and not a private name.
export type RolledBackError = typeof TransactionErrors.RolledBack;
