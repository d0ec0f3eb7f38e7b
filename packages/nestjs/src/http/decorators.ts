import {
  applyDecorators,
  createParamDecorator,
  type ExecutionContext,
  SetMetadata,
  UseInterceptors,
} from "@nestjs/common";
import type { Result } from "@resultant/domain-abstractions";
import type { ErrorFormat, ResponseOptions } from "@resultant/http";
import { toSettings } from "@resultant/http/internal";
import type { Observable } from "rxjs";
import { missingModuleInterceptor } from "../pipeline/require-module";
import { OPTIONS_METADATA } from "../pipeline/route-metadata";
import { getPlatform } from "./platform";

/** The return types that a controller's method can have if the value of its success is a `T`. */
type ControllerResult<T> = Result<T> | PromiseLike<Result<T> | Observable<Result<T>>> | Observable<Result<T>>;

type ResultOptionsDecorator<T> = <Method extends (...args: never[]) => ControllerResult<T>>(
  target: object,
  key: string | symbol,
  descriptor: TypedPropertyDescriptor<Method>,
) => void;

/**
 * Sets the response options of one route, which override those of the module. The method does not compile if `dto` or
 * `location` does not accept the value of its success.
 */
export function ResultOptions<T = unknown, Native = unknown>(
  options: ResponseOptions<T, Native, ErrorFormat>,
): unknown extends T ? MethodDecorator : ResultOptionsDecorator<T> {
  // This validates the options, so that a mistake throws when the controller is loaded and not during a request.
  toSettings(options);
  return applyDecorators(SetMetadata(OPTIONS_METADATA, options), UseInterceptors(missingModuleInterceptor));
}

/** Injects an `AbortSignal` that aborts if the client disconnects before the response is complete. */
export const DisconnectSignal: () => ParameterDecorator = /* @__PURE__ */ createParamDecorator(
  (_data: unknown, context: ExecutionContext): AbortSignal => {
    const type = context.getType();
    if (type !== "http") {
      throw new TypeError(`@DisconnectSignal() works only on HTTP routes, not in ${type}.`);
    }
    return getPlatform(context.getArgs()).exchange.signal;
  },
);
