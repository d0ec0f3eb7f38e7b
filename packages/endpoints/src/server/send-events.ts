import type { Success } from "@resultant/domain-abstractions";
import { isResult, onAbort } from "@resultant/domain-abstractions/internal";
import {
  createEventContent,
  type Exchange,
  reportFailure,
  type Settings,
  toSourceFailure,
} from "@resultant/http/internal";
import { type EndpointDefinition, formatRoute, getEventSchema } from "../contract/definition";
import { WithHeaders } from "../contract/with-headers";
import type { FailureFilter } from "./output-filters";
import { createSchemaFilter } from "./schema-filter";
import { whenReady } from "./when-ready";

type Handler = (input: never) => unknown;

/** Wraps the handler of an `eventStream`, so that the value of its success becomes a body of server-sent events. */
export function sendAsEvents(
  handler: Handler,
  definition: EndpointDefinition,
  filterFailure: FailureFilter,
  settings: Settings,
): Handler {
  const filterEvent = createSchemaFilter(getEventSchema(definition.output)!, formatRoute(definition));

  return (input: { readonly request: Exchange }) => {
    const exchange = input.request;
    // The request's own signal is not enough. The response also ends early if an event is invalid, and some hosts only
    // cancel the body when the client leaves.
    const controller = new AbortController();
    const onCancel = (): void => controller.abort(exchange.signal.reason);
    if (exchange.signal.aborted) onCancel();
    else onAbort(exchange.signal, onCancel);

    function onLateException(thrown: unknown): void {
      const isCausedBySignal =
        thrown === controller.signal.reason || (thrown as Error)?.name === "AbortError";
      // The client never sees this failure, so it is reported as a 500 would be, whatever its status.
      if (!isCausedBySignal) reportFailure(toSourceFailure(thrown), settings, exchange, 500);
    }

    function toBody(value: unknown): unknown {
      if (value instanceof WithHeaders) return new WithHeaders(toBody(value.value), value.headers);
      exchange.onEventStream?.();
      return createEventContent(value, { filterEvent, filterFailure, exchange, onCancel, onLateException });
    }

    const returned = handler({ ...input, signal: controller.signal } as never);
    return whenReady(returned, (result) =>
      isResult(result) && result.isSuccess && needsBody(result) ? result.map(toBody) : result,
    );
  };
}

/** A redirect or a 204 has no events. `EventSource` takes a 204 as the order to stop reconnecting. */
const needsBody = ({ value, details }: Success<unknown>): boolean =>
  value !== undefined || (details?.status?.code ?? 200) < 204;
