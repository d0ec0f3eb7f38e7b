import type { TSESLint, TSESTree } from "@typescript-eslint/utils";
import type ts from "typescript";
import {
  findEnclosingFunction,
  getCallWithFirstArgument,
  isFunction,
  printMemberAccess,
  skipWrappers,
} from "../syntax/nodes";
import { findConstDeclarator } from "../syntax/variables";
import { isResult } from "../types/result-types";
import { TypeReader } from "../types/type-reader";

type MessageId = "always" | "pending" | "predicate" | "useIsSuccess";

const METHODS_WITH_PREDICATE = new Set([
  "every",
  "filter",
  "find",
  "findIndex",
  "findLast",
  "findLastIndex",
  "some",
]);

export const noResultAsCondition: TSESLint.RuleModule<MessageId> = {
  meta: {
    type: "problem",
    docs: { description: "Disallow a Result as a condition, where it is always true" },
    hasSuggestions: true,
    schema: [],
    messages: {
      always: "A Result is always truthy, even a failure. Test `isSuccess` or `isFailure`.",
      pending: "A pending Result is always truthy. Await it, then test `isSuccess` or `isFailure`.",
      predicate: "This predicate tests a Result, which is always truthy. Test `isSuccess` or `isFailure`.",
      useIsSuccess: "Test `isSuccess`.",
    },
  },
  defaultOptions: [],

  create(context) {
    const { sourceCode: source } = context;
    const types = new TypeReader(context);
    const checkedNodes = new Set<TSESTree.Node>();

    /** Returns true if every value of the type is a result, or a promise of a result. */
    const isAlwaysResult = (type: ts.Type): boolean =>
      types
        .getUnionMembers(type)
        .every((member) => types.getUnionMembers(types.getAwaitedType(member)).every(isResult));

    /**
     * Returns true if the expression can be `undefined` although its type does not say so, as `results[0]` can without
     * `noUncheckedIndexedAccess`. It looks through at most one constant.
     */
    function mayBeMissingElement(expression: TSESTree.Node, followConstant = true): boolean {
      if (types.program.getCompilerOptions().noUncheckedIndexedAccess) return false;
      const node = skipWrappers(expression);
      if (node.type === "AwaitExpression") return mayBeMissingElement(node.argument, followConstant);
      if (node.type === "MemberExpression") return node.computed || readsIndexSignature(node);
      const declarator = followConstant ? findConstDeclarator(source, node) : undefined;
      if (!declarator?.init) return false;
      if (declarator.id.type === "ArrayPattern")
        return types.checker.isArrayType(types.getType(declarator.init));
      return mayBeMissingElement(declarator.init, false);
    }

    /** Returns true for `object.name` if the type of `object` declares no such property. */
    function readsIndexSignature({ object, property }: TSESTree.MemberExpression): boolean {
      if (property.type !== "Identifier") return false;
      const objectTypes = types.getUnionMembers(types.getType(object).getNonNullableType());
      return !objectTypes.some((type) => type.getProperty(source.getText(property)));
    }

    /**
     * Reports a condition that is a result. `isValueUsed` is true if the code uses the value as well as its
     * truthiness, as in `result && other`. Then no fix is suggested, because the fix would change that value.
     */
    function checkCondition(node: TSESTree.Node | null, { isValueUsed = false } = {}): void {
      if (!node || checkedNodes.has(node)) return;
      checkedNodes.add(node);
      if (node.type === "LogicalExpression" && node.operator !== "??") {
        checkCondition(node.left, { isValueUsed });
        checkCondition(node.right, { isValueUsed });
      } else if (node.type === "ConditionalExpression") {
        checkCondition(node.consequent, { isValueUsed });
        checkCondition(node.alternate, { isValueUsed });
      } else if (isAlwaysResult(types.getType(node)) && !mayBeMissingElement(node)) {
        const isPending = !types.getUnionMembers(types.getType(node)).every(isResult);
        const fix: TSESLint.ReportFixFunction = (fixer) =>
          fixer.replaceText(node, printMemberAccess(source, node, "isSuccess"));
        const suggest = isPending || isValueUsed ? [] : [{ messageId: "useIsSuccess" as const, fix }];
        context.report({ node, messageId: isPending ? "pending" : "always", suggest });
      }
    }

    const takesPredicate = (call: TSESTree.CallExpression | undefined): boolean =>
      call?.callee.type === "MemberExpression" &&
      METHODS_WITH_PREDICATE.has(types.getBuiltInName(call.callee) ?? "");

    const isGlobalBoolean = (node: TSESTree.Node): boolean =>
      node.type === "Identifier" && node.name === "Boolean" && types.getBuiltInName(node) !== undefined;

    /** Checks a returned value as a condition, if the function is an inline predicate that is not async. */
    function checkReturnedValue(node: TSESTree.Node | null): void {
      const fn = node && findEnclosingFunction(node);
      if (fn && !fn.async && takesPredicate(getCallWithFirstArgument(fn))) checkCondition(node);
    }

    /** Checks a predicate that is passed by name or is async. `checkReturnedValue` checks the others. */
    function checkPredicate(call: TSESTree.CallExpression, predicate: TSESTree.Node): void {
      if (isFunction(predicate) && !predicate.async) return;
      // In `results.filter(Boolean)`, the elements themselves are tested.
      const testedTypes = isGlobalBoolean(predicate)
        ? getElementTypes((call.callee as TSESTree.MemberExpression).object)
        : types.getCallReturnTypes(types.getType(predicate));
      if (testedTypes.length > 0 && testedTypes.every(isAlwaysResult))
        context.report({ node: predicate, messageId: "predicate" });
    }

    const getElementTypes = (array: TSESTree.Node): ts.Type[] =>
      types.getUnionMembers(types.getType(array)).flatMap((type) => type.getNumberIndexType() ?? []);

    /**
     * Returns true for `assert(condition)`, and for any other function that `asserts` that its first argument
     * is truthy.
     */
    function isAssertCall(call: TSESTree.CallExpression): boolean {
      if (call.parent.type !== "ExpressionStatement") return false;
      const signature = types.getResolvedSignature(call);
      const predicate = signature && types.checker.getTypePredicateOfSignature(signature);
      return predicate?.parameterIndex === 0 && predicate.type === undefined;
    }

    return {
      "IfStatement, WhileStatement, DoWhileStatement, ForStatement, ConditionalExpression": (node: {
        test: TSESTree.Node | null;
      }) => checkCondition(node.test),
      "UnaryExpression[operator='!']": (node: TSESTree.UnaryExpression) => checkCondition(node.argument),
      "LogicalExpression[operator!='??']": (node: TSESTree.LogicalExpression) =>
        checkCondition(node.left, { isValueUsed: true }),
      "ArrowFunctionExpression[expression=true]": (node: TSESTree.ArrowFunctionExpression) =>
        checkReturnedValue(node.body),
      ReturnStatement: (node) => checkReturnedValue(node.argument),
      CallExpression(node) {
        const [firstArgument] = node.arguments;
        if (!firstArgument || firstArgument.type === "SpreadElement") return;
        if (takesPredicate(node)) checkPredicate(node, firstArgument);
        else if (isGlobalBoolean(node.callee) || isAssertCall(node)) checkCondition(firstArgument);
      },
    };
  },
};
