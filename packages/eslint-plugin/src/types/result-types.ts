// Recognizes Resultant's types. Each is identified by a member that no other type of the library has.

import type ts from "typescript";
import { findThirdPartyPackage, isLibrarySymbol } from "./library-symbols";
import type { TypeReader } from "./type-reader";

/** How deep nested arrays and promises are searched. The limit also ends the search of a recursive type. */
const MAX_DEPTH = 4;

/** The second name of each phantom member is the one that earlier releases use. */
export const isResult = (type: ts.Type): boolean =>
  isLibrarySymbol(type.getProperty(" ~resultMark") ?? type.getProperty("~result"));

export const isDomainError = (type: ts.Type): boolean => isLibrarySymbol(type.getProperty("withCause"));

/** Returns true for the type of the value `Result`, which has functions such as `Result.success`. */
export const isResultClass = (type: ts.Type): boolean => isLibrarySymbol(type.getProperty("isResult"));

export const isFailure = (types: TypeReader, type: ts.Type): boolean =>
  isResult(type) && types.getPropertyType(type, "isFailure") === types.checker.getTrueType();

/** Returns the error type of a type for which `isResult` is true. */
export const getErrorType = (types: TypeReader, resultType: ts.Type): ts.Type =>
  (types.getPropertyType(resultType, " ~errorType") ?? types.getPropertyType(resultType, "~error"))!;

/** Returns true if a value of this type can be a failure, or can contain one as a promise or an array does. */
export function canContainFailure(types: TypeReader, type: ts.Type, depth = 0): boolean {
  if (depth > MAX_DEPTH) return false;
  return types.getUnionMembers(type).some((member) => {
    if (isResult(member))
      return !types.isAssignable(getErrorType(types, member), types.checker.getNeverType());
    const contained = getContainedType(types, member);
    return contained !== undefined && canContainFailure(types, contained, depth + 1);
  });
}

/**
 * Returns true if a field of an object, or an item of an array, can contain a failure, at any level or in a promise.
 * It looks only at the fields that the app declares, and not into an object that has its own `toJSON`.
 */
export function hasFieldWithFailure(types: TypeReader, type: ts.Type, depth = 0): boolean {
  if (depth > MAX_DEPTH) return false;
  return types.getUnionMembers(type).some((member) => {
    const contained = getContainedType(types, member);
    if (contained && isArray(types, member) && canContainFailure(types, contained)) return true;
    if (contained) return hasFieldWithFailure(types, contained, depth + 1);
    if (member.getProperty("toJSON")) return false;
    return member.getProperties().some((field) => {
      if (findThirdPartyPackage(field) || isLibrarySymbol(field) || field.name.startsWith("#")) return false;
      const fieldType = types.checker.getTypeOfSymbol(field);
      return canContainFailure(types, fieldType) || hasFieldWithFailure(types, fieldType, depth + 1);
    });
  });
}

/** Returns the type inside a promise, an item of `Promise.allSettled`, an array or a tuple. */
function getContainedType(types: TypeReader, type: ts.Type): ts.Type | undefined {
  if (type.getProperty("then")) return types.getAwaitedType(type);
  if (type.getSymbol()?.name === "PromiseFulfilledResult") return types.getPropertyType(type, "value");
  return isArray(types, type) ? type.getNumberIndexType() : undefined;
}

const isArray = ({ checker }: TypeReader, type: ts.Type): boolean =>
  checker.isArrayType(type) || checker.isTupleType(type);
