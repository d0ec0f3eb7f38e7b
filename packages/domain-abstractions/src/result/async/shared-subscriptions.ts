type Subscribe<Key, Value> = (key: Key, listener: (value: Value) => void) => () => void;

interface Subscription<Value> {
  readonly listeners: Set<(value: Value) => void>;
  readonly unsubscribe: () => void;
}

/** A `Map`, or a `WeakMap` if a listener might never unsubscribe. */
interface Subscriptions<Key, Value> {
  has(key: Key): boolean;
  get(key: Key): Subscription<Value> | undefined;
  set(key: Key, subscription: Subscription<Value>): unknown;
  delete(key: Key): unknown;
}

/**
 * Wraps `subscribe` so that all listeners for a key share one subscription, which ends when the last of them
 * unsubscribes. This avoids the leak warning that Node prints when an event or a signal has more than ten
 * listeners.
 */
export function shareSubscriptions<Key, Value>(
  subscribe: Subscribe<Key, Value>,
  shared: Subscriptions<Key, Value> = new Map(),
): Subscribe<Key, Value> {
  return (key, listener) => {
    if (!shared.has(key)) {
      const listeners = new Set<(value: Value) => void>();
      const unsubscribe = subscribe(key, (value) => listeners.forEach((each) => each(value)));
      shared.set(key, { listeners, unsubscribe });
    }
    const { listeners, unsubscribe } = shared.get(key)!;
    listeners.add(listener);
    return () => {
      if (!listeners.delete(listener) || listeners.size) return;
      shared.delete(key);
      unsubscribe();
    };
  };
}
