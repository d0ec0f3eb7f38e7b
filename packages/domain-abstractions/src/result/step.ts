/**
 * The iterator that makes `yield* result` work. It produces one step and then ends, because test runners compare
 * iterables by iterating to the end. It is a class because a generator would be several times slower.
 */
export class ResultIterator<Yield, Return> implements Iterator<Yield, Return> {
  declare private done: boolean;
  declare private value: unknown;

  constructor(done: boolean, value: Yield | Return) {
    this.done = done;
    this.value = value;
  }

  next(): IteratorResult<Yield, Return> {
    // The iterator has the fields `done` and `value`, so it can serve as its own last step. That saves an
    // allocation for each success.
    if (this.done) return this as unknown as IteratorReturnResult<Return>;
    const step = { ...this } as unknown as IteratorResult<Yield, Return>;
    this.done = true;
    this.value = undefined;
    return step;
  }

  /**
   * React treats any iterable as a list, and would silently send a Result as one. It calls this method to do so,
   * and gets a clear error.
   */
  [Symbol.iterator](): never {
    throw new TypeError("A Result is not a list (use serialize or toAction).");
  }
}
