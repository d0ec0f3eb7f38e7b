import type { PipeTransform } from "@nestjs/common";
import { ContextUtils, type ParamProperties } from "@nestjs/core/helpers/context-utils.js";
import { unwrapParameter } from "../pipeline/parameters";
import { wrapMethod } from "./wrap-method";

let startingAppHasModule: boolean | undefined;

/**
 * Calls a handler, and notes until its first `await` whether its app has the module. Nest extracts the parameters in
 * that time, which is how they learn their app: the patched method is not told it.
 */
export function startHandler<Returned>(handler: () => Returned, hasModule: boolean): Returned {
  startingAppHasModule = hasModule;
  try {
    return handler();
  } finally {
    startingAppHasModule = undefined;
  }
}

/** Returns true while a handler of an app with the module is starting. */
export const isStartingHandlerWithModule = (): boolean => startingAppHasModule === true;

/**
 * Adds a last pipe to every parameter, which unwraps a Result.
 *
 * No public hook will do: a global pipe runs before the parameter's own pipes, and not at all in a gateway.
 */
export function patchContextUtils(): void {
  wrapMethod(
    ContextUtils.prototype,
    "mergeParamsMetatypes",
    (mergeParamsMetatypes) =>
      function (...args) {
        return mergeParamsMetatypes.apply(this, args).map(addUnwrapPipe);
      },
  );
}

function addUnwrapPipe(parameter: ParamProperties): ParamProperties {
  // If the app is not known, the pipe acts, so that a failure cannot pass.
  let hasModule = true;
  const pipe: PipeTransform = {
    transform: (value, { metatype }) => (hasModule ? unwrapParameter(value, metatype) : value) as unknown,
  };
  return {
    ...parameter,
    pipes: [...parameter.pipes, pipe],
    extractValue(...args: unknown[]): unknown {
      hasModule = startingAppHasModule ?? hasModule;
      return Reflect.apply(parameter.extractValue as () => unknown, parameter, args);
    },
  };
}
