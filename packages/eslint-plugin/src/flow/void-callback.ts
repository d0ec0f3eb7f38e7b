import type { TSESTree } from "@typescript-eslint/utils";
import type { TypeReader } from "../types/type-reader";

/** These ignore what their callback returns, though their types say `any` or `unknown`. */
const IGNORING = new Set(["addEventListener", "finally", "setInterval", "setTimeout"]);

/** Is this function given to something that ignores what it returns? */
export function isVoidCallback(types: TypeReader, fn: TSESTree.Node): boolean {
  const { parent } = fn;
  if (parent?.type === "CallExpression" && parent.callee !== fn) {
    const name = types.builtInName(parent.callee) ?? types.ourMethodName(parent.callee);
    if (name !== undefined && IGNORING.has(name)) return true;
  }
  const expected = types.expected(fn);
  const returns = expected ? types.returns(expected) : [];
  return returns.length > 0 && returns.every((type) => type === types.checker.getVoidType());
}
