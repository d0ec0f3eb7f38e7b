import { type Type, UseInterceptors } from "@nestjs/common";
import { type ErrorSource, listErrors, type StatusLike } from "@resultant/errors";
import { throwInvalidArgument, getTypeTag, toStatus } from "@resultant/errors/internal";
import { missingModuleInterceptor } from "../pipeline/require-module";
import { ERRORS_METADATA, STATUSES_METADATA } from "../pipeline/route-metadata";
import { describeRoute } from "./describe-route";
import type { CheckApiResultMethod } from "./method-check";
import { registerRouteDescription } from "./route-descriptions";

/** The options of `ApiResult`. */
export interface ApiResultOptions<Sources extends readonly ErrorSource[] = readonly ErrorSource[]> {
  /** The class of the success body, or `[Class]` for an array. `String`, `Number` and `Boolean` also work. */
  readonly type?: Type | readonly [Type] | undefined;
  /**
   * The status to document and send for a success that does not set its own. In an array, the first status has that
   * role, and the others are the statuses that a result may set.
   */
  readonly status?: StatusLike | readonly [StatusLike, ...StatusLike[]] | undefined;
  /** The error catalogs and catalog entries that the method can fail with. */
  readonly errors: Sources;
}

/** Is `true` if every success must have a body, which is the case for a route with a `type` and at most one status. */
type RequiresSuccessBody<Model, Status> = undefined extends Model
  ? false
  : Status extends readonly [unknown, unknown, ...unknown[]]
    ? false
    : true;

type ApiResultDecorator<Sources, RequiresBody> = <Method extends (...args: never[]) => unknown>(
  target: object,
  key: string | symbol,
  descriptor: TypedPropertyDescriptor<Method> &
    NoInfer<CheckApiResultMethod<ReturnType<Method>, Sources, RequiresBody>>,
) => void;

/**
 * Documents a route's success and error responses for `@nestjs/swagger`. The method does not compile if it can fail
 * with an error that is not listed, or if the value of its success is another Result.
 *
 * @example
 * ApiResult({ type: UserDto, status: 201, errors: [UserErrors.EmailExists] })
 */
export function ApiResult<
  const Sources extends readonly ErrorSource[],
  const Model extends ApiResultOptions["type"] = undefined,
  const Status extends ApiResultOptions["status"] = undefined,
>(
  options: ApiResultOptions<Sources> & { readonly type?: Model; readonly status?: Status },
): ApiResultDecorator<Sources, RequiresSuccessBody<Model, Status>> {
  if (getTypeTag(options) !== "Object") throwInvalidArgument("{ type, status, errors }", options);
  const { type, status, errors }: ApiResultOptions = options;
  // This call only validates `errors`.
  listErrors(errors);
  // An explicit `undefined` is rejected too, because a circular import makes a class undefined.
  if ("type" in options && typeof [type].flat()[0] !== "function") {
    throwInvalidArgument("a class, or [Class], as type", type);
  }
  const statuses = [status ?? []].flat().map((each) => toStatus(each).code);
  if (statuses.some((code) => code >= 400)) {
    throwInvalidArgument("a status below 400 (each error has its own status)", status);
  }

  return (target, key, descriptor) => {
    const handler = descriptor.value;
    UseInterceptors(missingModuleInterceptor)(target, key, descriptor);
    Reflect.defineMetadata(STATUSES_METADATA, statuses, handler!);
    Reflect.defineMetadata(ERRORS_METADATA, errors, handler!);
    registerRouteDescription((route) => describeRoute(route, errors, type), target, key, handler!);
  };
}
