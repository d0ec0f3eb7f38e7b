// What the servers of browser.test.ts implement, and its page's client is made from.

import { defineErrors } from "resultant";
import { defineEndpoint, defineGuard, eventStream } from "resultant/http";
import { z } from "zod";

export const AuthErrors = defineErrors("Auth", {
  Required: { category: "unauthorized", description: "Sign in first" },
});

export const JobErrors = defineErrors("Job", {
  OverQuota: { category: "conflict", description: "The quota is used up" },
});

export const SignedIn = defineGuard({
  name: "signedIn",
  errors: [AuthErrors],
  challenge: "Bearer",
}).provides<{
  name: string;
}>();

const Fields = z.object({
  title: z.string(),
  notes: z.string(),
  website: z.url().optional(),
  isPublic: z.boolean(),
  notifies: z.boolean().default(true),
  age: z.int().optional(),
  born: z.date().optional(),
  colors: z.array(z.enum(["red", "green", "blue"])),
  sizes: z.array(z.int()),
  address: z.object({ city: z.string(), isBilling: z.boolean() }),
  rows: z.array(z.object({ sku: z.string(), quantity: z.int() })),
});

const endpoint = <const Path extends string>(path: Path) => ({ method: "POST", path, errors: [] }) as const;

export const contracts = {
  urlEncoded: defineEndpoint({
    ...endpoint("/url-encoded"),
    consumes: "application/x-www-form-urlencoded",
    body: Fields,
  }),
  multipart: defineEndpoint({ ...endpoint("/multipart"), consumes: "multipart/form-data", body: Fields }),
  upload: defineEndpoint({
    ...endpoint("/upload"),
    consumes: "multipart/form-data",
    body: z.object({ cover: z.file().optional(), pages: z.array(z.file()) }),
  }),

  signIn: defineEndpoint({ ...endpoint("/session"), body: z.object({ name: z.string() }) }),
  signOut: defineEndpoint({ method: "DELETE", path: "/session", errors: [] }),
  getMe: defineEndpoint({ method: "GET", path: "/me", guards: [SignedIn], output: z.string(), errors: [] }),

  list: defineEndpoint({
    method: "GET",
    path: "/list",
    output: z.array(z.string()),
    responseHeaders: z.object({ "X-Total-Count": z.int(), "X-Has-More": z.boolean() }),
    errors: [],
  }),

  /** Sends two events, and then ends in the way that it is asked to. */
  follow: defineEndpoint({
    method: "GET",
    path: "/follow",
    query: z.object({ ending: z.enum(["end", "fail", "wait"]) }),
    output: eventStream(z.string()),
    errors: [JobErrors],
  }),

  /** Answers with the redirect that it is asked for, which leads to `landing` or `arrival`. */
  detour: defineEndpoint({
    ...endpoint("/detour"),
    query: z.object({ status: z.int(), to: z.string() }),
    status: [201, 202],
  }),
  landing: defineEndpoint({
    method: "GET",
    path: "/landing",
    query: z.object({ status: z.int() }),
    errors: [],
  }),
  arrival: defineEndpoint({ ...endpoint("/arrival"), query: z.object({ status: z.int() }) }),
};
