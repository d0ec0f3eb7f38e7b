import { defineErrors } from "resultant";

export const UserErrors = defineErrors("User", {
  ObjectExpected: { category: "validation", description: "A sign-up is an object with a name and an email" },
  TextExpected: { category: "validation", description: "This must be text" },
  NameRequired: { category: "validation", description: "A name is required" },
  NameTooLong: {
    category: "validation",
    description: (d: { max: number }) => `A name has at most ${d.max} characters`,
  },
  EmailRequired: { category: "validation", description: "An email is required" },
  EmailInvalid: { category: "validation", description: "An email looks like name@example.com" },
  EmailExists: { category: "conflict", description: "That email is already registered" },
});
