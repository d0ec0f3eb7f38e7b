import type { TSESLint, TSESTree } from "@typescript-eslint/utils";
import type ts from "typescript";
import { listenForConditions } from "../flow/conditions";
import { getKeyName, skipWrappers } from "../syntax/nodes";
import { findVariable } from "../syntax/variables";
import { isLibrarySymbol } from "../types/library-symbols";
import { isDomainError, isResult } from "../types/result-types";
import { TypeReader } from "../types/type-reader";

type MessageId = "alwaysPresent" | "neverInstance" | "useMember";

const EQUALITY_OPERATORS = new Set(["==", "===", "!=", "!=="]);

export const noConstantErrorCheck: TSESLint.RuleModule<MessageId> = {
  meta: {
    type: "problem",
    docs: { description: "Disallow checks of an error that always have the same outcome" },
    hasSuggestions: true,
    schema: [],
    messages: {
      alwaysPresent:
        "Every Result has an `error`: that of a success is `DomainError.None`, which is truthy. " +
        "Test `isFailure` or `isSuccess`.",
      neverInstance:
        "A DomainError is never an instance of `{{name}}`, so this is always false. " +
        "Use `error.is(…)` with a catalog entry, or test `error.cause`.",
      useMember: "Test `{{member}}`.",
    },
  },
  defaultOptions: [],

  create(context) {
    const { sourceCode: source } = context;
    const types = new TypeReader(context);

    /** Returns true if every value of the node passes the test, apart from `null` and `undefined`. */
    const isAlways = (node: TSESTree.Node, test: (type: ts.Type) => boolean): boolean =>
      types.getUnionMembers(types.getType(node).getNonNullableType()).every(test);

    /** Returns the member expression if the node is `result.error`. */
    function findErrorAccess(expression: TSESTree.Node): TSESTree.MemberExpression | undefined {
      const node = skipWrappers(expression);
      const readsError = node.type === "MemberExpression" && getKeyName(node) === "error";
      return readsError && isAlways(node.object, isResult) ? node : undefined;
    }

    /** Returns true for a variable that gets `result.error` where it is declared, and is never assigned again. */
    function isErrorVariable(node: TSESTree.Node): boolean {
      const variable = node.type === "Identifier" ? findVariable(source, node, node.name) : undefined;
      if (variable?.references.some((reference) => reference.isWrite() && !reference.init)) return false;
      const declaration = variable?.identifiers[0]?.parent;
      if (declaration?.type === "Property")
        return getKeyName(declaration) === "error" && isAlways(declaration.parent, isResult);
      // `const error = cached?.error` can be undefined, and a test of it may be there to narrow the type.
      const init = declaration?.type === "VariableDeclarator" ? declaration.init : null;
      return init?.type === "MemberExpression" && findErrorAccess(init) !== undefined;
    }

    /** Reports `check` if `tested` is a result's error. `member` is what to test instead, if that is known. */
    function checkPresenceTest(check: TSESTree.Node, tested: TSESTree.Node, member?: string): void {
      const access = findErrorAccess(tested);
      if (!access && !isErrorVariable(skipWrappers(tested))) return;
      const suggest = access && member && !access.computed ? [suggestMember(check, access, member)] : [];
      context.report({ node: check, messageId: "alwaysPresent", suggest });
    }

    function suggestMember(
      check: TSESTree.Node,
      access: TSESTree.MemberExpression,
      member: string,
    ): TSESLint.SuggestionReportDescriptor<MessageId> {
      const resultAndDot = source.text.slice(access.range[0], access.property.range[0]);
      return {
        messageId: "useMember",
        data: { member },
        fix: (fixer) => fixer.replaceText(check, resultAndDot + member),
      };
    }

    function checkComparison(node: TSESTree.BinaryExpression): void {
      const tested = isNullish(node.right) ? node.left : isNullish(node.left) ? node.right : undefined;
      if (!tested) return;
      const member = node.operator.startsWith("!") ? "isFailure" : "isSuccess";
      // With `cached?.error === undefined`, a missing result passes the test, but would not pass `cached?.isSuccess`.
      checkPresenceTest(node, tested, tested.type === "ChainExpression" ? undefined : member);
    }

    /** Returns true for a class that no `DomainError` can be an instance of. */
    function isUnrelatedClass(type: ts.Type): boolean {
      const hasOwnTest = type
        .getProperties()
        .some((member) => member.name.startsWith("__@hasInstance") && !isLibrarySymbol(member));
      const instance = types.getPropertyType(type, "prototype");
      // A constructor type such as `new () => T` has `any` as its prototype, which has no symbol.
      if (hasOwnTest || !instance?.getSymbol()) return false;
      return instance.getSymbol()?.name !== "Object" && !isDomainError(instance);
    }

    return {
      ...listenForConditions(types, (node, isValueUsed) =>
        checkPresenceTest(node, node, isValueUsed ? undefined : "isFailure"),
      ),
      // In `firstFailure?.error ?? other`, it is the result that can be missing.
      "LogicalExpression[operator='??'][left.type!='ChainExpression']": ({
        left,
      }: TSESTree.LogicalExpression) => checkPresenceTest(left, left),
      BinaryExpression(node) {
        if (EQUALITY_OPERATORS.has(node.operator)) checkComparison(node);
        if (node.operator !== "instanceof") return;
        if (isAlways(node.left, isDomainError) && isAlways(node.right, isUnrelatedClass))
          context.report({ node, messageId: "neverInstance", data: { name: source.getText(node.right) } });
      },
    };
  },
};

const isNullish = (node: TSESTree.Node): boolean =>
  (node.type === "Identifier" && node.name === "undefined") ||
  (node.type === "Literal" && node.raw === "null");
