// `tap` and `tapError` give back the result that they were called on, so what they give may be dropped while that
// result is still at hand.

import type { TSESTree } from "@typescript-eslint/utils";
import { isWrapper, unwrap } from "../syntax/nesting";
import type { TypeReader } from "../types/type-reader";
import { lossOf } from "./destination";

/** What a call of `tap` or `tapError` is called on. */
function tapped(types: TypeReader, node: TSESTree.Node | undefined): TSESTree.Node | undefined {
  if (node?.type !== "CallExpression" || node.callee.type !== "MemberExpression") return undefined;
  const isTap = /^tap(Error|Async)?$/.test(types.ourMethodName(node.callee) ?? "");
  return isTap ? node.callee.object : undefined;
}

/** The variable or field that a chain of nothing but side effects starts from. */
export function subjectOf(types: TypeReader, call: TSESTree.Node): TSESTree.Node | undefined {
  let subject = tapped(types, call);
  while (subject && (subject = unwrap(subject)).type === "AwaitExpression") subject = subject.argument;
  if (!subject || subject.type === "Identifier" || isField(subject)) return subject;
  return subjectOf(types, subject);
}

function isField(node: TSESTree.Node): boolean {
  if (node.type !== "MemberExpression") return false;
  const holder = unwrap(node.object);
  return holder.type === "ThisExpression" || holder.type === "Identifier" || isField(holder);
}

/** Is a value read here only for such a chain, whose end is dropped? */
export function isOnlyTapped(types: TypeReader, read: TSESTree.Node): boolean {
  let node = read;
  while (isWrapper(node.parent!) || node.parent!.type === "AwaitExpression") node = node.parent!;
  const call = node.parent!.parent;
  return tapped(types, call) === node && (!!lossOf(types, call!) || isOnlyTapped(types, call!));
}
