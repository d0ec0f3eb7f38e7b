import { asError } from "@resultant/domain-abstractions/internal";
import { DomainError } from "@resultant/errors";
import { expected, kindOf } from "@resultant/errors/internal";
import type { LazyError, Override } from "./rule-types";

export type Path = readonly string[];

/** Whether a rule holds. If its values cannot be compared, the `Validation.Invalid` that says so. */
export type Verdict = boolean | DomainError;

/** A rule as it is at run time. */
export interface Check {
  readonly paths: readonly Path[];
  /** Can it judge the raw values of its fields, when the schema gave no output? */
  readonly early: boolean;
  /** `values` are those at `paths`. `output` is the whole, and is given only after a full parse. */
  readonly judge: (values: readonly unknown[], output?: unknown) => Verdict;
  readonly error: () => DomainError;
}

export function toPath(name: string): Path {
  const path = typeof name === "string" ? name.split(".") : [""];
  return path.includes("") ? expected('the name of a field, like "max" or "price.max"', name) : path;
}

/** Makes the function that gives a rule's error: at `path`, unless it has a path of its own. */
export function reporter(error: LazyError<DomainError>, path: Path): () => DomainError {
  // A factory is a function too, but would be called without the data that its description reads.
  const needsData =
    kindOf(error) === "factory" && (error as { fields?: { text: () => void } }).fields?.text.length;
  if (typeof error !== "function" || needsData) asError(error);
  return () => {
    const made = asError(typeof error === "function" ? error() : error);
    return made.path.length ? made : made.at(...path);
  };
}

interface BuiltIn {
  readonly type: string;
  readonly field: string;
  readonly other: string;
  readonly message: string;
  readonly override: Override;
  readonly judge: (value: unknown, other: unknown) => Verdict;
}

/** A built-in rule on two fields. Its error is at the first. */
export function builtIn({ type, field, other, message, override = message, judge }: BuiltIn): Check {
  const paths = [toPath(field), toPath(other)] as const;
  const error =
    typeof override === "string"
      ? (): DomainError =>
          DomainError.validation(`Validation.${type}` as "Validation.Type", override, {
            data: { field, other },
          })
      : override;
  return {
    paths,
    early: true,
    judge: (values) => judge(values[0], values[1]),
    error: reporter(error, paths[0]),
  };
}
