// The build appends this to testing.d.mts. Vitest 5 has its types only in "vitest", and seen from the
// CommonJS declarations that name is a stub that no program loads.

/* eslint-disable @typescript-eslint/no-empty-object-type */

import type { ResultMatchers } from "./testing.js";

declare module "vitest" {
  interface Assertion extends ResultMatchers {}
  interface AsymmetricMatchersContaining extends ResultMatchers {}
}
