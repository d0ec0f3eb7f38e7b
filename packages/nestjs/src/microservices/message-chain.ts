import type { Responder } from "@resultant/http/internal";
import { isObservable, type Observable, tap } from "rxjs";
import { reportAndRethrow, reportIfFailure } from "../pipeline/handler-reporting";
import type { InterceptorChain } from "../pipeline/interceptor-chain";
import { assertNoCopiedResults } from "../serialization/copied-results";

/**
 * Runs the handler of a message, an event or a socket. Its Result is sent whole, in its public JSON form, so this only
 * has to report the details that this form leaves out.
 */
export function runMessageHandler(chain: InterceptorChain, responder: Responder): Promise<unknown> {
  let lastValue: unknown;
  const onValue = (value: unknown): void => {
    lastValue = value;
    reportIfFailure(value, responder);
  };
  const onReturned = (returned: unknown): unknown => {
    if (isObservable(returned)) return returned.pipe(tap(onValue));
    onValue(returned);
    return returned;
  };
  const output = chain.run(chain.interceptors, () =>
    chain.handler().then(onReturned, (thrown) => reportAndRethrow(thrown, responder)),
  );
  if (chain.interceptors.length === 0) return output;
  return (output as Promise<Observable<unknown>>).then((values) =>
    values.pipe(tap((value) => assertNoCopiedResults(lastValue, value))),
  );
}
