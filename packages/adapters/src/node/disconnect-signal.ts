import type { ServerResponse } from "node:http";

const signals = new WeakMap<ServerResponse, AbortSignal>();

/**
 * Aborts when the client goes away before the response is complete. It watches the response, because a
 * request also closes when its body has been read.
 */
export function signalOfResponse(response: ServerResponse): AbortSignal {
  let signal = signals.get(response);
  if (signal) return signal;
  const controller = new AbortController();
  const onClose = (): void => {
    // A reset HTTP/2 stream counts as finished, though nobody ended it.
    if (!response.writableFinished || !response.writableEnded)
      controller.abort(new DOMException("The client disconnected", "AbortError"));
  };
  if (response.destroyed || response.socket?.destroyed) onClose();
  else response.once("close", onClose);
  signals.set(response, (signal = controller.signal));
  return signal;
}
