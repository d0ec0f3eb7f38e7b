import type { ErrorSource } from "./catalog-types";
import type { ErrorCategory } from "./category";
import type { FactoryInternals } from "./define-errors";
import { type DomainError, isDomainError, ErrorFromFields } from "./domain-error";
import { withoutUndefined } from "./error-json";
import type { RetryAfter } from "./error-options";
import { kindOf } from "./brand";
import { assertArray, throwInvalidArgument } from "./invalid-argument";
import { getTypeTag } from "./object-types";
import type { ResultStatus } from "./result-status";
import { assertStandardSchema, type Schema } from "./standard-schema";

/** What a catalog declares for one code. */
export interface ErrorDeclaration {
  readonly code: string;
  readonly category: ErrorCategory;
  readonly status: ResultStatus;
  readonly expose: boolean;
  readonly transient: boolean;
  readonly title: string | undefined;
  readonly numericCode: number | undefined;
  /**
   * The description of a constant, or that of a factory for its `example`. It is `undefined` for a factory with no
   * example.
   */
  readonly description: string | undefined;
  /** True if the entry is a factory, and false if it is a constant. */
  readonly hasData: boolean;
  readonly example: unknown;
  /** The schema of its data, if it has one. */
  readonly schema?: Schema;
  /** The declared `retryAfter`, if any: a number of seconds, or a function of the data. */
  readonly retryAfter?: RetryAfter;
}

type Entry = DomainError | (FactoryInternals & { readonly code: string });

/**
 * Lists what catalogs and single entries declare, in order and once each.
 * Throws a `TypeError` when two different declarations share a code.
 */
export function listErrors(sources: readonly ErrorSource[]): ErrorDeclaration[] {
  return listUniqueEntries(sources).map(toDeclaration);
}

/** Creates one error for each catalog entry. A factory is called with its `example`. */
export const createSampleErrors = (sources: readonly ErrorSource[]): DomainError[] =>
  listUniqueEntries(sources).map(createSampleError);

function createSampleError(entry: Entry): DomainError {
  if (isDomainError(entry)) return entry;
  const { fields, example } = entry;
  const lacksData = example === undefined && typeof fields.retryAfter === "function";
  return new ErrorFromFields(lacksData ? { ...fields, retryAfter: undefined } : fields, example);
}

function listUniqueEntries(sources: readonly ErrorSource[]): Entry[] {
  assertArray("an array of catalogs and entries, like [UserErrors]", sources);
  const byCode = new Map<string, Entry>();
  for (const entry of sources.flatMap(listEntries)) {
    if ((byCode.get(entry.code) ?? entry) !== entry) {
      throw new TypeError(`Two different errors have the code ${entry.code}. Rename one of them.`);
    }
    byCode.set(entry.code, entry);
  }
  return [...byCode.values()];
}

/**
 * Returns true if the factory for `code` cannot work without data. Types do not exist at run time, so this tries to
 * build the description.
 */
export function factoryNeedsData(sources: readonly ErrorSource[], code: string): boolean {
  const entry = sources.flatMap(listEntries).find((each) => each.code === code) as FactoryInternals;
  try {
    void new ErrorFromFields(entry.fields, undefined).description;
    return false;
  } catch {
    return true;
  }
}

const isEntry = (value: unknown): value is Entry => isDomainError(value) || kindOf(value) === "factory";

function listEntries(source: unknown): Entry[] {
  if (isEntry(source)) return [source];
  const entries: unknown[] = getTypeTag(source) === "Object" ? Object.values(source as object) : [source];
  return entries.every(isEntry)
    ? entries
    : throwInvalidArgument("a catalog from defineErrors, or one entry", source);
}

function toDeclaration(entry: Entry): ErrorDeclaration {
  const hasData = !isDomainError(entry);
  const example = hasData ? entry.example : undefined;
  // The schema is checked here and not in `defineErrors`, because all code that uses a schema calls this first, and
  // most bundles never do.
  if (hasData && entry.schema !== undefined) assertStandardSchema(entry.schema);
  const sample = createSampleError(entry);
  const { code, category, status, expose, transient, title, numericCode } = sample;
  return Object.freeze({
    code,
    category,
    status,
    expose,
    transient,
    title,
    numericCode,
    get description() {
      return hasData && example === undefined ? undefined : sample.description;
    },
    hasData,
    example,
    ...withoutUndefined<Pick<ErrorDeclaration, "schema" | "retryAfter">>(
      hasData
        ? { schema: entry.schema, retryAfter: entry.fields.retryAfter }
        : { retryAfter: entry.retryAfter },
    ),
  });
}
