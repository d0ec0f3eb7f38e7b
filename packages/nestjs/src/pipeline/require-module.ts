import { Logger, type NestInterceptor } from "@nestjs/common";
import { INTERCEPTORS_METADATA } from "@nestjs/common/constants.js";
import { mapEmittedValues } from "./emitted-values";
import { markAsHttpException } from "./http-exception";
import { throwIfFailed } from "./throw-failure";

const MESSAGE = "@ApiResult and @ResultOptions need ResultsModule. Import it in the root module.";
const warnedHandlers = new WeakSet<object>();

/** Marks the interceptor, so that the module of another installed copy skips it too. */
const MARK = Symbol.for("resultant.nestjs.missingModule");

export const isMissingModuleInterceptor = (interceptor: object): boolean => MARK in interceptor;

/**
 * Keeps Nest from sending a failure as a success in an app that has not imported `ResultsModule`. The route's
 * decorators add this interceptor, and the module skips it.
 */
export const missingModuleInterceptor: NestInterceptor & Record<symbol, true> = {
  [MARK]: true,
  intercept(context, next) {
    if (context.getType() !== "http") return next.handle();
    const handler = context.getHandler();
    const interceptors = Reflect.getMetadata(INTERCEPTORS_METADATA, handler) as object[] | undefined;
    // An interceptor that runs inside this one could wrap the failure in another value.
    if (interceptors && !isMissingModuleInterceptor(interceptors.at(-1)!)) throw new TypeError(MESSAGE);
    if (!warnedHandlers.has(handler)) new Logger(context.getClass().name).warn(MESSAGE);
    warnedHandlers.add(handler);

    const passUnlessFailed = (value: unknown): unknown => {
      throwIfFailed(value);
      return value;
    };
    return mapEmittedValues(next.handle(), passUnlessFailed, markAsHttpException);
  },
};
