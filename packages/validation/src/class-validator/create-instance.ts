import { isPlainObject } from "@resultant/errors/internal";
import { plainToInstance } from "class-transformer";
import { checkNesting, type NestingReport } from "./check-nesting";
import type { Class, GetDecorators } from "./decorators";

interface InstanceOutcome {
  /** Missing if the instance could not be created because of the issues in `nesting`. */
  readonly instance?: object;
  readonly nesting: NestingReport;
}

/**
 * Creates an instance of `type`, with its nested instances, and checks their structure. `data` may be mutated, so
 * `copyAgain` must return a fresh copy of it for a second attempt.
 */
export function createInstance(
  type: Class,
  data: object,
  copyAgain: () => object,
  getDecorators: GetDecorators,
  groups: string[],
): InstanceOutcome {
  const toInstance = (source: unknown): object => plainToInstance(type, source, { groups });
  let instance: object;
  try {
    instance = toInstance(data);
  } catch (thrown) {
    // class-transformer throws when it looks for a discriminator in a null item. If the conversion works with
    // another non-object in that place, the exception was caused by bad data, and not by a bug in a transform.
    let nesting: NestingReport | undefined;
    try {
      nesting = checkNesting(toInstance(replaceNullItems(copyAgain())), getDecorators, groups);
    } catch {
      // The first exception is the one to report.
    }
    if (nesting?.issues.length) return { nesting };
    throw thrown;
  }
  return { instance, nesting: checkNesting(instance, getDecorators, groups) };
}

/** Returns a copy in which every array item that is `null` or `undefined` is `false`. */
function replaceNullItems(value: unknown): unknown {
  if (Array.isArray(value)) return value.map((item) => replaceNullItems(item ?? false));
  if (!isPlainObject(value)) return value;
  return Object.fromEntries(Object.entries(value).map(([key, child]) => [key, replaceNullItems(child)]));
}
