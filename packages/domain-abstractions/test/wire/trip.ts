import { deserialize, type Result, serialize, type SerializeOptions } from "@resultant/domain-abstractions";

/** What arrives when a result is sent as JSON text. */
export const sent = (result: Result<unknown>, options?: SerializeOptions) =>
  JSON.parse(JSON.stringify(serialize(result, options)));

export const trip = (result: Result<unknown>, options?: SerializeOptions) =>
  deserialize(sent(result, options));

/** Arrays inside each other, `levels` deep. */
export const nested = (levels: number) =>
  Array.from({ length: levels }).reduce<unknown>((inner) => [inner], 0);
