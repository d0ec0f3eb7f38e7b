import type { TSESLint, TSESTree } from "@typescript-eslint/utils";
import type ts from "typescript";
import { memberAccess } from "../syntax/member-access";
import { callTaking, enclosingFunction, isFunction, unwrap } from "../syntax/nesting";
import { constantOf } from "../syntax/variables";
import { isResult } from "../types/result-kinds";
import { TypeReader } from "../types/type-reader";

type Message = "always" | "pending" | "predicate" | "useIsSuccess";

const TAKES_PREDICATE = /^(every|filter|find|findIndex|findLast|findLastIndex|some)$/;

export const noResultAsCondition: TSESLint.RuleModule<Message> = {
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
    const checked = new Set<TSESTree.Node>();
    const isAlwaysResult = (type: ts.Type): boolean =>
      types.parts(type).every((part) => types.parts(types.awaited(part)).every(isResult));

    /** Without `noUncheckedIndexedAccess`, the type of `results[0]` hides that it can be `undefined`. */
    function mayBeMissing(given: TSESTree.Node, followed = false): boolean {
      if (types.program.getCompilerOptions().noUncheckedIndexedAccess) return false;
      const node = unwrap(given);
      if (node.type === "AwaitExpression") return mayBeMissing(node.argument, followed);
      if (node.type === "MemberExpression") {
        if (node.computed) return true;
        return (
          node.property.type === "Identifier" &&
          !types
            .parts(types.of(node.object).getNonNullableType())
            .some((part) => part.getProperty(source.getText(node.property)))
        );
      }
      const constant = followed ? undefined : constantOf(source, node);
      if (!constant?.init) return false;
      if (constant.id.type === "ArrayPattern") return types.checker.isArrayType(types.of(constant.init));
      return mayBeMissing(constant.init, true);
    }

    /** `isBoolean` says that only the truth of `node` is used, so a suggestion can change its value. */
    function check(node: TSESTree.Node | null, isBoolean = true): void {
      if (!node || checked.has(node)) return;
      checked.add(node);
      if (node.type === "LogicalExpression" && node.operator !== "??") {
        check(node.left, isBoolean);
        check(node.right, isBoolean);
      } else if (node.type === "ConditionalExpression") {
        check(node.consequent, isBoolean);
        check(node.alternate, isBoolean);
      } else if (isAlwaysResult(types.of(node)) && !mayBeMissing(node)) {
        const isSettled = types.parts(types.of(node)).every(isResult);
        const fix: TSESLint.ReportFixFunction = (fixer) =>
          fixer.replaceText(node, memberAccess(source, node, "isSuccess"));
        const suggest = isSettled && isBoolean ? [{ messageId: "useIsSuccess" as const, fix }] : [];
        context.report({ node, messageId: isSettled ? "always" : "pending", suggest });
      }
    }

    const takesPredicate = (call: TSESTree.CallExpression | undefined): boolean =>
      call?.callee.type === "MemberExpression" && TAKES_PREDICATE.test(types.builtInName(call.callee) ?? "");

    const isBooleanFunction = (node: TSESTree.Node): boolean =>
      node.type === "Identifier" && node.name === "Boolean" && types.builtInName(node) !== undefined;

    function checkReturned(node: TSESTree.Node | null): void {
      const fn = node && enclosingFunction(node);
      if (fn && !fn.async && takesPredicate(callTaking(fn))) check(node);
    }

    /** A predicate that is passed by name, or an async one. */
    function checkPredicate({ callee }: TSESTree.CallExpression, node: TSESTree.Node): void {
      if (isFunction(node) && !node.async) return;
      const tested = isBooleanFunction(node)
        ? types
            .parts(types.of((callee as TSESTree.MemberExpression).object))
            .flatMap((list) => list.getNumberIndexType() ?? [])
        : types.returns(types.of(node));
      if (tested.length > 0 && tested.every(isAlwaysResult)) context.report({ node, messageId: "predicate" });
    }

    /** Is this `assert(condition)`, or another function that `asserts` the truth of its first argument? */
    function assertsTruth(call: TSESTree.CallExpression): boolean {
      const signature = call.parent.type === "ExpressionStatement" ? types.signatureOf(call) : undefined;
      const predicate = signature && types.checker.getTypePredicateOfSignature(signature);
      return predicate?.parameterIndex === 0 && predicate.type === undefined;
    }

    return {
      "IfStatement, WhileStatement, DoWhileStatement, ForStatement, ConditionalExpression": (node: {
        test: TSESTree.Node | null;
      }) => check(node.test),
      "UnaryExpression[operator='!']": (node: TSESTree.UnaryExpression) => check(node.argument),
      "LogicalExpression[operator!='??']": (node: TSESTree.LogicalExpression) => check(node.left, false),
      "ArrowFunctionExpression[expression=true]": (node: TSESTree.ArrowFunctionExpression) =>
        checkReturned(node.body),
      ReturnStatement: (node) => checkReturned(node.argument),
      CallExpression(node) {
        const [first] = node.arguments;
        if (!first || first.type === "SpreadElement") return;
        if (takesPredicate(node)) checkPredicate(node, first);
        else if (isBooleanFunction(node.callee) || assertsTruth(node)) check(first);
      },
    };
  },
};
