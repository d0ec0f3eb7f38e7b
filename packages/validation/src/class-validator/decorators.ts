import {
  getMetadataStorage,
  type MetadataStorage,
  ValidationTypes,
  type ValidatorOptions,
} from "class-validator";

export type Class = new () => object;

export type Decorator = ReturnType<MetadataStorage["getTargetValidationMetadatas"]>[number];

/** A property with `@ValidateNested`. */
export interface Nested {
  readonly key: string;
  /** Does it hold a collection of objects, and not one object? */
  readonly isList: boolean;
  /** Is it validated for this value? Not if `@IsOptional`, `@ValidateIf` or an option skips it. */
  readonly applies: (owner: object, value: unknown) => boolean;
}

/** What we need to know of one class's decorators. */
export interface Decorators {
  /** Those in force under the options. */
  readonly all: readonly Decorator[];
  readonly nested: readonly Nested[];
  /** Is one of them declared async? */
  readonly isAsync: boolean;
  /** Has the class any decorator, in force or not? */
  readonly isDecorated: boolean;
}

export type DecoratorsOf = (instanceClass: Class) => Decorators;

const read = (type: Class, { always = false, strictGroups = false, groups }: ValidatorOptions): Decorator[] =>
  getMetadataStorage().getTargetValidationMetadatas(type, "", always, strictGroups, groups);

export const isDecorated = (type: Class): boolean => read(type, {}).length > 0;

export const constraintsOf = (
  decorator: Decorator,
): ReturnType<MetadataStorage["getTargetValidatorConstraints"]> =>
  getMetadataStorage().getTargetValidatorConstraints(decorator.constraintCls);

/** Makes the function that reads a class's decorators, once for each class. */
export function decoratorsReader(options: ValidatorOptions): DecoratorsOf {
  const known = new Map<Class, Decorators>();
  return (type) => {
    if (!known.has(type)) {
      const all = read(type, options);
      const nested = all.filter((decorator) => decorator.type === ValidationTypes.NESTED_VALIDATION);
      const keys = new Set(nested.map((decorator) => decorator.propertyName));
      known.set(type, {
        all,
        nested: Array.from(keys, (key) => describeNested(type, key, all, options)),
        isAsync: all.some((decorator) => constraintsOf(decorator).some((constraint) => constraint.async)),
        isDecorated: isDecorated(type),
      });
    }
    return known.get(type)!;
  };
}

function describeNested(
  type: Class,
  key: string,
  all: readonly Decorator[],
  options: ValidatorOptions,
): Nested {
  const own = all.filter((decorator) => decorator.propertyName === key);
  const conditions = own
    .filter((decorator) => decorator.type === ValidationTypes.CONDITIONAL_VALIDATION)
    .map((decorator) => decorator.constraints[0] as Nested["applies"]);
  // Known only with emitDecoratorMetadata, so it is one sign among others.
  const declared = (Reflect as Metadata).getMetadata?.("design:type", type.prototype, key);
  const skips = (value: unknown): boolean | undefined =>
    value === undefined
      ? options.skipMissingProperties || options.skipUndefinedProperties
      : value === null && (options.skipMissingProperties || options.skipNullProperties);
  return {
    key,
    isList:
      own.some(({ each, name = "" }) => each || /^(isArray$|array[A-Z])/.test(name)) ||
      [Array, Set, Map].some((collection) => collection === declared),
    applies: (owner, value) => !skips(value) && conditions.every((holds) => holds(owner, value)),
  };
}

interface Metadata {
  getMetadata?(name: string, target: unknown, key: string): unknown;
}
