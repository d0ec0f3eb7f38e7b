/**
 * Returns a header of a response. While SvelteKit renders a page on the server, its `headers.get` throws for any
 * header that the page does not pass on to the browser. A copy of the headers can still be read.
 */
export function getHeader(headers: Headers, name: string): string | null {
  try {
    return headers.get(name);
  } catch {
    return new Headers(headers).get(name);
  }
}
