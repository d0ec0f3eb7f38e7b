import { isPromise } from "node:util/types";
import { isThenable } from "@resultant/domain-abstractions/internal";
import { Observable, takeWhile } from "rxjs";
import { isOutcome } from "./throw-failure";

interface QueuedValue {
  value: unknown;
  isReady: boolean;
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
  convertValue: (value: unknown) => unknown,
  convertError: (thrown: unknown) => unknown = (thrown) => thrown,
): Observable<unknown> {
  return new Observable((subscriber) => {
    const queue: QueuedValue[] = [];
    let hasSourceCompleted = false;
    const fail = (thrown: unknown): void => subscriber.error(convertError(thrown));

    function emitReadyValues(): void {
      try {
        while (queue[0]?.isReady && !subscriber.closed) subscriber.next(convertValue(queue.shift()!.value));
      } catch (thrown) {
        fail(thrown);
      }
      if (hasSourceCompleted && queue.length === 0) subscriber.complete();
    }

    function onResolved(item: QueuedValue, resolved: unknown): void {
      const isPlain = !isOutcome(resolved);
      // Any other thenable is replaced too, because a lazy query would run again if Nest called its `then`.
      if (!isPlain || !isPromise(item.value)) item.value = resolved;
      item.isReady = true;
      if (isPlain && queue.length > 1) {
        for (const earlier of queue.slice(0, queue.indexOf(item) + 1))
          earlier.isReady ||= isPromise(earlier.value);
      }
      emitReadyValues();
    }

    function enqueue(value: unknown): boolean {
      const item = { value, isReady: false };
      queue.push(item);
      if (!isThenable(value)) onResolved(item, value);
      else {
        value.then(
          (resolved) => onResolved(item, resolved),
          (thrown) => queue.includes(item) && fail(thrown),
        );
      }
      return !subscriber.closed;
    }

    // `takeWhile` stops a synchronous source at its first failure, before the subscription has even been returned.
    return source.pipe(takeWhile(enqueue)).subscribe({
      error: fail,
      complete() {
        hasSourceCompleted = true;
        emitReadyValues();
      },
    });
  });
}
