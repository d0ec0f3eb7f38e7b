import * as z from "zod";

/** One line of text. Postgres cannot store a NUL, and a line break has no place in an invoice. */
export const Text = z
  .string()
  .max(200)
  .refine((text) => !/\p{Cc}/u.test(text), "Use one line of plain text");
