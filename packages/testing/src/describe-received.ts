import { isThenable, isValidationError, type Outcome } from "@resultant/domain-abstractions/internal";
import type { DomainError } from "@resultant/errors";
import { isDomainError, kindOf, messageOf } from "@resultant/errors/internal";
import type { Runner } from "./runner";

const MAX_MEMBERS = 20;

/** A result for its developer's eyes: nothing is withheld. Of a long list, the `relevant` members come first. */
export function describeResult(
  runner: Runner,
  result: Outcome,
  relevant: (error: DomainError) => boolean = () => true,
): string {
  if (result.isSuccess) {
    return `a success (${result.status.toString()}) with the value ${runner.utils.stringify(result.value)}`;
  }
  const { error } = result;
  const lines = [`a failure (${error.status.toString()})`, ...describeError(runner, error, "  ")];
  if (isValidationError(error)) {
    const all = error.errors;
    const shown =
      all.length > MAX_MEMBERS
        ? [...all.filter(relevant), ...all.filter((each) => !relevant(each))].slice(0, MAX_MEMBERS)
        : all;
    lines.push(...shown.flatMap((member) => describeError(runner, member, "    ")));
    const more = all.length - shown.length + error.omitted;
    if (more) lines.push(`    and ${more} more`);
  }
  return lines.join("\n");
}

function describeError(runner: Runner, error: DomainError, indent: string): string[] {
  const { data, cause, origin } = error;
  const lines = [headline(error)];
  if (data !== undefined) lines.push(`  data: ${runner.utils.stringify(data)}`);
  if (cause !== undefined) lines.push(`  cause: ${describeCause(runner, cause)}`);
  if (origin) lines.push(`  origin: ${origin.file}:${origin.line}`);
  return lines.map((line) => indent + line);
}

function describeCause(runner: Runner, cause: unknown): string {
  if (!isDomainError(cause)) return runner.utils.stringify(cause);
  return headline(cause) + (cause.cause === undefined ? "" : `, from ${describeCause(runner, cause.cause)}`);
}

function headline(error: DomainError): string {
  const place = error.path.length ? ` at ${JSON.stringify(error.path.join("."))}` : "";
  try {
    return `${error.code}${place}: ${error.description}`;
  } catch (thrown) {
    return `${error.code}${place}, whose description threw: ${messageOf(thrown)}`;
  }
}

/** Says what came in place of a result, and what to do about it. */
export function describeOther(runner: Runner, received: unknown): string {
  if (isThenable(received)) {
    const name = kindOf(received) === "async" ? "an AsyncResult" : "a promise";
    return `${name} that was not awaited. Write \`expect(await …)\` or \`await expect(…).resolves\`.`;
  }
  if (isDomainError(received)) return `an error, not the result that holds it: ${headline(received)}`;
  return `${runner.utils.stringify(received)}, which is not a Result`;
}
