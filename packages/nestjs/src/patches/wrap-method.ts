/** Stops the app from starting. If a patch of Nest does not work, failures would be treated as successes. */
export function throwUnsupportedNestVersion(reason: string): never {
  throw new TypeError(
    `ResultsModule does not work with this version of NestJS: ${reason}. Use NestJS 11 or 12, or update resultant.`,
  );
}

const wrappedNamesByOwner = new WeakMap<object, Set<PropertyKey>>();

type MethodArguments<Method> = Method extends (...args: infer Arguments) => unknown ? Arguments : never;

/**
 * Replaces a method of Nest with a wrapper, where Nest has no extension point. Each method is wrapped only once,
 * however many apps the process creates. Throws if the method does not exist.
 */
export function wrapMethod<Owner extends object, Name extends keyof Owner & string>(
  owner: Owner,
  name: Name,
  createWrapper: (original: Owner[Name]) => (this: Owner, ...args: MethodArguments<Owner[Name]>) => unknown,
): void {
  if (typeof owner[name] !== "function")
    throwUnsupportedNestVersion(`${owner.constructor.name} has no ${name}`);
  const wrappedNames = wrappedNamesByOwner.get(owner) ?? new Set();
  if (wrappedNames.has(name)) return;
  wrappedNames.add(name);
  wrappedNamesByOwner.set(owner, wrappedNames);
  owner[name] = createWrapper(owner[name]) as Owner[Name];
}
