// Reads the exceptions of the drivers, which wrap each other and keep the same facts under different names.

/** One exception in a chain of causes. */
export interface SqlError {
  /** The SQLSTATE code, such as `23505`, or else the code of the driver or the operating system, or `""`. */
  readonly code: string;
  readonly message: string;
  readonly constraint: string | undefined;
  /** True if a runner saw this exception, or one that wraps it, come from the connection of its transaction. */
  readonly isFromTransaction: boolean;
}

/** `Symbol.for` lets one installed copy read the mark that the runner of another has set. */
const FROM_TRANSACTION = /* @__PURE__ */ Symbol.for("resultant.fromTransaction");

/** The properties in which the drivers' exceptions keep that information. */
interface DriverError {
  // pg and PGlite set `code` and `constraint`, and TypeORM and MikroORM copy them.
  readonly code?: unknown;
  readonly message?: unknown;
  readonly constraint?: string | { readonly index?: string };
  readonly cause?: unknown;
  // postgres.js sets this one.
  readonly constraint_name?: string;
  // Prisma sets these.
  readonly meta?: { readonly driverAdapterError?: unknown };
  readonly originalCode?: unknown;
  readonly originalMessage?: unknown;
  readonly [FROM_TRANSACTION]?: true;
}

/** The search needs a limit, because causes can form a cycle. */
const MAX_CAUSE_DEPTH = 16;

/** Records that an exception came from the connection of a transaction, and not from another call of the work. */
export function markAsFromTransaction(thrown: unknown): void {
  Reflect.defineProperty(Object(thrown) as object, FROM_TRANSACTION, { value: true });
}

/** Lists `thrown` and its causes, starting with the outermost. */
export function listSqlErrors(thrown: unknown): SqlError[] {
  const errors: SqlError[] = [];
  let error = thrown as DriverError | null | undefined;
  while (error && errors.length < MAX_CAUSE_DEPTH) {
    const code = error.originalCode ?? error.code;
    const message = error.originalMessage ?? error.message;
    errors.push({
      code: typeof code === "string" ? code : "",
      message: typeof message === "string" ? message : "",
      constraint: getConstraintName(error),
      isFromTransaction: !!(error[FROM_TRANSACTION] ?? errors.at(-1)?.isFromTransaction),
    });
    error = (error.meta?.driverAdapterError ?? error.cause) as DriverError | null | undefined;
  }
  return errors;
}

/** Returns the first error, among `thrown` and its causes, whose code matches `codePattern`. */
export const findSqlError = (thrown: unknown, codePattern: RegExp): SqlError | undefined =>
  listSqlErrors(thrown).find(({ code }) => codePattern.test(code));

function getConstraintName(error: DriverError): string | undefined {
  const constraint = error.constraint ?? error.constraint_name;
  if (typeof constraint === "string") return constraint;
  // Prisma keeps the name of a check constraint or an exclusion constraint only in the message.
  return constraint?.index ?? /\bconstraint "(.+?)"(?: on table|$)/.exec(String(error.originalMessage))?.[1];
}
