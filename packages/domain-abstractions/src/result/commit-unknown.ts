// When the answer to COMMIT is lost, the writes may or may not be stored. Running the work again could store them twice.

/** The exception has the same code as the catalog's error, so that every installed copy recognizes both. */
const COMMIT_UNKNOWN_CODE = "Database.CommitUnknown";

/** Creates the exception with which a runner rejects when `COMMIT` got no answer. */
export const createCommitUnknownException = (cause: unknown): Error =>
  Object.assign(
    new Error("COMMIT was sent and no answer came, so the transaction may or may not be committed.", {
      cause,
    }),
    { code: COMMIT_UNKNOWN_CODE },
  );

/** Returns true if an exception or a `DomainError`, or any of its causes, says that `COMMIT` got no answer. */
export function isCommitUnknown(error: unknown): boolean {
  // Causes can form a cycle. A set visits each of them once, including those that are added during the loop.
  const chain = new Set([error as { code?: unknown; cause?: unknown } | null | undefined]);
  for (const link of chain) {
    if (link?.code === COMMIT_UNKNOWN_CODE) return true;
    chain.add(link?.cause as typeof link);
  }
  return false;
}
