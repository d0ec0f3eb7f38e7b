import { disconnects } from "./cases/disconnects";
import { earlierHeaders } from "./cases/earlier-headers";
import { exceptions } from "./cases/exceptions";
import { failures } from "./cases/failures";
import { frameworkErrors } from "./cases/framework-errors";
import { mapThrown } from "./cases/map-thrown";
import { onFailure } from "./cases/on-failure";
import { requestIds } from "./cases/request-ids";
import { rethrow } from "./cases/rethrow";
import { startedResponses } from "./cases/started-responses";
import { streams } from "./cases/streams";
import { successes } from "./cases/successes";
import { text } from "./cases/text";
import type { Driver } from "./driver";
import { harness } from "./harness";

const CASES = [
  successes,
  failures,
  exceptions,
  rethrow,
  mapThrown,
  requestIds,
  onFailure,
  frameworkErrors,
  earlierHeaders,
  text,
  streams,
  disconnects,
];

/** The one suite that every adapter passes, with the same status, headers and body. */
export function conformance(name: string, driver: Driver) {
  describe(name, () => {
    for (const cases of CASES) cases(harness(driver));
    if (driver.writesDirectly) startedResponses(harness(driver));
  });
}
