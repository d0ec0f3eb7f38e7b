import { unstable_rethrow } from "next/navigation";
import { type DomainError, Result } from "resultant";
import { toFetchHandler } from "resultant/http";
import { guests } from "@/server/guest-store";
import { listGuests, removeGuest } from "@/shared/contracts";
import { GuestErrors } from "@/shared/guest-errors";

// The contracts do not list Store.Broken, which keeps its description out of the browser's bundle. A cause is only logged.
const unavailable = (cause: DomainError) => Result.failure(GuestErrors.Unavailable.withCause(cause));

const handler = toFetchHandler(
  [
    listGuests.implement(() => guests.list().recoverFrom("Store.Broken", unavailable)),
    removeGuest.implement(({ params }) => guests.remove(params.id).recoverFrom("Store.Broken", unavailable)),
  ],
  { prefix: "/api", rethrow: unstable_rethrow },
);

export { handler as GET, handler as DELETE };
