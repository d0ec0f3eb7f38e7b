import { isRouteErrorResponse } from "react-router";
import type { ProblemDetails } from "resultant/http";
import type { Route } from "./+types/guest";
import { guests } from "./.server/guest-store";
import { valueOrErrorPage } from "./.server/results";

export async function loader({ params, request }: Route.LoaderArgs) {
  const { name, seats } = valueOrErrorPage(await guests.find(params.name), request);
  return { name, seats };
}

export default function GuestPage({ loaderData }: Route.ComponentProps) {
  return (
    <h1>
      {loaderData.name} has booked {loaderData.seats}
    </h1>
  );
}

export function ErrorBoundary({ error }: Route.ErrorBoundaryProps) {
  const problem: Partial<ProblemDetails> | undefined = isRouteErrorResponse(error) ? error.data : undefined;
  return <p role="alert">{problem?.detail ?? problem?.title ?? "Something went wrong"}</p>;
}
