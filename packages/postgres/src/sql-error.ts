/** What Postgres reported about a statement that failed. */
export interface SqlError {
  /** The SQLSTATE code, such as `23505`. */
  readonly code: string;
  readonly constraint: string | undefined;
}

/** The properties in which the drivers' exceptions keep that information. */
interface DriverError {
  // pg and PGlite set `code` and `constraint`, and TypeORM and MikroORM copy them.
  readonly code?: unknown;
  readonly constraint?: string | { readonly index?: string };
  readonly cause?: unknown;
  // Prisma sets these.
  readonly meta?: { readonly driverAdapterError?: unknown };
  readonly originalCode?: unknown;
  readonly originalMessage?: unknown;
}

/** The search needs a limit, because causes can form a cycle. */
const MAX_CAUSE_DEPTH = 16;

/** Returns the first error, among `thrown` and its causes, whose code matches `codePattern`. */
export function findSqlError(thrown: unknown, codePattern: RegExp): SqlError | undefined {
  let error = thrown as DriverError | null | undefined;
  for (let depth = 0; error && depth < MAX_CAUSE_DEPTH; depth++) {
    const code = error.originalCode ?? error.code;
    if (typeof code === "string" && codePattern.test(code))
      return { code, constraint: getConstraintName(error) };
    error = (error.meta?.driverAdapterError ?? error.cause) as DriverError | null | undefined;
  }
  return undefined;
}

function getConstraintName({ constraint, originalMessage }: DriverError): string | undefined {
  if (typeof constraint === "string") return constraint;
  // Prisma keeps the name of a check constraint or an exclusion constraint only in the message.
  return constraint?.index ?? /\bconstraint "(.+?)"(?: on table|$)/.exec(String(originalMessage))?.[1];
}
