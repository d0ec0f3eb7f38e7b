// Runs in the browser. It shares the contracts with the server, and none of the server's code.

import { createClient } from "resultant/client";
import * as contracts from "../http/contracts";
import {
  find,
  input,
  language,
  showInvoice,
  showOutcome,
  showProducts,
  showProgress,
  showUser,
  texts,
  translate,
} from "./view";

// No script sees the session: the browser keeps its cookie, and sends it.
const client = createClient(contracts, {
  baseUrl: location.origin,
  headers: () => ({ "Accept-Language": language.value }),
});

const credentials = () => ({ email: input("email").value, password: input("password").value });

async function register() {
  const result = await client.registerUser({ body: { name: input("name").value, ...credentials() } });
  if (result.isFailure) return showFailure(result);
  await signIn();
}

async function signIn() {
  const result = await client.signIn({ body: credentials() });
  if (result.isFailure) return showFailure(result);
  showUser(result.value);
  showOutcome(`${texts().welcome}, ${result.value.name}!`);
}

async function signOut() {
  const result = await client.signOut();
  if (result.isFailure) return showFailure(result);
  showUser(undefined);
  showOutcome("");
}

async function listProducts() {
  const result = await client.listProducts({ query: {} });
  if (result.isFailure) return showFailure(result);
  const { body, headers } = result.value;
  showProducts(body, headers["X-Total-Count"], { buy, setPhoto });
}

async function buy(sku: string) {
  const result = await client.placeOrder({
    body: { items: [{ sku, quantity: 1 }], card: input("card").value },
  });
  if (result.isFailure) return showFailure(result);
  await listProducts();
  showInvoice(contracts.getInvoice.url({ id: result.value.id }));
}

async function setPhoto(sku: string, photo: File) {
  const result = await client.setPhoto({ params: { sku }, body: { photo } });
  if (result.isFailure) return showFailure(result);
  showOutcome("");
  await listProducts();
}

async function importFile(file: File) {
  const rows = (await new Response(file).json().catch(() => undefined)) as unknown[] | undefined;
  if (!rows) return showOutcome(texts().notJson);
  const stream = await client.importWithProgress({ body: rows });
  if (stream.isFailure) return showFailure(stream);
  showOutcome("");
  for await (const event of stream.value) {
    if (event.isSuccess) showProgress(event.value);
    else showFailure(event);
  }
  await listProducts();
}

type AnyResult = Awaited<ReturnType<(typeof client)[keyof typeof client]>>;

/** The codes are those of the contracts, so a wrong one does not compile. */
function showFailure(failure: AnyResult & { isFailure: true }) {
  const { error } = failure;
  if (error.code === "Auth.Required") showUser(undefined);
  if (error.code === "Remote.Unreachable") showOutcome(texts().offline);
  else if (error.code === "Remote.Error" && error.data.status === 413) showOutcome(texts().tooLarge);
  else if (error.code.startsWith("Remote.")) showOutcome(texts().broken);
  else if (error.code === "Validation.Error") showOutcome(texts().invalid, failure.byField());
  else showOutcome(error.description, failure.byField());
}

find(HTMLFormElement, "form").onsubmit = (event) => {
  event.preventDefault();
  void (event.submitter?.id === "register" ? register() : signIn());
};
find(HTMLElement, "#sign-out").onclick = signOut;
input("import").onchange = () => {
  const file = input("import").files?.[0];
  if (file) void importFile(file);
  input("import").value = "";
};
language.onchange = () => {
  translate();
  showOutcome("");
  void listProducts();
};

language.value = navigator.language.startsWith("de") ? "de" : "en";
translate();
void client.getMe().getValueOrDefault().then(showUser).then(listProducts);
