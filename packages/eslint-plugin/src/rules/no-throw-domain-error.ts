import type { TSESLint, TSESTree } from "@typescript-eslint/utils";
import type ts from "typescript";
import { importValue } from "../syntax/import-value";
import { memberAccess } from "../syntax/member-access";
import { enclosingFunction, enclosingTryPart, isFunction } from "../syntax/nesting";
import { variableAt } from "../syntax/variables";
import { isDomainError, isFailure, isResult } from "../types/result-kinds";
import { TypeReader } from "../types/type-reader";

type Message = "error" | "result" | "returnFailure" | "wrap";

export const noThrowDomainError: TSESLint.RuleModule<Message> = {
  meta: {
    type: "problem",
    docs: { description: "Disallow throwing a DomainError or a Result, or rejecting with one" },
    hasSuggestions: true,
    schema: [],
    messages: {
      error:
        "A DomainError is not an exception: it has no stack, and once thrown it is in no type. " +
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
    const definitionOf = (node: TSESTree.Node): TSESLint.Scope.Definition | undefined =>
      node.type === "Identifier" ? variableAt(source, node, node.name)?.defs[0] : undefined;

    /** Would the function around `statement` still compile, and skip no `catch`, if it returned `error`? */
    function canReturn(statement: TSESTree.ThrowStatement, error: ts.Type): boolean {
      const fn = enclosingFunction(statement);
      const declared = fn && !fn.generator && types.returnedBy(fn);
      if (!declared || enclosingTryPart(statement)?.type === "BlockStatement") return false;
      const returned = types.parts(fn.async ? types.awaited(declared) : declared);
      const accepts = (part: ts.Type): boolean =>
        isFailure(types, part) && types.fits(error, types.member(part, "~error")!);
      const canWiden = !fn.returnType && !types.expected(fn) && returned.every(isResult);
      return canWiden || returned.some(accepts);
    }

    function suggestions(node: TSESTree.Node, type: ts.Type): TSESLint.SuggestionReportDescriptor<Message>[] {
      const isError = types.parts(type).every(isDomainError);
      if (!isError && !types.parts(type).every((part) => isFailure(types, part))) return [];
      const text = node.type === "SequenceExpression" ? `(${source.getText(node)})` : source.getText(node);

      const wrap: TSESLint.ReportFixFunction = (fixer) => {
        const { local, fixes } = importValue({ source, types, fixer }, node, "ResultError");
        const error = isError ? text : memberAccess(source, node, "error");
        return [...fixes, fixer.replaceText(node, `new ${local}(${error})`)];
      };
      const statement = node.parent!;
      const returnFailure: TSESLint.ReportFixFunction = (fixer) => {
        const keyword = fixer.replaceText(source.getFirstToken(statement)!, "return");
        if (!isError) return keyword;
        const { local, fixes } = importValue({ source, types, fixer }, node, "Result");
        return [...fixes, keyword, fixer.replaceText(node, `${local}.failure(${text})`)];
      };

      const errors = isError ? [type] : types.parts(type).map((part) => types.member(part, "~error")!);
      const returns =
        statement.type === "ThrowStatement" && errors.every((each) => canReturn(statement, each));
      return [
        ...(returns ? [{ messageId: "returnFailure" as const, fix: returnFailure }] : []),
        { messageId: "wrap", fix: wrap },
      ];
    }

    function check(node: TSESTree.Node): void {
      // What was caught was thrown elsewhere, and must go on as it came.
      if (definitionOf(node)?.type === "CatchClause") return;
      const type = types.of(node);
      const parts = types.parts(type);
      const messageId = parts.some(isDomainError) ? "error" : parts.some(isResult) ? "result" : undefined;
      if (messageId) context.report({ node, messageId, suggest: suggestions(node, type) });
    }

    /** Is this `Promise.reject`, or the second parameter of the function given to `new Promise`? */
    function rejects(callee: TSESTree.Node): boolean {
      if (callee.type === "MemberExpression") return types.builtInName(callee) === "reject";
      const definition = definitionOf(callee);
      if (definition?.type !== "Parameter" || !isFunction(definition.node)) return false;
      const { params, parent } = definition.node;
      return (
        params[1] === definition.name &&
        parent.type === "NewExpression" &&
        types.builtInName(parent.callee) === "PromiseConstructor"
      );
    }

    return {
      ThrowStatement: (node) => check(node.argument),
      CallExpression({ callee, arguments: [reason] }) {
        if (reason && reason.type !== "SpreadElement" && rejects(callee)) check(reason);
      },
    };
  },
};
