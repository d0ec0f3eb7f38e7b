/** A call got no answer in time. */
export class Silence extends Error {}

/** Rejects if `call` takes longer than `ms`. While Redis is down, BullMQ may hold a call for good. */
export function within<T>(ms: number, call: Promise<T>, who: string = "Redis"): Promise<T> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => reject(new Silence(`${who} did not answer within ${ms} ms.`)), ms);
    void call.finally(() => clearTimeout(timer)).then(resolve, reject);
  });
}
