"use client";

import { useMutation, useQuery } from "@tanstack/react-query";
import { createClient, formErrors, toMutation, toQuery } from "resultant/client";
import * as contracts from "@/shared/contracts";

const api = createClient(contracts, { baseUrl: "/api" });

export default function GuestsPage() {
  const guests = useQuery(toQuery(api.listGuests));
  const remove = useMutation({
    ...toMutation(api.removeGuest),
    // Without this, TanStack Query pauses the mutation while the browser is offline, and shows no error.
    networkMode: "always",
    onSettled: () => void guests.refetch(),
  });
  const wasGone = remove.error?.error?.code === "Guest.NotFound";
  return (
    <>
      <h1>Guests</h1>
      {guests.isPending && <p>Loading…</p>}
      <ul>
        {guests.data?.map(({ id, name, seats }) => (
          <li key={id}>
            {name} ({seats}) <button onClick={() => remove.mutate({ params: { id } })}>Remove</button>
          </li>
        ))}
      </ul>
      <p role="alert">
        {wasGone ? "Someone else was quicker." : formErrors(remove.error ?? guests.error).form.join(" ")}
      </p>
    </>
  );
}
