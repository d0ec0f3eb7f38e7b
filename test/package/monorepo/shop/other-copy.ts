// What the stock service's copy of the library makes is assignable to the types of this service's copy.

import { samples } from "@acme/stock";
import { RemoteErrors, Result } from "resultant";
import { type Client, createClient } from "resultant/client";
import {
  defineEndpoint,
  defineGuard,
  type Endpoint,
  file,
  type Guard,
  type GuardImplementation,
  type Implementation,
  type WithHeaders,
  withHeaders,
} from "resultant/http";

type Contracts = Pick<typeof samples, "contract" | "download">;

export const contract: Endpoint<typeof samples.contract.definition> = samples.contract;
export const download: Endpoint<typeof samples.download.definition> = samples.download;
export const guard: Guard<typeof samples.guard.definition, { id: string }> = samples.guard;
export const implementation: Implementation = samples.implementation;
export const guardImplementation: GuardImplementation = samples.guardImplementation;
export const value: WithHeaders<{ id: string }> = samples.value;
export const client: Client<Contracts> = samples.client;
export const theirClient: typeof samples.client = createClient(
  { contract: samples.contract, download: samples.download },
  { baseUrl: "/" },
);

// @ts-expect-error another contract is still rejected
export const otherContract: Endpoint<typeof samples.contract.definition> = samples.download;
// @ts-expect-error and so is a guard that provides other fields
export const otherGuard: Guard<typeof samples.guard.definition, { id: number }> = samples.guard;

// Each copy's functions take the other's values.
samples.contract.implement(({ context }) => Result.success(withHeaders(context, { etag: "a" })));
samples.download.implement(() => Result.success(file("a,b")));
contract.implement(() => Result.success(samples.value));
download.implement(() => Result.success(samples.content));
defineGuard({ name: "next", needs: [samples.guard], errors: [] }).implement(({ context }) =>
  Result.success(void context.id),
);
defineEndpoint({ method: "GET", path: "/", errors: [RemoteErrors] }).implement(() =>
  samples.client.contract({ params: { id: "1" } }).recoverFrom("Sample.Gone", () => undefined),
);
