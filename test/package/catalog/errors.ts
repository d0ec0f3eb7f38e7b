import { defineErrors } from "resultant";

export const UserErrors = defineErrors("User", {
  NotFound: { category: "notFound", description: (d: { id: string }) => `No user has id ${d.id}` },
});
