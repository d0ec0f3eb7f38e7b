import { Silence } from "./deadline";

/** Lets a limited number of calls to Redis run at once. The rest wait, in order. */
export class Turns {
  #free: number;
  readonly #waiting = new Set<{ start(): void; fail(reason: Silence): void }>();

  constructor(limit: number) {
    this.#free = limit;
  }

  async take<T>(call: () => Promise<T>): Promise<T> {
    if (this.#free) this.#free--;
    else await new Promise<void>((start, fail) => this.#waiting.add({ start, fail }));
    try {
      return await call();
    } catch (thrown) {
      // Else each batch in turn would sit out the whole deadline.
      if (thrown instanceof Silence) {
        for (const each of this.#waiting) each.fail(thrown);
        this.#waiting.clear();
      }
      throw thrown;
    } finally {
      const [next] = this.#waiting;
      if (next && this.#waiting.delete(next)) next.start();
      else this.#free++;
    }
  }
}
