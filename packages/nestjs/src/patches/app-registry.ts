// Nest's classes are shared by every app in the process. A patch looks up the app here, and does nothing if it finds none.

import type { RouteTable } from "../http/route-table";
import type { AppSettings } from "../pipeline/app-settings";

/** An app that has imported `ResultsModule`. */
export interface ResultsApp extends AppSettings {
  readonly routes: RouteTable;
  /** Whether `currentRequest` must be filled. */
  readonly tracksRequests: boolean;
}

const appsByPart = new WeakMap<object, ResultsApp>();

/** Records that `part` belongs to `app`. A part is its list of modules, its HTTP adapter or an instance with handlers. */
export function registerAppPart(part: unknown, app: ResultsApp): void {
  if (typeof part === "object" && part) appsByPart.set(part, app);
}

/** Returns the app that `part` belongs to, if that app has imported `ResultsModule`. */
export const findApp = (part: unknown): ResultsApp | undefined => appsByPart.get(part as object);
