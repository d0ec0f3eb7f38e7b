import { Failure, Success } from "@resultant/domain-abstractions";
import type { Outcome } from "@resultant/domain-abstractions/internal";
import { baseMediaType, type EndpointDefinition, methodOf } from "@resultant/endpoints/contract";
import { toStatus } from "@resultant/errors/internal";
import type { Send } from "./exchange";
import { malformed } from "./faults";
import type { Reading } from "./read-options";
import { readResponse } from "./read-response";
import { sendPost } from "./send-post";
import { withResponseHeaders } from "./with-response-headers";

/** The two halves of a call. */
export interface Steps {
  send(send: Send, url: string, init: RequestInit): ReturnType<Send>;
  read(response: Response, reading: Reading): Promise<Outcome>;
}

/** How the request to an endpoint is sent and its response read, given what the contract expects. */
export function contractSteps(definition: EndpointDefinition): Steps {
  const statuses = [definition.status ?? []].flat().map((status) => toStatus(status).code);
  const mustArrive = methodOf(definition) === "POST" && !statuses.some(isRedirect);
  // A browser hides a redirect that it does not follow, so there the only sign is a `GET`'s status afterwards.
  const seesRedirects = !globalThis.location;
  const isOfGet = (status: number): boolean =>
    status === 200 || (status > 201 && status < 300 && !statuses.includes(status));

  function faultIn({ status, redirected, url, headers }: Response): string | undefined {
    const isLost = isRedirect(status) || (!seesRedirects && redirected && isOfGet(status));
    if (mustArrive && isLost) {
      const target = (redirected ? url : headers.get("location"))?.replace(/[?#].*/, "");
      return `The POST met a redirect${redirected ? "" : ` (${status})`} to ${target}, which the contract's status does not list.`;
    }
    const type = baseMediaType(headers.get("content-type") ?? "");
    const produces = baseMediaType(definition.produces ?? type);
    // What stands in for a file is a page or a message, such as a sign-in form. A download of ours says that it is one.
    const isPage =
      (redirected ? /^text|html|json/ : /html|json/).test(type) && !headers.has("content-disposition");
    const isCovered = produces.endsWith("*")
      ? type.startsWith(produces.replace(/\*.*/, ""))
      : type === produces;
    const isAnyFile = produces === "application/octet-stream" && !(redirected && /html/.test(type));
    return status < 300 && isPage && !isCovered && !isAnyFile
      ? `The body is ${type}, not ${produces}.`
      : undefined;
  }

  return {
    send: (send, url, init) => (mustArrive && seesRedirects ? sendPost(send, url, init) : send(url, init)),
    async read(response, reading) {
      const { status } = response;
      const fault = faultIn(response);
      if (fault) {
        void response.body?.cancel();
        return new Failure(malformed(fault, status));
      }
      const hasNoValue = status === 304 || (!!definition.output && (status === 204 || status === 205));
      const result =
        hasNoValue && statuses.includes(status)
          ? new Success(undefined, status, response.headers.get("location") || undefined)
          : await readResponse(response, reading);
      const { responseHeaders } = definition;
      return responseHeaders && result.isSuccess
        ? withResponseHeaders(result, response, responseHeaders)
        : result;
    },
  };
}

const isRedirect = (status: number): boolean => status > 299 && status < 400 && status !== 304;
