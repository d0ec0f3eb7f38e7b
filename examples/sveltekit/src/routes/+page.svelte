<script lang="ts">
  import { enhance } from "$app/forms";
  import { formErrors } from "resultant/client";
  import type { PageProps } from "./$types";

  let { form }: PageProps = $props();
  const errors = $derived(formErrors(form, { fields: ["name", "seats"] }));
</script>

<form method="POST" use:enhance>
  <label>Name <input name="name" aria-describedby="name-error" /></label>
  <p id="name-error">{errors.fields.name?.join(" ")}</p>
  <label>Seats <input name="seats" type="number" aria-describedby="seats-error" /></label>
  <p id="seats-error">{errors.fields.seats?.join(" ")}</p>
  <p role="alert">{errors.form.join(" ")}</p>
  <button>Join</button>
</form>
