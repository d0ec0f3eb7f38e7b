import type { TSESLint, TSESTree } from "@typescript-eslint/utils";
import { type Drop, findDrop, isPassThroughCall, isVoidCallback } from "../flow/dropped-value";
import { LivenessAnalyzer } from "../flow/liveness";
import { findTapChainStart, isOnlyTapped } from "../flow/tap-chain";
import {
  findEnclosingFunction,
  type FunctionNode,
  getCallWithFirstArgument,
  isFunction,
  skipWrappers,
} from "../syntax/nodes";
import {
  findVariable,
  getReads,
  isVisibleToOtherFiles,
  type Reference,
  type Variable,
} from "../syntax/variables";
import { getLibraryName } from "../types/library-symbols";
import { canContainFailure, isFailure, isResult } from "../types/result-types";
import { TypeReader } from "../types/type-reader";

type MessageId = Drop["kind"] | "unread" | "overwritten" | "bareYield";

/**
 * Built-in functions that are called to change an array or an object. They return results that the caller
 * already had.
 */
const MUTATING_BUILT_INS = new Set([
  // Methods of arrays.
  "copyWithin",
  "fill",
  "pop",
  "reverse",
  "shift",
  "sort",
  "splice",
  // Functions of `Object`.
  "assign",
  "defineProperties",
  "defineProperty",
  "freeze",
  "preventExtensions",
  "seal",
  "setPrototypeOf",
]);

/** The expressions that can refer to a function that is defined elsewhere. */
const FUNCTION_REFERENCE_TYPES = new Set([
  "CallExpression",
  "ChainExpression",
  "Identifier",
  "MemberExpression",
]);

export const mustUseResult: TSESLint.RuleModule<MessageId> = {
  meta: {
    type: "problem",
    docs: { description: "Require a Result that can fail to be handled" },
    schema: [],
    messages: {
      dropped: "This Result can fail, but it is not used. Check it or return it, or discard it with `void`.",
      voidCallback:
        "Nothing reads what this callback returns, so its Result is dropped. " +
        "Handle it in the callback, or discard it with `void`.",
      unread: "`{{name}}` holds a Result that can fail, and is never read. Check it or return it.",
      overwritten:
        "The Result that is stored in `{{name}}` here is never read. Check it before it is replaced.",
      bareYield: "A bare `yield` does not unwrap a Result. Write `yield*`.",
    },
  },
  defaultOptions: [],

  create(context) {
    const types = new TypeReader(context);
    const liveness = new LivenessAnalyzer();
    const reportedNodes = new Set<TSESTree.Node>();
    const yields: TSESTree.YieldExpression[] = [];
    const canFail = (node: TSESTree.Node): boolean => canContainFailure(types, types.getType(node));

    function reportOnce(node: TSESTree.Node, messageId: MessageId, data?: { name: string }): void {
      if (reportedNodes.has(node)) return;
      reportedNodes.add(node);
      context.report({ node, messageId, ...(data && { data }) });
    }

    /** Reports an expression that can fail if its value is dropped. */
    function checkExpression(node: TSESTree.Node): void {
      const drop = findDrop(types, node);
      if (!drop || !canFail(node)) return;
      if (node.type === "CallExpression") {
        if (isPassThroughCall(types, node)) return;
        if (MUTATING_BUILT_INS.has(types.getBuiltInName(node.callee) ?? "")) return;
        if (tapsResultUsedElsewhere(node)) return;
      }
      reportOnce(drop.node, drop.kind);
    }

    const getReadsOtherThanTaps = (variable: Variable): Reference[] =>
      getReads(variable).filter(({ identifier }) => !isOnlyTapped(types, identifier));

    /**
     * Returns true for a chain of tap calls on a field, or on a variable that has another use. `checkVariable` checks
     * that other use.
     */
    function tapsResultUsedElsewhere(call: TSESTree.CallExpression): boolean {
      const start = findTapChainStart(types, call);
      if (!start) return false;
      if (start.type !== "Identifier") return true;
      const variable = findVariable(context.sourceCode, start, start.name);
      return !!variable && (isVisibleToOtherFiles(variable) || getReadsOtherThanTaps(variable).length > 0);
    }

    /**
     * Checks a callback like `save` in `users.forEach(save)`. An inline callback is reported at its `return`
     * instead.
     */
    function checkCallbackReference(node: TSESTree.Node): void {
      if (!FUNCTION_REFERENCE_TYPES.has(node.type)) return;
      const returnTypes = types.getCallReturnTypes(types.getType(node));
      const canReturnFailure =
        returnTypes.length > 0 && returnTypes.every((type) => canContainFailure(types, type));
      if (canReturnFailure && isVoidCallback(types, node)) reportOnce(node, "voidCallback");
    }

    function checkVariable(variable: Variable): void {
      if (isVisibleToOtherFiles(variable)) return;
      const readsOtherThanTaps = getReadsOtherThanTaps(variable);
      // If the variable is only tapped, the tap call is reported, so the variable must not also be reported as unread.
      const reads = readsOtherThanTaps.length > 0 ? readsOtherThanTaps : getReads(variable);
      const readNodes = reads.map(({ identifier }) => identifier);
      if (readNodes.every((node) => findDrop(types, node))) readNodes.forEach(checkExpression);
      for (const reference of variable.references) checkWrite(variable, reference, reads);
    }

    /** Reports a reference that stores a result which can fail, if none of `reads` can see that result. */
    function checkWrite(variable: Variable, write: Reference, reads: Reference[]): void {
      const { identifier, writeExpr } = write;
      if (!writeExpr || isParameterDefaultOrRestSibling(identifier)) return;
      if (liveness.canBeRead(variable, write, reads)) return;
      const { parent } = identifier;
      // The value of the assignment itself may be used, as in `return (cached ??= load())`.
      if (parent.type === "AssignmentExpression" && !findDrop(types, parent)) return;

      // In a destructuring or a loop, the variable gets only a part of `writeExpr`.
      const storesWholeValue =
        parent.type === "AssignmentExpression" || ("init" in parent && parent.init === writeExpr);
      const type = types.getType(storesWholeValue ? writeExpr : identifier);
      // A variable that is initialized with a failure uses it as a default, which is meant to be overwritten.
      const isDefaultValue = reads.length > 0 && write.init && isFailure(types, type);
      if (isDefaultValue || !canContainFailure(types, type)) return;
      reportOnce(identifier, reads.length > 0 ? "overwritten" : "unread", { name: identifier.name });
    }

    /** Reports a `yield` that should be `yield*`. */
    function checkYield(node: TSESTree.YieldExpression): void {
      if (node.delegate || !node.argument || !canFail(skipWrappers(node.argument))) return;
      if (isResultGenerator(findEnclosingFunction(node)!)) context.report({ node, messageId: "bareYield" });
    }

    /**
     * Returns true for a generator that is passed to `gen` or `fn`, or that unwraps a result with `yield*`. Any other
     * generator may yield results to the code that iterates it.
     */
    function isResultGenerator(generator: FunctionNode): boolean {
      const call = getCallWithFirstArgument(generator);
      const calleeName = call && getLibraryName(types.getType(call.callee));
      if (calleeName === "gen" || calleeName === "fn") return true;
      return yields.some(
        ({ delegate, argument }) =>
          delegate &&
          findEnclosingFunction(argument) === generator &&
          types.getUnionMembers(types.getAwaitedType(types.getType(argument))).some(isResult),
      );
    }

    return {
      ...(liveness.listeners as TSESLint.RuleListener),
      "CallExpression, NewExpression"(node: TSESTree.CallExpression | TSESTree.NewExpression) {
        checkExpression(node);
        node.arguments.forEach(checkCallbackReference);
      },
      TaggedTemplateExpression: checkExpression,
      "ObjectExpression > Property": (node: TSESTree.Property) => checkCallbackReference(node.value),
      JSXExpressionContainer: (node) => checkCallbackReference(node.expression),
      YieldExpression: (node) => void yields.push(node),
      "Program:exit"() {
        for (const scope of context.sourceCode.scopeManager?.scopes ?? [])
          scope.variables.forEach(checkVariable);
        yields.forEach(checkYield);
      },
    };
  },
};

/** Returns true for a parameter with a default value, and for a name that may only keep a field out of `...rest`. */
function isParameterDefaultOrRestSibling({ parent }: TSESTree.Identifier | TSESTree.JSXIdentifier): boolean {
  if (parent.type === "AssignmentPattern")
    return isFunction(parent.parent) || parent.parent.type === "TSParameterProperty";
  return parent.parent?.type === "ObjectPattern" && parent.parent.properties.at(-1)?.type === "RestElement";
}
