// Builds the "Received:" part of the message of a failed assertion.

import { isThenable, isValidationError, type UnknownResult } from "@resultant/domain-abstractions/internal";
import type { DomainError } from "@resultant/errors";
import { isDomainError, kindOf, describeThrown } from "@resultant/errors/internal";
import type { MatcherContext } from "./matcher-context";

const MAX_ERRORS_SHOWN = 20;

/**
 * Describes a result for a developer, including the details that are hidden from clients. If a list of validation
 * errors is too long to show in full, the errors for which `isRelevant` returns true come first.
 */
export function describeResult(
  context: MatcherContext,
  result: UnknownResult,
  isRelevant: (error: DomainError) => boolean = () => true,
): string {
  if (result.isSuccess) {
    return `a success (${result.status.toString()}) with the value ${context.utils.stringify(result.value)}`;
  }
  const { error } = result;
  const lines = [`a failure (${error.status.toString()})`, ...describeError(context, error, "  ")];
  if (isValidationError(error)) {
    const shown = selectErrorsToShow(error.errors, isRelevant);
    lines.push(...shown.flatMap((member) => describeError(context, member, "    ")));
    const remainingCount = error.errors.length - shown.length + error.omitted;
    if (remainingCount) lines.push(`    and ${remainingCount} more`);
  }
  return lines.join("\n");
}

function selectErrorsToShow(
  errors: readonly DomainError[],
  isRelevant: (error: DomainError) => boolean,
): readonly DomainError[] {
  if (errors.length <= MAX_ERRORS_SHOWN) return errors;
  const relevantFirst = [...errors.filter(isRelevant), ...errors.filter((error) => !isRelevant(error))];
  return relevantFirst.slice(0, MAX_ERRORS_SHOWN);
}

function describeError(context: MatcherContext, error: DomainError, indent: string): string[] {
  const { data, cause, origin } = error;
  const lines = [summarizeError(error)];
  if (data !== undefined) lines.push(`  data: ${context.utils.stringify(data)}`);
  if (cause !== undefined) lines.push(`  cause: ${describeCause(context, cause)}`);
  if (origin) lines.push(`  origin: ${origin.file}:${origin.line}`);
  // Bun prints an object on several lines.
  return lines.map((line) => indent + line.replaceAll("\n", `\n${indent}  `));
}

function describeCause(context: MatcherContext, cause: unknown): string {
  if (!isDomainError(cause)) return context.utils.stringify(cause);
  if (cause.cause === undefined) return summarizeError(cause);
  return `${summarizeError(cause)}, from ${describeCause(context, cause.cause)}`;
}

/** Returns the code, path and description of an error. */
function summarizeError(error: DomainError): string {
  const location = error.path.length ? ` at ${JSON.stringify(error.path.join("."))}` : "";
  try {
    return `${error.code}${location}: ${error.description}`;
  } catch (thrown) {
    return `${error.code}${location}, whose description threw: ${describeThrown(thrown)}`;
  }
}

/** Describes a value that was received instead of a result, with a hint for the common mistakes. */
export function describeNonResult(context: MatcherContext, received: unknown): string {
  if (isThenable(received)) {
    const name = kindOf(received) === "async" ? "an AsyncResult" : "a promise";
    return `${name} that was not awaited. Write \`expect(await …)\` or \`await expect(…).resolves\`.`;
  }
  if (isDomainError(received)) return `an error, not the result that holds it: ${summarizeError(received)}`;
  return `${context.utils.stringify(received)}, which is not a Result`;
}
