import type { TSESLint, TSESTree } from "@typescript-eslint/utils";
import type ts from "typescript";
import { unwrap } from "../syntax/nesting";
import { constantOf } from "../syntax/variables";
import { ourName } from "../types/identity";
import { TypeReader } from "../types/type-reader";

type Message = "code" | "mapper";

interface CodeMapper {
  readonly code: string;
  /** Does it answer every error with its code? One that can return nothing passes to the next. */
  readonly isFinal: boolean;
}

export const noDuplicateErrorCode: TSESLint.RuleModule<Message> = {
  meta: {
    type: "problem",
    docs: { description: "Disallow two declarations of one error code, and two mappers for one code" },
    schema: [],
    messages: {
      code: "The code {{code}} is already declared on line {{line}}. Reuse that error, or rename this one.",
      mapper: "The mapper on line {{line}} answers every {{code}}, so this one never runs. Merge them.",
    },
  },
  defaultOptions: [],

  create(context) {
    const types = new TypeReader(context);
    const declared = new Map<string, TSESTree.Node>();
    const literal = (type?: ts.Type): string | undefined =>
      type?.isStringLiteral() ? type.value : undefined;
    const codeOf = (type?: ts.Type): string | undefined =>
      type && (literal(type) ?? literal(types.member(type, "code")));

    function report(messageId: Message, code: string, node: TSESTree.Node, first: TSESTree.Node): void {
      context.report({ node, messageId, data: { code, line: first.loc.start.line } });
    }

    function declare(code: string | undefined, node: TSESTree.Node): void {
      if (code === undefined) return;
      const first = declared.get(code);
      if (first) report("code", code, node, first);
      else declared.set(code, node);
    }

    function declareCatalog(call: TSESTree.Node, entries: TSESTree.Node): void {
      const keys = new Map<unknown, TSESTree.Node>();
      const object = unwrap(entries);
      for (const entry of object.type === "ObjectExpression" ? object.properties : []) {
        if (entry.type !== "Property" || entry.computed) continue;
        keys.set(entry.key.type === "Identifier" ? entry.key.name : entry.key.value, entry.key);
      }
      const catalog = types.of(call);
      for (const { name } of catalog.getProperties()) {
        declare(codeOf(types.member(catalog, name)), keys.get(name) ?? entries);
      }
    }

    /** The mappers that an item of an array stands for, through this file's constants and spreads. */
    function mappersIn(item: TSESTree.Node | null, seen = new Set<TSESTree.Node>()): CodeMapper[] {
      if (!item || seen.has(item)) return [];
      seen.add(item);
      const node = unwrap(item);
      if (node.type === "SpreadElement") return mappersIn(node.argument, seen);
      if (node.type === "ArrayExpression") return node.elements.flatMap((each) => mappersIn(each, seen));
      const constant = constantOf(context.sourceCode, node);
      if (constant?.id.type === "Identifier") return mappersIn(constant.init, seen);
      if (node.type !== "CallExpression" || ourName(types.of(node.callee)) !== "mapperFor") return [];

      const [target, mapping] = node.arguments;
      const code = target && codeOf(types.of(target));
      if (code === undefined || !mapping) return [];
      const given = types.of(mapping);
      const canPass = [given, ...types.returns(given)].some((type) =>
        types.fits(types.checker.getUndefinedType(), type),
      );
      return [{ code, isFinal: !canPass }];
    }

    return {
      "CallExpression, NewExpression"(node: TSESTree.CallExpression | TSESTree.NewExpression) {
        const [first, second] = node.arguments;
        if (!first || !second) return;
        const name = ourName(types.of(node.callee).getNonNullableType());
        if (name === "defineErrors") declareCatalog(node, second);
        if (name !== "DomainError" && name !== "CategoryFactory") return;
        // `new DomainError(error.code, …)` rewords an error. It does not claim the code.
        const isBorrowed =
          first.type === "MemberExpression" && context.sourceCode.getText(first.property) === "code";
        if (!isBorrowed) declare(literal(types.of(first)), first);
      },

      ArrayExpression({ elements }) {
        const answered = new Map<string, TSESTree.Node>();
        for (const item of elements) {
          // A list of lists holds separate sets of mappers.
          if (!item || (item.type !== "SpreadElement" && !types.returns(types.of(item)).length)) continue;
          for (const { code, isFinal } of mappersIn(item)) {
            const first = answered.get(code);
            if (first && first !== item) report("mapper", code, item, first);
            else if (isFinal) answered.set(code, item);
          }
        }
      },
    };
  },
};
