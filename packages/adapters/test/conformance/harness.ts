import { type DomainError, defineErrors, ResultStatus } from "@resultant/errors";
import type { HttpOptions } from "@resultant/http";
import { listen } from "../loopback";
import type { Driver, Route } from "./driver";

export const UserErrors = defineErrors("User", {
  NameRequired: { category: "validation", description: "A name is required" },
  EmailExists: { category: "conflict", description: "That email is already registered" },
  NotFound: { category: "notFound", description: (d: { id: string }) => `No user has id ${d.id}` },
});

export type Setup = Partial<Omit<Route, "handle">> & { adapter?: HttpOptions };

export function harness(driver: Driver) {
  /** Serves one route, by default `GET /`. `reported` is what `onError` has heard. */
  async function serve(handle: Route["handle"], { adapter, ...route }: Setup = {}) {
    const reported: DomainError[] = [];
    const options = { onError: (error: DomainError) => void reported.push(error), ...adapter };
    const server = await driver.create(options, { method: "GET", path: "/", ...route, handle });
    return { ...(await listen(server)), reported };
  }

  /** The response to one `GET /`. */
  const answer = async (handle: Route["handle"], setup?: Setup) => (await serve(handle, setup)).send();

  return { serve, answer };
}

export type Harness = ReturnType<typeof harness>;

/** A whole response, for `toEqual`: a header too many fails too. */
export const whole = (status: number, headers: object, body = "") => ({
  status,
  headers: { "content-length": String(Buffer.byteLength(body)), ...headers },
  body,
});

export const json = (status: number, body: unknown, headers: object = {}) => ({
  ...whole(status, { "content-type": "application/json", ...headers }, JSON.stringify(body)),
  body,
});

const SECTIONS: Record<number, string> = {
  400: "9110#section-15.5.1",
  401: "9110#section-15.5.2",
  403: "9110#section-15.5.4",
  404: "9110#section-15.5.5",
  409: "9110#section-15.5.10",
  410: "9110#section-15.5.11",
  413: "9110#section-15.5.14",
  415: "9110#section-15.5.16",
  422: "9110#section-15.5.21",
  429: "6585#section-4",
  500: "9110#section-15.6.1",
  503: "9110#section-15.6.4",
};

export const problem = (status: number, members: object, headers: object = {}) =>
  json(
    status,
    {
      type: `https://www.rfc-editor.org/rfc/rfc${SECTIONS[status]}`,
      title: ResultStatus.fromCode(status).description,
      status,
      instance: "/",
      ...members,
    },
    { "content-type": "application/problem+json", ...headers },
  );

export const BARE_500 = problem(500, { code: "Error.Exception" });
export const NOT_FOUND = { code: "User.NotFound", detail: "No user has id 7", data: { id: "7" } };

export const throwing = (thrown: unknown) => (): never => {
  throw thrown;
};
