import { ClassSerializerInterceptor } from "@nestjs/common";
import { isResult } from "@resultant/domain-abstractions/internal";
import { serializeWithResults } from "../serialization/class-serializer";
import { wrapMethod } from "./wrap-method";

/**
 * Makes `ClassSerializerInterceptor` output Results and errors in their public JSON form. The value of a success is
 * still serialized like any other value. The method is not told its app, and a value without a Result or an error is
 * passed to it unchanged.
 *
 * No public hook will do: class-transformer ignores `toJSON`, and copies an object's fields.
 */
export function patchClassSerializer(): void {
  wrapMethod(
    ClassSerializerInterceptor.prototype,
    "serialize",
    (originalSerialize) =>
      function (response: unknown, options) {
        const serialize = (value: unknown): unknown => originalSerialize.call(this, value as object, options);
        if (!isResult(response)) return serializeWithResults(response, serialize, options);
        // Outside HTTP, the handler's Result is the reply itself, so it must stay a Result.
        if (response.isFailure) return response;
        return response.map((value) => serializeWithResults(value, serialize, options));
      },
  );
}
