import type { TSESLint, TSESTree } from "@typescript-eslint/utils";
import { type Caller, CallerFinder } from "../flow/callers";
import { ReturnedResultFinder } from "../flow/returned-results";
import {
  findEnclosingFunction,
  findEnclosingTryOrCatch,
  type FunctionNode,
  getKeyName,
  isFunction,
  printMemberAccess,
  skipWrappers,
} from "../syntax/nodes";
import { canContainFailure, hasFieldWithFailure, isFailure, isResult } from "../types/result-types";
import { TypeReader } from "../types/type-reader";

type MessageId = Caller["kind"] | "addThrow";
type Options = [{ decorators?: string[] }?];

export const noLostResult: TSESLint.RuleModule<MessageId, Options> = {
  meta: {
    type: "problem",
    docs: { description: "Disallow returning a Result that can fail to code that does not check it" },
    hasSuggestions: true,
    schema: [
      {
        type: "object",
        properties: { decorators: { type: "array", items: { type: "string", pattern: "^[^@]" } } },
        additionalProperties: false,
      },
    ],
    messages: {
      baseClass:
        "The library that calls `{{name}}` treats a returned failure as a success. " +
        "Call `throwIfFailure()`, or handle the failure here and return a plain value.",
      passport:
        "`ResultsModule` rejects a failure from `handleRequest`, but any success lets the request in, " +
        "and Passport passes `false` for no user. Throw if `error || !user`, and return the plain user.",
      hook:
        "Nothing checks the Result of Fastify's `{{name}}` hook, so a failure is lost. " +
        "Call `throwIfFailure()`, or handle the failure here and return no Result.",
      decorator:
        "Nothing checks the Result of a method with `@{{name}}`, so a failure is lost. " +
        "Call `throwIfFailure()`, or handle the failure here and return no Result.",
      transaction:
        "This transaction commits even if its callback returns a failure. " +
        "Use `inTransaction`, which rolls back and returns the failure.",
      route:
        "A Result in a field or an array of the response is sent as data, so a failure gets a success status. " +
        "Return one Result, for example from `Result.combine`.",
      loader:
        "The framework that calls `{{name}}` copies a Result like a plain object, so a failure passes for a success. " +
        "Check the Result and return its value, or convert it with `serialize`.",
      addThrow: "Throw if it is a failure.",
    },
  },
  defaultOptions: [],

  create(context) {
    const { sourceCode: source } = context;
    const types = new TypeReader(context);
    const callers = new CallerFinder(context, types, context.options[0]?.decorators ?? []);
    const finder = new ReturnedResultFinder(source, types);
    const returnedValues: TSESTree.Node[] = [];
    const functionsThatRollBack = new Set<FunctionNode | undefined>();

    function checkReturnedValue(value: TSESTree.Node): void {
      const fn = findEnclosingFunction(value);
      const caller = fn && !fn.generator ? callers.findCaller(fn) : undefined;
      if (!fn || !caller || (caller.kind === "transaction" && functionsThatRollBack.has(fn))) return;
      for (const node of findLostResults(value, caller)) {
        const fixed = printWithThrow(node, fn, caller);
        const fix: TSESLint.ReportFixFunction = (fixer) => fixer.replaceText(node, fixed!);
        const suggest = fixed ? [{ messageId: "addThrow" as const, fix }] : [];
        context.report({ node, messageId: caller.kind, data: { name: caller.name }, suggest });
      }
    }

    function findLostResults(value: TSESTree.Node, caller: Caller): TSESTree.Node[] {
      if (!losesResultInField(caller)) return finder.findResults(value);
      return losesWholeResult(caller)
        ? finder.findResultsAtAnyLevel(value)
        : finder.findResultsInFields(value);
    }

    /** Checks a function that is defined elsewhere, like `work` in `db.transaction(work)`, by its return type. */
    function checkFunctionReference(node: TSESTree.Node | null): void {
      const caller = node && !isFunction(skipWrappers(node)) ? callers.findCaller(node) : undefined;
      if (!node || !caller) return;
      const losesResult = types
        .getCallReturnTypes(types.getType(node))
        .some(
          (type) =>
            (losesWholeResult(caller) && canContainFailure(types, type)) ||
            (losesResultInField(caller) && hasFieldWithFailure(types, type)),
        );
      if (losesResult) context.report({ node, messageId: caller.kind, data: { name: caller.name } });
    }

    /** Returns the source text of `node` with `throwIfFailure()` added, or `undefined` where that would be wrong. */
    function printWithThrow(node: TSESTree.Node, fn: FunctionNode, { kind }: Caller): string | undefined {
      // The caller of a transaction expects a Result, and a response needs the status of the failure.
      if (kind === "transaction" || kind === "route" || kind === "loader") return undefined;
      // The method's own `catch` would get the exception.
      if (findEnclosingTryOrCatch(node)?.type === "BlockStatement") return undefined;
      const type = types.getType(node);
      const settledTypes = types.getUnionMembers(types.getAwaitedType(type));
      if (!settledTypes.every(isResult)) return undefined;

      const alwaysFails = settledTypes.every((each) => isFailure(types, each));
      // A success may hold Passport's `false`. Returning it, or its value, would let the request in.
      if (kind === "passport" && !alwaysFails) return undefined;

      const declaresResult = fn.returnType && canContainFailure(types, types.getFunctionReturnType(fn)!);
      // A base class uses what the method returns, for example as the result of a job.
      const needsValue = kind === "baseClass" && !declaresResult && !alwaysFails;
      const member = needsValue ? "throwIfFailure().value" : "throwIfFailure()";
      if (types.getUnionMembers(type).every(isResult)) return printMemberAccess(source, node, member);
      if (fn.async) return `(await ${source.getText(node)}).${member}`;
      const canChain = type.getProperty("throwIfFailure") && !fn.returnType && !needsValue;
      return canChain ? printMemberAccess(source, node, member) : undefined;
    }

    return {
      "ArrowFunctionExpression[expression=true]": (node: TSESTree.ArrowFunctionExpression) =>
        void returnedValues.push(node.body),
      ReturnStatement: ({ argument }) => void (argument && returnedValues.push(argument)),
      CallExpression(node) {
        if (node.callee.type === "MemberExpression" && getKeyName(node.callee) === "rollback")
          functionsThatRollBack.add(findEnclosingFunction(node));
        node.arguments.forEach(checkFunctionReference);
      },
      "Property, PropertyDefinition": (node: TSESTree.Property | TSESTree.PropertyDefinition) =>
        checkFunctionReference(node.value),
      VariableDeclarator: (node) => checkFunctionReference(node.init),
      "Program:exit": () => returnedValues.forEach(checkReturnedValue),
    };
  },
};

/** An adapter checks a Result that a route returns. */
const losesWholeResult = ({ kind }: Caller): boolean => kind !== "route";

const losesResultInField = ({ kind }: Caller): boolean => kind === "route" || kind === "loader";
