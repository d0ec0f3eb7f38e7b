// Runs in the browser. It shares the contract with the server, and none of the server's code.

import { createClient } from "resultant/client";
import { registerUser } from "../http/users/contracts";

const en = {
  title: "Sign up",
  name: "Name",
  email: "Email",
  submit: "Register",
  docs: "API docs",
  welcome: "Welcome",
  invalid: "Please correct the marked fields.",
  offline: "The shop cannot be reached.",
  broken: "Something went wrong. Please try again.",
};
const de: typeof en = {
  title: "Registrieren",
  name: "Name",
  email: "E-Mail",
  submit: "Absenden",
  docs: "API-Dokumentation",
  welcome: "Willkommen",
  invalid: "Bitte korrigieren Sie die markierten Felder.",
  offline: "Der Shop ist nicht erreichbar.",
  broken: "Etwas ist schiefgegangen. Bitte versuchen Sie es erneut.",
};

const language = document.querySelector("select")!;
const input = (id: string) => document.querySelector<HTMLInputElement>(`#${id}`)!;
const texts = () => (language.value === "de" ? de : en);

const client = createClient(
  { registerUser },
  { baseUrl: location.origin, headers: () => ({ "Accept-Language": language.value }) },
);

async function submit() {
  const result = await client.registerUser({
    body: { name: input("name").value, email: input("email").value },
  });
  const outcome = result.matchCode((user) => `${texts().welcome}, ${user.name}!`, {
    "Validation.Error": () => texts().invalid,
    "User.EmailExists": () => texts().invalid,
    "Remote.Unreachable": () => texts().offline,
    _: () => texts().broken,
  });
  show(outcome, result.isFailure ? result.byField() : {});
}

function show(outcome: string, messages: Record<string, string[]>) {
  document.querySelector("#outcome")!.textContent = outcome;
  for (const field of ["name", "email"]) {
    input(field).ariaInvalid = String(field in messages);
    document.querySelector(`#${field}-error`)!.textContent = messages[field]?.join(" ") ?? "";
  }
}

function translate() {
  document.documentElement.lang = language.value;
  for (const [key, text] of Object.entries(texts()))
    document.querySelector(`[data-text=${key}]`)?.replaceChildren(text);
  show("", {});
}

document.querySelector("form")!.addEventListener("submit", (event) => {
  event.preventDefault();
  void submit();
});
language.addEventListener("change", translate);
language.value = navigator.language.startsWith("de") ? "de" : "en";
translate();
