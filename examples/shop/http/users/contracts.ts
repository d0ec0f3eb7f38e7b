import { defineEndpoint } from "resultant/http";
import * as z from "zod";
import { AuthErrors, UserErrors } from "../../domain/errors";
import { SignedIn } from "../signed-in";
import { Text } from "../text";

const User = z.object({ id: z.string(), name: z.string(), email: z.string() }).meta({ id: "User" });
const Credentials = z.object({ email: Text, password: Text.meta({ format: "password" }) });

export const registerUser = defineEndpoint({
  method: "POST",
  path: "/users",
  summary: "Register a user",
  tags: ["Users"],
  security: [],
  body: z.object({ name: Text, ...Credentials.shape }),
  output: User,
  errors: [UserErrors],
});

export const signIn = defineEndpoint({
  method: "POST",
  path: "/session",
  summary: "Sign in",
  description: "It sets the cookie `session`.",
  tags: ["Users"],
  security: [],
  body: Credentials,
  output: User,
  errors: [AuthErrors.BadCredentials],
});

export const signOut = defineEndpoint({
  method: "DELETE",
  path: "/session",
  summary: "Sign out",
  tags: ["Users"],
  guards: [SignedIn],
  status: 204,
  errors: [],
});

export const getMe = defineEndpoint({
  method: "GET",
  path: "/me",
  summary: "Get the signed-in user",
  tags: ["Users"],
  guards: [SignedIn],
  output: User,
  errors: [],
});
