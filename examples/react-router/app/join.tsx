import { data, Form, redirect } from "react-router";
import { formErrors } from "resultant/client";
import { toAction } from "resultant/http";
import { validate } from "resultant/validation";
import * as z from "zod";
import type { Route } from "./+types/join";
import { Guest } from "./.server/guest";
import { guests } from "./.server/guest-store";
import { rethrow } from "./.server/results";

const Booking = z.object({ name: z.string(), seats: z.int().positive().default(1) });

const join = toAction((form: FormData) => validate(Booking, form).bind(Guest.create).bindAsync(guests.add), {
  rethrow,
});

export async function action({ request }: Route.ActionArgs) {
  const result = await join(await request.formData());
  if (result.isFailure) return data(result, result.error.status);
  return redirect(`/guests/${encodeURIComponent(result.value.name)}`, 303);
}

export default function JoinPage({ actionData }: Route.ComponentProps) {
  const { fields, form } = formErrors(actionData, { fields: ["name", "seats"] });
  return (
    <Form method="post">
      <label>
        Name <input name="name" aria-describedby="name-error" />
      </label>
      <p id="name-error">{fields.name?.join(" ")}</p>
      <label>
        Seats <input name="seats" type="number" aria-describedby="seats-error" />
      </label>
      <p id="seats-error">{fields.seats?.join(" ")}</p>
      <p role="alert">{form.join(" ")}</p>
      <button>Join</button>
    </Form>
  );
}
