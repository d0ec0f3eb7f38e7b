// Says what the drivers' exceptions mean. pg and TypeORM give some of theirs no code, so those are known by message.

import type { SqlError } from "./sql-error";

/** MySQL rolls back the whole transaction after a deadlock. Prisma reports the error by its number. */
export const isMySqlDeadlock = ({ code }: SqlError): boolean => /^(ER_LOCK_DEADLOCK|1213)$/.test(code);

/** A serialization failure or a deadlock. `P2034` is Prisma's code for both. */
export const isConflict = (error: SqlError): boolean =>
  /^(40001|40P01|P2034)$/.test(error.code) || isMySqlDeadlock(error);

const CONNECTION_FAILURE_CODES = [
  // The operating system. `ENOENT` is a missing socket file.
  /^E(CONN(REFUSED|RESET|ABORTED)|PIPE|TIMEDOUT|NOENT|NOTFOUND|AI_AGAIN|(HOST|NET)(UNREACH|DOWN))$/,
  // postgres.js
  /^(CONNECTION_(CLOSED|DESTROYED)|CONNECT_TIMEOUT)$/,
  // Prisma
  /^P10(08|17)$/,
];

const CONNECTION_FAILURE_MESSAGES =
  /^(Connection terminated|Client has encountered a connection error|Query runner already released)/;

/** The connection could not be made, or it is gone. A statement that was already sent may still have run. */
export const isConnectionFailure = ({ code, message }: SqlError): boolean =>
  CONNECTION_FAILURE_CODES.some((codes) => codes.test(code)) || CONNECTION_FAILURE_MESSAGES.test(message);

/** pg's `query_timeout` has ended the wait for an answer. The statement may still be running. */
export const isQueryTimeout = ({ message }: SqlError): boolean => message === "Query read timeout";

/**
 * The codes of a statement that the database or Prisma has rejected. The codes of five characters that are left out
 * report a failed connection (`08`, `P1` and `EPIPE`) or a session that the server has ended (`57P`).
 */
const REJECTION_CODES = /^(?!08|P1|EPIPE|57P)[0-9A-Z]{5}$|^(ER|SQLITE)_/;

/** The statement was rejected, and the connection is still open. The innermost code decides, as a wrapper's is vague. */
export const isRejection = (chain: readonly SqlError[]): boolean =>
  REJECTION_CODES.test(chain.filter(({ code }) => code).at(-1)?.code ?? "");

const NOT_RUN_CODES = [
  // A lock timeout, a statement timeout, and the two timeouts of a transaction.
  /^(55P03|57014|25P03|25P04)$/,
  // The server is shutting down or starting, or has too many connections.
  /^(57P01|57P03|53300)$/,
  // Prisma cannot reach the server, or has no free connection.
  /^P(1001|1002|2024|2037)$/,
];

const NOT_RUN_MESSAGES = [
  // pg's pool has waited for `connectionTimeoutMillis`.
  /^(timeout exceeded when trying to connect|Connection terminated due to connection timeout)$/,
  // Prisma's `maxWait` and `timeout`. They share their code with mistakes in the program.
  /Transaction API error: (Unable to start a transaction|A \w+ cannot be executed on an expired transaction)/,
];

/** The statement certainly had no effect, and the reason is likely to pass. */
export function isTemporary(error: SqlError): boolean {
  const { code, message, isFromTransaction } = error;
  return (
    isConflict(error) ||
    NOT_RUN_CODES.some((codes) => codes.test(code)) ||
    NOT_RUN_MESSAGES.some((messages) => messages.test(message)) ||
    // Outside a transaction, a statement commits by itself, even if its answer never arrives.
    (isFromTransaction && (isConnectionFailure(error) || isQueryTimeout(error) || /^0800\d$/.test(code)))
  );
}

/** A NUL character in text or in JSON, text that is too long for its column, and a number that is out of range. */
const INVALID_VALUE_CODES = /^(22021|22P05|22001|22003|P2000|P2020)$/;

/** The database cannot store a value. `54000` stands for many limits, and only that of an index is about a value. */
export const isInvalidValue = ({ code, message, constraint }: SqlError): boolean =>
  INVALID_VALUE_CODES.test(code) || (code === "54000" && (!!constraint || message.startsWith("index row ")));
