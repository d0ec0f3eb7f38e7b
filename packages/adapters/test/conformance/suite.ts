import { successes } from "./cases/successes";
import type { Driver } from "./driver";
import { harness } from "./harness";

/** The one suite that every adapter passes, with the same status, headers and body. */
export function conformance(name: string, driver: Driver) {
  describe(name, () => {
    for (const cases of [successes]) cases(harness(driver));
  });
}
