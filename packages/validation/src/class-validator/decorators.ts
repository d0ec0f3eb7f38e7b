import {
  getMetadataStorage,
  type MetadataStorage,
  ValidationTypes,
  type ValidatorOptions,
} from "class-validator";

export type Class = new () => object;

export type Decorator = ReturnType<MetadataStorage["getTargetValidationMetadatas"]>[number];

/** A property with `@ValidateNested`. */
interface NestedProperty {
  readonly key: string;
  /** True if the property holds an array, a set or a map of objects, instead of one object. */
  readonly isCollection: boolean;
  /** Returns false if `@IsOptional`, `@ValidateIf` or an option skips the validation of this value. */
  readonly shouldValidate: (owner: object, value: unknown) => boolean;
}

/** A summary of the decorators of one class. */
interface ClassDecorators {
  /** The decorators that apply with the given options, such as `groups`. */
  readonly active: readonly Decorator[];
  readonly nestedProperties: readonly NestedProperty[];
  /** True if an active decorator is declared as async. */
  readonly isAsync: boolean;
  /** True if the class has any decorator, whether it is active or not. */
  readonly isDecorated: boolean;
}

export type GetDecorators = (type: Class) => ClassDecorators;

/** The method that the reflect-metadata package adds to `Reflect`. */
interface ReflectMetadata {
  getMetadata?(name: string, target: unknown, key: string): unknown;
}

function readDecorators(
  type: Class,
  { always = false, strictGroups = false, groups }: ValidatorOptions,
): Decorator[] {
  return getMetadataStorage().getTargetValidationMetadatas(type, "", always, strictGroups, groups);
}

export const hasDecorators = (type: Class): boolean => readDecorators(type, {}).length > 0;

export const getConstraints = (
  decorator: Decorator,
): ReturnType<MetadataStorage["getTargetValidatorConstraints"]> =>
  getMetadataStorage().getTargetValidatorConstraints(decorator.constraintCls);

/** Returns a function that summarizes the decorators of a class. It reads each class only once. */
export function createDecoratorCache(options: ValidatorOptions): GetDecorators {
  const cache = new Map<Class, ClassDecorators>();
  return (type) => {
    if (!cache.has(type)) {
      const active = readDecorators(type, options);
      const nested = active.filter((decorator) => decorator.type === ValidationTypes.NESTED_VALIDATION);
      const nestedKeys = new Set(nested.map((decorator) => decorator.propertyName));
      cache.set(type, {
        active,
        nestedProperties: Array.from(nestedKeys, (key) => describeNestedProperty(type, key, active, options)),
        isAsync: active.some((decorator) => getConstraints(decorator).some((constraint) => constraint.async)),
        isDecorated: hasDecorators(type),
      });
    }
    return cache.get(type)!;
  };
}

function describeNestedProperty(
  type: Class,
  key: string,
  active: readonly Decorator[],
  options: ValidatorOptions,
): NestedProperty {
  const decorators = active.filter((decorator) => decorator.propertyName === key);
  const conditions = decorators
    .filter((decorator) => decorator.type === ValidationTypes.CONDITIONAL_VALIDATION)
    .map((decorator) => decorator.constraints[0] as NestedProperty["shouldValidate"]);
  // The declared type is available only with emitDecoratorMetadata, so the decorators are checked too.
  const declaredType = (Reflect as ReflectMetadata).getMetadata?.("design:type", type.prototype, key);
  const hasCollectionType = declaredType === Array || declaredType === Set || declaredType === Map;
  const hasArrayDecorator = decorators.some(
    ({ each, name = "" }) => each || /^(isArray$|array[A-Z])/.test(name),
  );
  return {
    key,
    isCollection: hasArrayDecorator || hasCollectionType,
    shouldValidate: (owner, value) =>
      !isSkippedByOptions(value, options) && conditions.every((condition) => condition(owner, value)),
  };
}

function isSkippedByOptions(value: unknown, options: ValidatorOptions): boolean | undefined {
  if (value === undefined) return options.skipMissingProperties || options.skipUndefinedProperties;
  if (value === null) return options.skipMissingProperties || options.skipNullProperties;
  return false;
}
