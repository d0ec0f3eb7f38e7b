// Limits how long a call to Redis may take, and how many calls run at once.

/** A call got no response before its deadline. */
export class NoResponseError extends Error {}

/**
 * Rejects with a `NoResponseError` if `call` takes longer than `timeoutMs`. While Redis is down, BullMQ may leave a
 * call pending forever.
 */
export function withDeadline<T>(
  timeoutMs: number,
  call: Promise<T>,
  serviceName: string = "Redis",
): Promise<T> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(
      () => reject(new NoResponseError(`${serviceName} did not answer within ${timeoutMs} ms.`)),
      timeoutMs,
    );
    void call.finally(() => clearTimeout(timer)).then(resolve, reject);
  });
}

/** Runs a limited number of calls at once. The others wait, and start in the order in which they came. */
export class ConcurrencyLimiter {
  #freeSlots: number;
  readonly #waitingCalls = new Set<{ start(): void; fail(reason: NoResponseError): void }>();

  constructor(limit: number) {
    this.#freeSlots = limit;
  }

  async run<T>(call: () => Promise<T>): Promise<T> {
    if (this.#freeSlots > 0) this.#freeSlots--;
    else await new Promise<void>((start, fail) => this.#waitingCalls.add({ start, fail }));
    try {
      return await call();
    } catch (thrown) {
      // Redis is not responding. Otherwise each batch of waiting calls would wait for the full deadline in turn.
      if (thrown instanceof NoResponseError) this.#failWaitingCalls(thrown);
      throw thrown;
    } finally {
      this.#releaseSlot();
    }
  }

  #failWaitingCalls(reason: NoResponseError): void {
    for (const call of this.#waitingCalls) call.fail(reason);
    this.#waitingCalls.clear();
  }

  #releaseSlot(): void {
    const [nextCall] = this.#waitingCalls;
    if (nextCall) {
      this.#waitingCalls.delete(nextCall);
      nextCall.start();
    } else {
      this.#freeSlots++;
    }
  }
}
