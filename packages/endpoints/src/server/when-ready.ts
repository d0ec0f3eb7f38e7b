import { type Awaitable, isThenable } from "@resultant/domain-abstractions/internal";

/**
 * Calls `next` with the value: immediately, or after it resolves if it is a promise. Most schemas and many handlers
 * are synchronous, and an `await` would slow them down.
 */
export function whenReady<Value, Next>(
  value: Awaitable<Value>,
  next: (value: Value) => Awaitable<Next>,
): Awaitable<Next> {
  return isThenable(value) ? Promise.resolve(value).then(next) : next(value);
}
