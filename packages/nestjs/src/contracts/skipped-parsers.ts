import { promisify } from "node:util";
import type { Request, RequestHandler, Response } from "express";

/** The body parsers of Express that have skipped each request, because its path is that of a contract. */
export const skippedParsersByRequest: WeakMap<object, RequestHandler[]> = new WeakMap();

/**
 * Parses the body of a request that matched a contract's path but reached an ordinary route, for example one of
 * another API version. Returns `undefined` if no parser was skipped.
 */
export function runSkippedParsers(request: object, response: object): Promise<void> | undefined {
  const parsers = skippedParsersByRequest.get(request);
  return parsers && runParsersInOrder(parsers, request as Request, response as Response);
}

async function runParsersInOrder(
  parsers: RequestHandler[],
  request: Request,
  response: Response,
): Promise<void> {
  for (const parser of parsers) {
    const runParser = promisify((next: () => void) => void parser(request, response, next));
    await runParser();
  }
}
