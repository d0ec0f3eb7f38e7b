import type { TSESLint, TSESTree } from "@typescript-eslint/utils";
import type ts from "typescript";
import { skipWrappers } from "../syntax/nodes";
import { findConstDeclarator } from "../syntax/variables";
import { getLibraryName } from "../types/library-symbols";
import { TypeReader } from "../types/type-reader";

type MessageId = "code" | "mapper";

/** A call of `mapperFor`. */
interface CodeMapper {
  readonly code: string;
  /** False if the mapper can return `undefined`, which leaves the error to the next mapper. */
  readonly handlesEveryError: boolean;
}

export const noDuplicateErrorCode: TSESLint.RuleModule<MessageId> = {
  meta: {
    type: "problem",
    docs: { description: "Disallow two declarations of one error code, and two mappers for one code" },
    schema: [],
    messages: {
      code: "The code {{code}} is already declared on line {{line}}. Reuse that error, or rename this one.",
      mapper:
        "The mapper on line {{line}} handles every {{code}} error, so this one never runs. Merge the two mappers.",
    },
  },
  defaultOptions: [],

  create(context) {
    const types = new TypeReader(context);
    const declarationByCode = new Map<string, TSESTree.Node>();

    /** Returns the code in the type of a string literal, an error or an error factory. */
    function getErrorCode(type: ts.Type | undefined): string | undefined {
      return type && (getStringLiteral(type) ?? getStringLiteral(types.getPropertyType(type, "code")));
    }

    function reportDuplicate(
      messageId: MessageId,
      code: string,
      duplicate: TSESTree.Node,
      original: TSESTree.Node,
    ): void {
      context.report({ node: duplicate, messageId, data: { code, line: original.loc.start.line } });
    }

    /** Records that `node` declares `code`, or reports it if the code is already declared in this file. */
    function checkDeclaration(code: string | undefined, node: TSESTree.Node): void {
      if (code === undefined) return;
      const original = declarationByCode.get(code);
      if (original) reportDuplicate("code", code, node, original);
      else declarationByCode.set(code, node);
    }

    /** Checks each code of a `defineErrors` call. A duplicate is reported at its key, if the key is written inline. */
    function checkCatalog(call: TSESTree.Node, entries: TSESTree.Node): void {
      const keyNodeByName = new Map<unknown, TSESTree.Node>();
      const object = skipWrappers(entries);
      const properties = object.type === "ObjectExpression" ? object.properties : [];
      for (const property of properties) {
        if (property.type !== "Property" || property.computed) continue;
        const { key } = property;
        keyNodeByName.set(key.type === "Identifier" ? key.name : key.value, key);
      }
      const catalogType = types.getType(call);
      for (const { name } of catalogType.getProperties()) {
        const code = getErrorCode(types.getPropertyType(catalogType, name));
        checkDeclaration(code, keyNodeByName.get(name) ?? entries);
      }
    }

    /** Returns the mappers in an element of an array. It follows spreads, and the constants of this file. */
    function findMappers(element: TSESTree.Node | null, visited = new Set<TSESTree.Node>()): CodeMapper[] {
      if (!element || visited.has(element)) return [];
      visited.add(element);
      const node = skipWrappers(element);
      if (node.type === "SpreadElement") return findMappers(node.argument, visited);
      if (node.type === "ArrayExpression") return node.elements.flatMap((item) => findMappers(item, visited));
      const declarator = findConstDeclarator(context.sourceCode, node);
      if (declarator?.id.type === "Identifier") return findMappers(declarator.init, visited);
      if (node.type !== "CallExpression" || getLibraryName(types.getType(node.callee)) !== "mapperFor")
        return [];

      const [target, mapping] = node.arguments;
      const code = target && getErrorCode(types.getType(target));
      if (code === undefined || !mapping) return [];
      const mappingType = types.getType(mapping);
      const canBeUndefined = [mappingType, ...types.getCallReturnTypes(mappingType)].some((type) =>
        types.isAssignable(types.checker.getUndefinedType(), type),
      );
      return [{ code, handlesEveryError: !canBeUndefined }];
    }

    const isCallable = (node: TSESTree.Node): boolean =>
      types.getCallReturnTypes(types.getType(node)).length > 0;

    return {
      "CallExpression, NewExpression"(node: TSESTree.CallExpression | TSESTree.NewExpression) {
        const [firstArgument, secondArgument] = node.arguments;
        if (!firstArgument || !secondArgument) return;
        const calleeName = getLibraryName(types.getType(node.callee).getNonNullableType());
        if (calleeName === "defineErrors") checkCatalog(node, secondArgument);
        // `CategoryFactory` is the type of functions such as `DomainError.timeout`.
        if (calleeName !== "DomainError" && calleeName !== "CategoryFactory") return;
        // `new DomainError(error.code, …)` rewords an existing error, and does not declare its code again.
        const reusesCode =
          firstArgument.type === "MemberExpression" &&
          context.sourceCode.getText(firstArgument.property) === "code";
        if (!reusesCode) checkDeclaration(getStringLiteral(types.getType(firstArgument)), firstArgument);
      },

      ArrayExpression({ elements }) {
        const finalMapperByCode = new Map<string, TSESTree.Node>();
        for (const element of elements) {
          // A nested array that is not spread is a separate set of mappers.
          if (!element || (element.type !== "SpreadElement" && !isCallable(element))) continue;
          for (const { code, handlesEveryError } of findMappers(element)) {
            const original = finalMapperByCode.get(code);
            if (original && original !== element) reportDuplicate("mapper", code, element, original);
            else if (handlesEveryError) finalMapperByCode.set(code, element);
          }
        }
      },
    };
  },
};

const getStringLiteral = (type: ts.Type | undefined): string | undefined =>
  type?.isStringLiteral() ? type.value : undefined;
