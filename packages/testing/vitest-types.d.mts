// The build appends this file to testing.d.mts. Vitest 5 has its types only in the module "vitest". The CommonJS
// declarations cannot augment that module, because for them its name resolves to a stub that no program loads.

/* eslint-disable @typescript-eslint/no-empty-object-type */

import type { ResultMatchers } from "./testing.js";

declare module "vitest" {
  interface Assertion extends ResultMatchers {}
  interface AsymmetricMatchersContaining extends ResultMatchers {}
}
