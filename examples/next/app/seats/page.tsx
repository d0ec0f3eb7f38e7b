import { unstable_cache } from "next/cache";
import { unstable_rethrow } from "next/navigation";
import { connection } from "next/server";
import { AsyncResult } from "resultant";
import { toProblemDetails } from "resultant/http";
import { guests } from "@/server/guest-store";
import { GuestErrors } from "@/shared/guest-errors";

async function countSeats() {
  // Next.js does not cache an exception.
  const { value } = await guests.list().throwIfFailure();
  return value.reduce((sum, guest) => sum + guest.seats, 0);
}
const countSeatsCached = unstable_cache(countSeats, ["seats"], { revalidate: 60 });

export default async function SeatsPage() {
  await connection();
  const seats = await AsyncResult.try(
    () => countSeatsCached(),
    () => GuestErrors.Unavailable,
  );
  if (seats.isSuccess) return <h1>Seats booked: {seats.value}</h1>;
  const problem = toProblemDetails(seats, { rethrow: unstable_rethrow });
  return <p role="alert">{problem.detail ?? problem.title}</p>;
}
