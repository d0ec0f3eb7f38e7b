import type { Response } from "express";

/**
 * Calls `answer` if Express goes on to send its own 404 page. A router answers `OPTIONS` with its routes' methods
 * only after every handler has passed, and no handler can tell beforehand whether it will.
 */
export function insteadOf404(response: Response, answer: () => void): void {
  const earlier = response.getHeaders();
  const end = response.end.bind(response) as (...parts: unknown[]) => Response;
  response.end = (...parts: unknown[]) => {
    response.end = end;
    if (response.statusCode !== 404 || response.headersSent) return end(...parts);
    for (const name of response.getHeaderNames()) response.removeHeader(name);
    for (const [name, value] of Object.entries(earlier)) response.setHeader(name, value!);
    answer();
    return response;
  };
}
