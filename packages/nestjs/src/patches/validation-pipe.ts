import { type ValidationError, ValidationPipe } from "@nestjs/common";
import { recordMessagePaths } from "../http/validation-messages";
import { wrapMethod } from "./wrap-method";

/**
 * Records which field each message of `ValidationPipe` belongs to. It changes nothing that an app can see.
 *
 * No public hook will do: the pipe's exception only has the messages, and its `exceptionFactory` belongs to the app.
 */
export function patchValidationPipe(): void {
  wrapMethod(
    ValidationPipe.prototype as unknown as { flattenValidationErrors(errors: ValidationError[]): string[] },
    "flattenValidationErrors",
    (flattenValidationErrors) =>
      function (errors) {
        const messages = flattenValidationErrors.call(this, errors);
        recordMessagePaths(messages, errors);
        return messages;
      },
  );
}
