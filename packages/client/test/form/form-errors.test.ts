import {
  deserialize,
  RemoteErrors,
  Result,
  ResultError,
  serialize,
  ValidationResult,
} from "@resultant/domain-abstractions";
import { defineErrors } from "@resultant/errors";
import { createFormControl } from "react-hook-form";
import { fetchResult, formErrors, fromResponse } from "../../src";
import { DEFAULT_SENTENCES } from "../../src/form/form-errors";
import { closedOrigin } from "../servers";

const Errors = defineErrors("User", {
  Short: { category: "validation", description: "Too short" },
  Taken: { category: "conflict", description: "That email is taken" },
  Down: { category: "unavailable", description: "db-7 is down" },
});

const list = ValidationResult.withErrors([
  Errors.Short.at("name"),
  Errors.Short.at("items", 0, "sku"),
  Errors.Taken,
]);
const from = async (status: number, body: unknown, options?: object) =>
  formErrors(
    await fromResponse(new Response(typeof body === "string" ? body : JSON.stringify(body), { status })),
    options,
  );
const only = (...form: unknown[]) => ({ fields: {}, form });

test.each([
  ["a failure", list],
  ["its plain form", serialize(list)],
  ["its exception", new ResultError(list.error)],
  ["its error", list.error],
])("%s gives messages by field, and the rest for the form", (_, failure) => {
  expect(formErrors(failure)).toStrictEqual({
    fields: { name: ["Too short"], "items.0.sku": ["Too short"] },
    form: ["That email is taken"],
  });
});

test("a single error is at its path", () => {
  expect(formErrors(Result.failure(Errors.Taken.at("email"))).fields).toEqual({
    email: ["That email is taken"],
  });
});

test.each([[Result.success(1)], [serialize(Result.success())], [null], [undefined]])(
  "%j has no messages",
  (given) => {
    expect(formErrors(given)).toEqual(only());
  },
);

test("what is no success never looks like one", () => {
  for (const given of [new TypeError("secret"), { isSuccess: false }, "secret", {}])
    expect(formErrors(given as never)).toEqual(only(DEFAULT_SENTENCES.other));
  expect(() => formErrors(list.toAsync() as never)).toThrow(/await it first/);
});

test("a hidden error gives a sentence, in every form", () => {
  const hidden = Result.failure(Errors.Down);
  const received = deserialize(serialize(hidden, { trusted: true }), { errors: [] });
  const twice = ValidationResult.withErrors([Errors.Down, Errors.Down]);
  for (const given of [hidden, serialize(hidden), received, twice])
    expect(formErrors(given)).toEqual(only(DEFAULT_SENTENCES.other));
});

test("no answer is offline, unless it is the action's server that had none", async () => {
  const failure = await fetchResult(await closedOrigin());
  expect(formErrors(failure)).toEqual(only(expect.stringMatching(/Check your connection/)));
  expect(formErrors(serialize(failure))).toEqual(only(DEFAULT_SENTENCES.other));
  expect(formErrors(Result.failure(RemoteErrors.Malformed({ reason: "Not JSON" })))).toEqual(
    only(DEFAULT_SENTENCES.other),
  );
});

test.each([
  [401, { message: "jwt expired" }, /not signed in/],
  [401, { errors: [{ message: "Bad credentials" }] }, /not signed in/],
  [403, "<title>403 Forbidden</title>", /permission/],
  [404, { code: "Error.NotFound", detail: "No route matches this request" }, /cannot find/],
  [400, "", /Check it/],
  [429, { Message: "Rate exceeded" }, /Wait a moment/],
  [500, { message: "NullPointerException", errors: { name: ["secret"] } }, /on our side/],
  [402, { error: { message: "Your card was declined" } }, /^Your card was declined$/],
  [409, { message: "Conflict with another booking" }, /another booking/],
])("a %d with %j says %s", async (status, body, sentence) => {
  expect(await from(status, body)).toEqual(only(expect.stringMatching(sentence)));
});

test("an error that only names its status gives a sentence", () => {
  expect(formErrors(Result.unauthorized())).toEqual(only(DEFAULT_SENTENCES[401]));
});

test.each([
  ["a bare map", { name: ["m"] }],
  ["a loc", { detail: [{ loc: ["body", "name"], msg: "m" }] }],
  ["a resource's pointer", { errors: [{ detail: "m", source: { pointer: "/data/attributes/name" } }] }],
  ["a param", { error: { message: "m", param: "name" } }],
])("another server's field error in %s is under its name", async (_, body) => {
  expect(await from(422, body)).toEqual({ fields: { name: ["m"] }, form: [] });
});

test("a field that is called body keeps its name, and byField keeps hiding it", async () => {
  const failure = await fromResponse(Response.json({ body: ["m"] }, { status: 400 }));
  expect(formErrors(failure).fields).toEqual({ body: ["m"] });
  expect(failure.isFailure && failure.byField()).toEqual({ "": ["Bad Gateway"] });
});

test("with the form's fields, each message goes where it is seen", async () => {
  const errors = { Name: ["A"], "tags[1]": ["B"], tagline: ["C"] };
  expect(await from(400, { errors }, { fields: ["name", "tags"] })).toEqual({
    fields: { name: ["A"], tags: ["B"] },
    form: ["C"],
  });
});

test("sentences can be replaced", async () => {
  const sentences = { 401: "Bitte anmelden", other: "Das ging schief" };
  expect([await from(401, "", { sentences }), await from(403, "", { sentences })]).toEqual([
    only("Bitte anmelden"),
    only("Das ging schief"),
  ]);
});

test("__proto__ is a field like any other", async () => {
  expect(Object.entries((await from(400, '{"errors":{"__proto__":["m"]}}')).fields)).toEqual([
    ["__proto__", ["m"]],
  ]);
});

test("react-hook-form shows what it gives", () => {
  const { setError, getFieldState, subscribe } = createFormControl<{ name: string; email: string }>();
  const callback = jest.fn();
  subscribe({ formState: { errors: true }, callback });
  const names = ["name", "email"] as const;
  const { fields, form } = formErrors(list, { fields: names });
  for (const name of names) if (fields[name]) setError(name, { message: fields[name][0] });
  if (form.length) setError("root", { message: form.join(" ") });
  expect([getFieldState("name").error?.message, getFieldState("email").error]).toEqual([
    "Too short",
    undefined,
  ]);
  expect(callback.mock.lastCall[0].errors.root.message).toBe("Too short That email is taken");
});

test.each(["400 characters at most", "Bad Request. Choose a shorter title"])(
  "a catalog's description %j is shown, although it starts like the name of its status",
  (description) => {
    const { TooLong } = defineErrors("Title", { TooLong: { category: "validation", description } });
    expect(formErrors(TooLong.at("title")).fields).toEqual({ title: [description] });
  },
);
