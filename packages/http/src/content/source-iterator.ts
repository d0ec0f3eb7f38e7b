interface NodeStream {
  on?(event: "error", listener: () => void): unknown;
  destroy?(): unknown;
}

type Source = ReadableStream<unknown> | AsyncIterable<unknown>;

const ignoreError = (): void => undefined;

/** Returns true for a web stream, a Node stream or any other async iterable. */
export const isSource = (value: unknown): value is Source =>
  "getReader" in Object(value) || Symbol.asyncIterator in Object(value);

/** Reads a web stream, a Node stream or any async iterable on demand. It can be closed at any time. */
export class SourceIterator {
  #iterator: AsyncIterator<unknown> | undefined;

  constructor(private readonly source: Source) {
    // A Node stream that fails before it is read would crash the process. The error is thrown again on reading.
    (source as NodeStream).on?.("error", ignoreError);
  }

  next(): Promise<IteratorResult<unknown>> {
    return this.#getIterator().next();
  }

  /** Closes the source, even before the first read or in the middle of one. `onException` gets what its cleanup throws. */
  close(onException: (thrown: unknown) => void = ignoreError): void {
    const closeSource = async (): Promise<unknown> => {
      (this.source as NodeStream).destroy?.();
      return this.#getIterator().return?.();
    };
    closeSource().catch(onException);
  }

  #getIterator(): AsyncIterator<unknown> {
    return (this.#iterator ??= createIterator(this.source));
  }
}

function createIterator(source: Source): AsyncIterator<unknown> {
  if (!("getReader" in source)) return source[Symbol.asyncIterator]();
  // A reader cancels immediately, whereas a web stream's own iterator would wait for the pending read.
  const reader = source.getReader();
  return {
    next: () => reader.read() as Promise<IteratorResult<unknown>>,
    return: () => reader.cancel().then(() => ({ done: true, value: undefined })),
  };
}
