// What the page shows. It knows nothing of the server.

import { de, en } from "./texts";

export function find<T extends Element>(type: new () => T, selector: string, root: ParentNode = document): T {
  const element = root.querySelector(selector);
  if (element instanceof type) return element;
  throw new TypeError(`The page has no ${type.name} at ${selector}`);
}

export const input = (id: string) => find(HTMLInputElement, `#${id}`);
export const language = find(HTMLSelectElement, "#language");
export const texts = () => (language.value === "de" ? de : en);

export function translate() {
  document.documentElement.lang = language.value;
  for (const [key, text] of Object.entries(texts()))
    for (const element of document.querySelectorAll(`[data-text=${key}]`)) element.textContent = text;
}

/** `messages` go beside their fields. */
export function showOutcome(outcome: string | Node, messages: Record<string, string[]> = {}) {
  find(HTMLElement, "#outcome").replaceChildren(outcome);
  for (const field of ["name", "email", "password", "card"]) {
    input(field).ariaInvalid = String(field in messages);
    find(HTMLElement, `#${field}-error`).textContent = messages[field]?.join(" ") ?? "";
  }
}

export function showUser(user: { name: string } | undefined) {
  if (user) find(HTMLFormElement, "form").reset();
  find(HTMLFormElement, "form").hidden = !!user;
  find(HTMLElement, "#account").hidden = !user;
  find(HTMLElement, "#user").textContent = user?.name ?? "";
}

export function showInvoice(href: string) {
  showOutcome(Object.assign(document.createElement("a"), { href, textContent: texts().invoice }));
}

export function showProgress({ added, rejected, total }: Record<"added" | "rejected" | "total", number>) {
  const row = find(HTMLElement, "#progress");
  row.hidden = false;
  find(HTMLProgressElement, "progress", row).value = (added + rejected) / total;
  find(HTMLElement, "small", row).textContent = `${added} ${texts().added}, ${rejected} ${texts().rejected}`;
}

interface Product {
  sku: string;
  name: string;
  priceCents: number;
  stock: number;
  photoUrl?: string | undefined;
}

interface Actions {
  buy(sku: string): Promise<void>;
  setPhoto(sku: string, photo: File): Promise<void>;
}

export function showProducts(products: Product[], total: number, actions: Actions) {
  find(HTMLElement, "#total").textContent = `${products.length} / ${total}`;
  find(HTMLElement, "ul").replaceChildren(...products.map((product) => toRow(product, actions)));
  translate();
}

function toRow({ sku, name, priceCents, stock, photoUrl }: Product, actions: Actions) {
  const row = document.importNode(find(HTMLTemplateElement, "template").content, true);
  const price = (priceCents / 100).toLocaleString(language.value, { style: "currency", currency: "EUR" });
  find(HTMLElement, "h3", row).textContent = name;
  find(HTMLElement, "small", row).textContent = `${price} · ${stock} ${texts().inStock}`;
  // A page keeps an image by its address, and would not show a photo that has been replaced.
  if (photoUrl) find(HTMLImageElement, "img", row).src = `${photoUrl}?${Date.now()}`;

  const chooser = find(HTMLInputElement, "input", row);
  chooser.onchange = () => {
    const photo = chooser.files?.[0];
    if (photo) void actions.setPhoto(sku, photo);
    chooser.value = "";
  };
  find(HTMLElement, "[data-text=setPhoto]", row).onclick = () => chooser.click();
  find(HTMLElement, "[data-text=buy]", row).onclick = () => actions.buy(sku);
  return row;
}
