import { AsyncResult, Result } from "@resultant/domain-abstractions";
import { defineEndpoint } from "@resultant/endpoints";
import { DomainError } from "@resultant/errors";
import { FRAMEWORKS } from "./servers";

const refusal = Result.unauthorized("Sign in first");
const hidden = DomainError.fromException(new Error("secret"));
const misuse = expect.objectContaining({
  description: expect.stringContaining("A guard or middleware returned a redirect"),
});

const CASES: Record<string, [middleware: unknown, status: number]> = {
  "a failure": [() => refusal, 401],
  "a promise of a failure": [async () => refusal, 401],
  "an AsyncResult that fails": [() => AsyncResult.from(refusal), 401],
  "a bare error": [async () => refusal.error, 401],
  "a failure, though it takes next": [Object.defineProperty(() => refusal, "length", { value: 3 }), 401],
  "a failure by throwing it": [() => Promise.reject(refusal), 401],
  "a hidden failure": [async () => Result.failure(hidden), 500],
  "a list that holds a failure": [() => Promise.all([AsyncResult.from(refusal), Result.success()]), 401],
  "a failure inside a success": [async () => Result.success(refusal), 401],
  "a success that holds false": [() => Result.success(false), 403],
  "a success that holds null": [() => Result.success(null), 403],
  "a redirect": [async () => Result.redirect("/login"), 500],
  "a list of successes": [async () => [Result.success(), Result.success(true)], 200],
  "a success": [() => Result.success("ignored"), 200],
  "a promise of a success": [async () => Result.success(), 200],
};

describe.each(Object.entries(FRAMEWORKS))("on %s, an endpoint's middleware that gives", (_, start) => {
  const names = Object.keys(CASES);
  const handled: string[] = [];
  const reported: DomainError[] = [];
  let base: string;

  beforeAll(async () => {
    const endpoints = names.map((name, index) =>
      defineEndpoint({ method: "GET", path: `/${index}`, errors: [] }).implement(
        () => (handled.push(name), Result.success("guarded")),
        { middleware: [CASES[name]![0]] as never, format: "plain" },
      ),
    );
    base = await start(endpoints, { onError: (error) => reported.push(error) });
  });

  test.each(names)("%s decides whether the handler runs", async (name) => {
    const status = CASES[name]![1];
    const response = await fetch(`${base}/${names.indexOf(name)}`);
    const text = await response.text();
    expect(response.status).toBe(status);
    expect(handled.filter((each) => each === name)).toHaveLength(status === 200 ? 1 : 0);
    expect(text).toContain(
      { 200: "guarded", 401: "Sign in first", 403: "Error.Forbidden", 500: "Error.Exception" }[status],
    );
    expect(text).not.toContain("secret");
    expect(reported.splice(0)).toEqual(status === 500 ? [name === "a redirect" ? misuse : hidden] : []);
  });
});
