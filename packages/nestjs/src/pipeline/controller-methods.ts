import { MetadataScanner } from "@nestjs/core";

/** One method of a controller class. */
export interface ControllerMethod {
  readonly controller: object;
  readonly name: string;
  readonly handler: object;
}

/** Returns the methods of all the controller classes, including inherited methods. */
export function listControllerMethods(controllers: readonly unknown[]): ControllerMethod[] {
  const scanner = new MetadataScanner();
  return [...new Set(controllers)].flatMap((controller) => {
    if (typeof controller !== "function") return [];
    const prototype = controller.prototype as Record<string, object>;
    return scanner
      .getAllMethodNames(prototype)
      .map((name) => ({ controller, name, handler: prototype[name]! }));
  });
}
