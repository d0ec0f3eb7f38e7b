import type { TSESLint, TSESTree } from "@typescript-eslint/utils";
import type ts from "typescript";
import { ensureValueImport } from "../syntax/ensure-import";
import {
  findEnclosingFunction,
  findEnclosingTryOrCatch,
  isFunction,
  printMemberAccess,
} from "../syntax/nodes";
import { findDefinition } from "../syntax/variables";
import { getErrorType, isDomainError, isFailure, isResult } from "../types/result-types";
import { TypeReader } from "../types/type-reader";

type MessageId = "error" | "result" | "returnFailure" | "wrap";
type Suggestion = TSESLint.SuggestionReportDescriptor<MessageId>;

export const noThrowDomainError: TSESLint.RuleModule<MessageId> = {
  meta: {
    type: "problem",
    docs: { description: "Disallow throwing a DomainError or a Result, or rejecting with one" },
    hasSuggestions: true,
    schema: [],
    messages: {
      error:
        "A DomainError is not an exception: it has no stack trace, and the compiler cannot track it once it is thrown. " +
        "Return it with `Result.failure`, or wrap it in a `ResultError`.",
      result: "A Result is not an exception. Return it, or call `throwIfFailure()`.",
      returnFailure: "Return it as a failure.",
      wrap: "Wrap it in a `ResultError`.",
    },
  },
  defaultOptions: [],

  create(context) {
    const { sourceCode: source } = context;
    const types = new TypeReader(context);

    /**
     * Returns true if the `throw` can become a `return` of a failure with `errorType`. The function must still
     * compile, and the `return` must not bypass a `catch`.
     */
    function canReturnInstead(statement: TSESTree.ThrowStatement, errorType: ts.Type): boolean {
      const fn = findEnclosingFunction(statement);
      const returnType = fn && !fn.generator && types.getFunctionReturnType(fn);
      const isInTryBlock = findEnclosingTryOrCatch(statement)?.type === "BlockStatement";
      if (!returnType || isInTryBlock) return false;
      const members = types.getUnionMembers(fn.async ? types.getAwaitedType(returnType) : returnType);
      // An inferred return type widens to include the new failure.
      const isInferred = !fn.returnType && !types.getContextualType(fn);
      if (isInferred && members.every(isResult)) return true;
      return members.some(
        (member) => isFailure(types, member) && types.isAssignable(errorType, getErrorType(types, member)),
      );
    }

    /** Suggests fixes if the thrown value is always an error, or always a failure. */
    function createSuggestions(thrown: TSESTree.Node, type: ts.Type): Suggestion[] {
      const members = types.getUnionMembers(type);
      const isError = members.every(isDomainError);
      if (!isError && !members.every((member) => isFailure(types, member))) return [];
      const text = source.getText(thrown);
      const argumentText = thrown.type === "SequenceExpression" ? `(${text})` : text;
      const statement = thrown.parent!;

      const wrapInResultError: TSESLint.ReportFixFunction = (fixer) => {
        const { localName, fixes } = ensureValueImport({ source, types, fixer }, thrown, "ResultError");
        const errorText = isError ? argumentText : printMemberAccess(source, thrown, "error");
        return [...fixes, fixer.replaceText(thrown, `new ${localName}(${errorText})`)];
      };
      const returnAsFailure: TSESLint.ReportFixFunction = (fixer) => {
        const keywordFix = fixer.replaceText(source.getFirstToken(statement)!, "return");
        if (!isError) return keywordFix;
        const { localName, fixes } = ensureValueImport({ source, types, fixer }, thrown, "Result");
        return [...fixes, keywordFix, fixer.replaceText(thrown, `${localName}.failure(${argumentText})`)];
      };

      const errorTypes = isError ? [type] : members.map((member) => getErrorType(types, member));
      const canReturn =
        statement.type === "ThrowStatement" &&
        errorTypes.every((errorType) => canReturnInstead(statement, errorType));
      const wrap: Suggestion = { messageId: "wrap", fix: wrapInResultError };
      return canReturn ? [{ messageId: "returnFailure", fix: returnAsFailure }, wrap] : [wrap];
    }

    function checkThrownValue(node: TSESTree.Node): void {
      // A caught value was thrown somewhere else, and must be rethrown unchanged.
      if (findDefinition(source, node)?.type === "CatchClause") return;
      const type = types.getType(node);
      const members = types.getUnionMembers(type);
      const canBeError = members.some(isDomainError);
      if (!canBeError && !members.some(isResult)) return;
      const messageId = canBeError ? "error" : "result";
      context.report({ node, messageId, suggest: createSuggestions(node, type) });
    }

    /**
     * Returns true for `Promise.reject`, and for the second parameter of the function that is passed to `new
     * Promise`.
     */
    function isRejectFunction(callee: TSESTree.Node): boolean {
      if (callee.type === "MemberExpression") return types.getBuiltInName(callee) === "reject";
      const definition = findDefinition(source, callee);
      if (definition?.type !== "Parameter" || !isFunction(definition.node)) return false;
      const { params, parent } = definition.node;
      return (
        params[1] === definition.name &&
        parent.type === "NewExpression" &&
        types.getBuiltInName(parent.callee) === "PromiseConstructor"
      );
    }

    return {
      ThrowStatement: (node) => checkThrownValue(node.argument),
      CallExpression({ callee, arguments: [reason] }) {
        if (reason && reason.type !== "SpreadElement" && isRejectFunction(callee)) checkThrownValue(reason);
      },
    };
  },
};
