import type { Responder } from "@resultant/http/internal";

/** The options that one app has passed to `ResultsModule`, with their defaults filled in. */
export interface AppSettings {
  readonly responder: Responder;
  readonly handleExceptions: boolean;
  readonly catchInResolvers: boolean;
}
