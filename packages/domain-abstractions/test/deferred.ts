/** A promise that the test settles, so that the order of events needs no clock. */
export function deferred<T>() {
  let resolve!: (value: T) => void;
  let reject!: (reason: unknown) => void;
  const promise = new Promise<T>((...settlers) => ([resolve, reject] = settlers));
  return { promise, resolve, reject };
}

/** The class and whole message of what `pending` rejects with, as `"TypeError: …"`. */
export const rejection = (pending: PromiseLike<unknown>) => pending.then(() => "It did not reject", String);
