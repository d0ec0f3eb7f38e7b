// An esbuild plugin that takes every check of an argument or invariant out of the build, with its message.
// Nobody should run such a bundle: it shows what no rewording or trimming of the checks could get below.

import { readFileSync } from "node:fs";
import ts from "typescript";

/** Functions that only check, and those that check their first argument and give it back. */
const CHECKS = /^(expected|outOfRange|abandon|refuse\w*|check(Array|Attempt|LazyError))$/;
const PASSES = /^(plain|asResult|asError|iterable|yieldedFailure|check(Body|Count|Location))$/;

const calls = (node, names) =>
  ts.isCallExpression(node) && ts.isIdentifier(node.expression) && names.test(node.expression.text);

function isCheck(node) {
  if (ts.isBlock(node)) return node.statements.length > 0 && node.statements.every(isCheck);
  if (ts.isIfStatement(node)) return !node.elseStatement && isCheck(node.thenStatement);
  if (ts.isForOfStatement(node)) return isCheck(node.statement);
  if (ts.isThrowStatement(node)) return /^(Type|Range)Error$/.test(node.expression.expression?.text);
  return ts.isExpressionStatement(node) && (calls(node.expression, CHECKS) || calls(node.expression, PASSES));
}

const strip = (context) =>
  function visit(node) {
    if (!ts.isBlock(node) && isCheck(node)) return ts.factory.createEmptyStatement();
    if (calls(node, PASSES)) return visit(node.arguments[0]);
    if (calls(node, CHECKS)) return ts.factory.createVoidZero();
    if (ts.isConditionalExpression(node) && calls(node.whenFalse, CHECKS)) return visit(node.whenTrue);
    if (ts.isConditionalExpression(node) && calls(node.whenTrue, CHECKS)) return visit(node.whenFalse);
    return ts.visitEachChild(node, visit, context);
  };

export const withoutChecks = {
  name: "without-checks",
  setup(on) {
    on.onLoad({ filter: /\.mjs$/ }, ({ path }) => {
      const options = {
        compilerOptions: { target: "esnext", module: "esnext" },
        transformers: { before: [strip] },
      };
      return { contents: ts.transpileModule(readFileSync(path, "utf8"), options).outputText };
    });
  },
};
