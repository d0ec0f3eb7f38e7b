import type { Result } from "@resultant/domain-abstractions";
import { deferred } from "../deferred";

/** A batch callback whose calls the test ends one by one. */
export function tasks() {
  const started: (ReturnType<typeof deferred<Result<unknown>>> & { signal: AbortSignal })[] = [];
  const task = (_: unknown, signal: AbortSignal) => {
    const work = deferred<Result<unknown>>();
    started.push({ ...work, signal });
    return work.promise;
  };
  return { task, started };
}
