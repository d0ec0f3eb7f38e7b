import { mergeVary, type Reply, getStaleHeaderNames } from "@resultant/http/internal";

/** Reads and changes the headers of a response that has not been sent yet. */
export interface HeaderStore {
  hasHeader(name: string): boolean;
  getHeader(name: string): string | number | string[] | undefined;
  setHeader(name: string, value: string | string[]): unknown;
  removeHeader(name: string): unknown;
}

/**
 * Sets a reply's headers on a response, and removes earlier headers that would be wrong for this reply.
 * `Set-Cookie` and `Vary` are merged with their earlier values. Any other header replaces its earlier value.
 */
export function setHeaders(store: HeaderStore, reply: Reply): void {
  for (const name of getStaleHeaderNames(reply)) {
    if (store.hasHeader(name)) store.removeHeader(name);
  }
  for (const name in reply.headers) {
    const value = reply.headers[name]!;
    if (name === "vary") {
      store.setHeader(name, mergeVary(store.getHeader(name), String(value)));
    } else if (name === "set-cookie") {
      store.setHeader(name, [store.getHeader(name) ?? [], value].flat().map(String));
    } else {
      store.setHeader(name, value);
    }
  }
}
