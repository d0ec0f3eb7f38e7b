// Finds the results that can fail in a returned expression. It looks at the parts of the expression, and not only at
// its type, because one `any` in `user || Result.unauthorized()` makes the whole type `any`.

import type { TSESLint, TSESTree } from "@typescript-eslint/utils";
import { containsNode, getKeyName, isWrapper } from "../syntax/nodes";
import { findVariable } from "../syntax/variables";
import { findThirdPartyPackage } from "../types/library-symbols";
import { canContainFailure, hasFieldWithFailure } from "../types/result-types";
import type { TypeReader } from "../types/type-reader";

/** The functions that make a response of their first argument, such as `c.json` and React Router's `data`. */
const RESPONSE_FUNCTIONS = new Set(["data", "json", "send"]);

export class ReturnedResultFinder {
  constructor(
    private readonly source: Readonly<TSESLint.SourceCode>,
    private readonly types: TypeReader,
  ) {}

  /** Returns the parts of the expression that are results which can fail. */
  findResults(expression: TSESTree.Node): TSESTree.Node[] {
    return getBranches(expression).flatMap((node) => {
      if (this.isCheckedEarlier(node)) return [];
      const inner =
        isWrapper(node) && node.type !== "ChainExpression" ? this.findResults(node.expression) : [];
      return inner.length === 0 && canContainFailure(this.types, this.types.getType(node)) ? [node] : inner;
    });
  }

  /** Returns what `findResults` finds, and the fields and items that are not a part of that. */
  findResultsAtAnyLevel(expression: TSESTree.Node): TSESTree.Node[] {
    const results = this.findResults(expression);
    const isNew = (node: TSESTree.Node): boolean => !results.some((result) => containsNode(result, node));
    return [...results, ...this.findResultsInFields(expression).filter(isNew)];
  }

  /**
   * Returns the fields and array items that hold results which can fail. For an object or an array that is not a
   * literal, it returns the whole value.
   */
  findResultsInFields(expression: TSESTree.Node): TSESTree.Node[] {
    return getBranches(expression).flatMap((node) => {
      if (isWrapper(node)) return this.findResultsInFields(node.expression);
      if (node.type === "SpreadElement") return this.findResultsInFields(node.argument);
      if (node.type === "ArrayExpression")
        return node.elements.flatMap((item) => {
          if (!item) return [];
          return item.type === "SpreadElement"
            ? this.findResultsInFields(item)
            : this.findResultsAtAnyLevel(item);
        });
      if (node.type === "ObjectExpression")
        return node.properties.flatMap((field) =>
          field.type === "Property"
            ? this.findResultsAtAnyLevel(field.value)
            : this.findResultsInFields(field),
        );
      if (node.type === "CallExpression" && node.arguments[0] && this.isResponseFunction(node.callee))
        return this.findResultsInFields(node.arguments[0]);
      return hasFieldWithFailure(this.types, this.types.getType(node)) ? [node] : [];
    });
  }

  private isResponseFunction(callee: TSESTree.Node): boolean {
    const symbol = this.types.getCalleeSymbol(callee);
    if (!symbol || !RESPONSE_FUNCTIONS.has(symbol.name)) return false;
    return findThirdPartyPackage(symbol) !== undefined || this.types.getBuiltInName(callee) !== undefined;
  }

  /**
   * Returns true for `result` after the statement `result.throwIfFailure();` in the same block or an outer one. That
   * call does not narrow the type.
   */
  private isCheckedEarlier(node: TSESTree.Node): boolean {
    const variable = node.type === "Identifier" ? findVariable(this.source, node, node.name) : undefined;
    const references = variable?.references ?? [];
    return references.some(({ identifier: check }) => {
      const access = check.parent;
      if (access.type !== "MemberExpression" || getKeyName(access) !== "throwIfFailure") return false;
      const call = access.parent;
      const statement = call.parent?.type === "AwaitExpression" ? call.parent.parent : call.parent;
      if (statement?.type !== "ExpressionStatement" || !containsNode(statement.parent, node)) return false;
      const isAfterCheck = (other: TSESTree.Node): boolean => other.range[0] > check.range[0];
      return (
        statement.parent.type === "BlockStatement" &&
        isAfterCheck(node) &&
        !references.some((reference) => reference.isWrite() && isAfterCheck(reference.identifier))
      );
    });
  }
}

/** Returns the operands that can become the value of the expression. A result is truthy, so `result && x` is `x`. */
function getBranches(node: TSESTree.Node): TSESTree.Node[] {
  if (node.type === "ConditionalExpression") return [node.consequent, node.alternate].flatMap(getBranches);
  if (node.type !== "LogicalExpression") return [node];
  return (node.operator === "&&" ? [node.right] : [node.left, node.right]).flatMap(getBranches);
}
