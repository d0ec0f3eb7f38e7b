// Tells the library's types apart by members that only they declare.

import type ts from "typescript";
import { isOurs } from "./identity";
import type { TypeReader } from "./type-reader";

/** Arrays and promises are searched this deep, which also ends the search of a recursive type. */
const MAX_DEPTH = 4;

export const isResult = (type: ts.Type): boolean => isOurs(type.getProperty("~result"));

export const isDomainError = (type: ts.Type): boolean => isOurs(type.getProperty("withCause"));

/** Is this the value `Result`, which has the functions that make results? */
export const isResultClass = (type: ts.Type): boolean => isOurs(type.getProperty("isResult"));

export const isFailure = (types: TypeReader, type: ts.Type): boolean =>
  isResult(type) && types.member(type, "isFailure") === types.checker.getTrueType();

/** Can a value of this type hold a failure: in itself, once awaited, or among its items? */
export function holdsFailure(types: TypeReader, type: ts.Type, depth = 0): boolean {
  if (depth > MAX_DEPTH) return false;
  return types.parts(type).some((part) => {
    if (isResult(part)) return !types.fits(types.member(part, "~error")!, types.checker.getNeverType());
    const inner = contentOf(types, part);
    return inner !== undefined && holdsFailure(types, inner, depth + 1);
  });
}

function contentOf(types: TypeReader, type: ts.Type): ts.Type | undefined {
  if (type.getProperty("then")) return types.awaited(type);
  if (type.getSymbol()?.name === "PromiseFulfilledResult") return types.member(type, "value");
  return types.checker.isArrayType(type) || types.checker.isTupleType(type)
    ? type.getNumberIndexType()
    : undefined;
}
