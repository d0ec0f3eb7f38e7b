import { isPromise } from "node:util/types";
import { isThenable } from "@resultant/domain-abstractions/internal";
import { Observable, type Observer, type Subscription, takeWhile } from "rxjs";
import { isOutcome } from "./throw-failure";

type Convert = (value: unknown) => unknown;

/** Receives the converted values. It is `closed` once it wants no more of them. */
export interface Destination extends Observer<unknown> {
  readonly closed: boolean;
}

/**
 * Maps the values of an Observable with `convertValue`, and its error with `convertError`.
 *
 * An emitted `AsyncResult` or promise is awaited, because it may hold a failure, and the order of the values is kept.
 * Nest itself only awaits the last promise. So as soon as a later value shows that the Observable emits plain values,
 * the earlier promises are passed on unchanged.
 */
export function mapEmittedValues(
  source: Observable<unknown>,
  convertValue: Convert,
  convertError: Convert = (thrown) => thrown,
): Observable<unknown> {
  return new Observable((subscriber) => forwardEmittedValues(source, subscriber, convertValue, convertError));
}

/** Works like `mapEmittedValues`, but subscribes right away, which saves an Observable in each request. */
export function forwardEmittedValues(
  source: Observable<unknown>,
  destination: Destination,
  convertValue: Convert,
  convertError: Convert,
): Subscription {
  const queue = new ValueQueue(destination, convertValue, convertError);
  // `takeWhile` stops a synchronous source at its first failure, before the subscription has even been returned.
  return source.pipe(takeWhile((value) => queue.add(value))).subscribe(queue);
}

interface QueuedValue {
  value: unknown;
  isReady: boolean;
}

/** Holds the emitted values that cannot be passed on yet, because they or an earlier one must be awaited. */
class ValueQueue {
  readonly #items: QueuedValue[] = [];
  #hasSourceCompleted = false;

  constructor(
    private readonly destination: Destination,
    private readonly convertValue: Convert,
    private readonly convertError: Convert,
  ) {}

  /** Returns `false` if the destination wants no more values. */
  add(value: unknown): boolean {
    if (isThenable(value)) {
      const item = this.#enqueue(value);
      value.then(
        (resolved) => this.#onResolved(item, resolved),
        (thrown) => this.#items.includes(item) && this.error(thrown),
      );
    } else if (this.#items.length === 0) {
      this.#emit(value);
    } else {
      this.#onResolved(this.#enqueue(value), value);
    }
    return !this.destination.closed;
  }

  error(thrown: unknown): void {
    this.destination.error(this.convertError(thrown));
  }

  complete(): void {
    this.#hasSourceCompleted = true;
    this.#emitReadyValues();
  }

  #enqueue(value: unknown): QueuedValue {
    const item = { value, isReady: false };
    this.#items.push(item);
    return item;
  }

  #onResolved(item: QueuedValue, resolved: unknown): void {
    const items = this.#items;
    const isPlain = !isOutcome(resolved);
    // Any other thenable is replaced too, because a lazy query would run again if Nest called its `then`.
    if (!isPlain || !isPromise(item.value)) item.value = resolved;
    item.isReady = true;
    if (isPlain && items.length > 1) {
      for (const earlier of items.slice(0, items.indexOf(item) + 1))
        earlier.isReady ||= isPromise(earlier.value);
    }
    this.#emitReadyValues();
  }

  #emitReadyValues(): void {
    const items = this.#items;
    while (items[0]?.isReady) this.#emit(items.shift()!.value);
    if (this.#hasSourceCompleted && items.length === 0) this.destination.complete();
  }

  #emit(value: unknown): void {
    if (this.destination.closed) return;
    try {
      this.destination.next(this.convertValue(value));
    } catch (thrown) {
      this.error(thrown);
    }
  }
}
