import { GuardsConsumer } from "@nestjs/core/guards/guards-consumer.js";
import { wrapGuard } from "../pipeline/guards";
import { reportAndRethrow } from "../pipeline/handler-reporting";
import { findApp } from "./app-registry";
import { wrapMethod } from "./wrap-method";

/**
 * Lets guards return Results, whatever their scope, and whether they guard a route, a message, a socket or a resolver.
 *
 * No public hook will do: Nest only tests a guard's answer for truth, a failure is truthy, and one guard cannot see
 * the answer of another.
 */
export function patchGuardsConsumer(): void {
  wrapMethod(
    GuardsConsumer.prototype,
    "tryActivate",
    (tryActivate) =>
      function (guards, args, instance, method, contextType) {
        const app = findApp(instance);
        if (!app) return tryActivate.call(this, guards, args, instance, method, contextType);

        const wrappedGuards = guards.map((guard) => wrapGuard(guard, (answer) => this.pickResult(answer)));
        const runGuards = () => tryActivate.call(this, wrappedGuards, args, instance, method, contextType);
        const call = app.routes.getCall(method, args, contextType);
        if (!call) return runGuards().catch((thrown) => reportAndRethrow(thrown, app.responder));
        return call.prepareBody()?.then(runGuards) ?? runGuards();
      },
  );
}
