import { Result } from "@resultant/domain-abstractions";
import { defineErrors, type DomainError } from "@resultant/errors";
import { type ResponseOptions, toResponse } from "../src";

export const UserErrors = defineErrors("User", {
  NameRequired: { category: "validation", description: "A name is required" },
  EmailExists: {
    category: "conflict",
    description: "That email is taken",
    title: "Taken",
    numericCode: 1009,
  },
  NotFound: { category: "notFound", description: (d: { id: string }) => `No user has id ${d.id}` },
  StoreDown: { category: "unavailable", description: (d: { host: string }) => `${d.host} is down` },
});

export const notFound = Result.failure(UserErrors.NotFound({ id: "7" }));

/** The problem for `notFound` with no options. */
export const NOT_FOUND = {
  type: "https://www.rfc-editor.org/rfc/rfc9110#section-15.5.5",
  title: "Not Found",
  status: 404,
  detail: "No user has id 7",
  code: "User.NotFound",
  data: { id: "7" },
};

/** Calls `toResponse` and returns the response with the errors passed to `onError`. A JSON body is parsed. */
export async function respond(
  result: unknown,
  options?: ResponseOptions<never, Request> & { request?: Request },
) {
  const reported: DomainError[] = [];
  const response = await toResponse(result as Result<never>, {
    onError: (error) => reported.push(error),
    ...options,
  });
  const text = await response.text();
  const headers = Object.fromEntries(response.headers);
  const body = text && headers["content-type"]?.includes("json") ? JSON.parse(text) : text;
  return {
    status: response.status,
    headers,
    body,
    reported,
    faults: () => reported.map((error) => error.description),
  };
}

export const throwing = (thrown: unknown) => (): never => {
  throw thrown;
};
