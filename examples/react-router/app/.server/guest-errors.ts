import { defineErrors } from "resultant";

export const GuestErrors = defineErrors("Guest", {
  NameRequired: { category: "validation", description: "Enter your name" },
  TooManySeats: { category: "validation", description: "Book at most 4 seats" },
  Exists: { category: "conflict", description: "That guest is on the list already" },
  NotFound: { category: "notFound", description: "That guest is not on the list" },
});
