import type { TSESLint, TSESTree } from "@typescript-eslint/utils";
import type ts from "typescript";
import { isGlobalBoolean, listenForConditions, takesPredicate } from "../flow/conditions";
import { isFunction, printMemberAccess, skipWrappers } from "../syntax/nodes";
import { findConstDeclarator } from "../syntax/variables";
import { isResult } from "../types/result-types";
import { TypeReader } from "../types/type-reader";

type MessageId = "always" | "pending" | "predicate" | "useIsSuccess";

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

    /** Reports a condition that is a result. If its value is used too, no fix is suggested, as that would change it. */
    function checkCondition(node: TSESTree.Node, isValueUsed: boolean): void {
      if (!isAlwaysResult(types.getType(node)) || mayBeMissingElement(node)) return;
      const isPending = !types.getUnionMembers(types.getType(node)).every(isResult);
      const fix: TSESLint.ReportFixFunction = (fixer) =>
        fixer.replaceText(node, printMemberAccess(source, node, "isSuccess"));
      const suggest = isPending || isValueUsed ? [] : [{ messageId: "useIsSuccess" as const, fix }];
      context.report({ node, messageId: isPending ? "pending" : "always", suggest });
    }

    /** Checks a predicate that is passed by name or is async. What any other predicate returns is a condition. */
    function checkPredicate(call: TSESTree.CallExpression, predicate: TSESTree.Node): void {
      if (isFunction(predicate) && !predicate.async) return;
      // In `results.filter(Boolean)`, the elements themselves are tested.
      const testedTypes = isGlobalBoolean(types, predicate)
        ? getElementTypes((call.callee as TSESTree.MemberExpression).object)
        : types.getCallReturnTypes(types.getType(predicate));
      if (testedTypes.length > 0 && testedTypes.every(isAlwaysResult))
        context.report({ node: predicate, messageId: "predicate" });
    }

    const getElementTypes = (array: TSESTree.Node): ts.Type[] =>
      types.getUnionMembers(types.getType(array)).flatMap((type) => type.getNumberIndexType() ?? []);

    return {
      ...listenForConditions(types, checkCondition),
      "CallExpression[callee.type='MemberExpression']"(node: TSESTree.CallExpression) {
        const [predicate] = node.arguments;
        if (predicate && predicate.type !== "SpreadElement" && takesPredicate(types, node))
          checkPredicate(node, predicate);
      },
    };
  },
};
