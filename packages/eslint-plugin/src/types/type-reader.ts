// The plugin gets all type information from the type checker that the parser created. It loads neither TypeScript nor
// typescript-eslint itself: a strict package manager may not allow that, and a second copy of the compiler could use
// different numbers for its flags.

import type { ParserServicesWithTypeInformation, TSESLint, TSESTree } from "@typescript-eslint/utils";
import type ts from "typescript";
import { isLibrarySymbol } from "./library-symbols";

/** Looks up the types of the ESLint nodes in one file. */
export class TypeReader {
  readonly checker: ts.TypeChecker;
  readonly program: ts.Program;
  private readonly services: ParserServicesWithTypeInformation;

  /** Throws if the file was parsed without type information. */
  constructor(context: Readonly<TSESLint.RuleContext<string, readonly unknown[]>>) {
    const services = context.sourceCode.parserServices;
    if (!services?.program || !services.esTreeNodeToTSNodeMap) {
      throw new Error(
        `${context.id} needs type information, and ${context.filename} was parsed without it. ` +
          "Use the parser of typescript-eslint and set languageOptions.parserOptions.projectService " +
          "to true, or turn the rule off for this file. See docs/lint.md in the resultant package.",
      );
    }
    this.services = services as ParserServicesWithTypeInformation;
    this.program = services.program;
    this.checker = services.program.getTypeChecker();
  }

  getType(node: TSESTree.Node): ts.Type {
    return this.checker.getTypeAtLocation(this.services.esTreeNodeToTSNodeMap.get(node));
  }

  /** Returns the symbol of a method, or of the function that a name refers to, even through an import. */
  getCalleeSymbol(node: TSESTree.Node): ts.Symbol | undefined {
    if (node.type === "MemberExpression") return this.getMethodSymbol(node);
    return this.getType(node).getSymbol();
  }

  /** Returns the member with this name in each class that the class extends, from the nearest up. */
  getInheritedMembers(node: TSESTree.ClassDeclaration | TSESTree.ClassExpression, name: string): ts.Symbol[] {
    const getMembers = (type: ts.Type): ts.Symbol[] => {
      // An instance of a generic class has no base types of its own. Its declaration has them.
      const symbol = type.getSymbol();
      const bases = (symbol && this.checker.getDeclaredTypeOfSymbol(symbol).getBaseTypes()) ?? [];
      return bases.flatMap((base) => [base.getProperty(name) ?? [], getMembers(base)].flat());
    };
    return getMembers(this.getType(node));
  }

  /** Returns the type that the surrounding code expects of an expression, or of a method in an object literal. */
  getContextualType(node: TSESTree.Node): ts.Type | undefined {
    const { parent } = node;
    if (parent?.type === "Property" && parent.method) {
      const objectType = this.getContextualType(parent.parent)?.getNonNullableType();
      const name = this.services.getSymbolAtLocation(parent.key)?.name;
      return objectType && name !== undefined ? this.getPropertyType(objectType, name) : undefined;
    }
    const isDeclaration = node.type === "FunctionDeclaration" || parent?.type === "MethodDefinition";
    const isAccessor = parent?.type === "Property" && parent.kind !== "init";
    if (isDeclaration || isAccessor) return undefined;
    return this.checker.getContextualType(this.services.esTreeNodeToTSNodeMap.get(node) as ts.Expression);
  }

  /** Returns the declared or inferred return type of a function node. */
  getFunctionReturnType(fn: TSESTree.Node): ts.Type | undefined {
    const declaration = this.services.esTreeNodeToTSNodeMap.get(fn) as ts.SignatureDeclaration;
    return this.checker.getSignatureFromDeclaration(declaration)?.getReturnType();
  }

  getResolvedSignature(call: TSESTree.CallExpression): ts.Signature | undefined {
    return this.checker.getResolvedSignature(this.services.esTreeNodeToTSNodeMap.get(call));
  }

  /** Returns the members of a union, or else the type itself. A type parameter is replaced by its constraint. */
  getUnionMembers(type: ts.Type): readonly ts.Type[] {
    const resolved = this.checker.getBaseConstraintOfType(type) ?? type;
    return resolved.isUnion() ? resolved.types : [resolved];
  }

  /** Returns the return type of every call signature of a type. It is empty if the type cannot be called. */
  getCallReturnTypes(type: ts.Type): ts.Type[] {
    return this.getUnionMembers(type).flatMap((member) =>
      member.getCallSignatures().map((signature) => signature.getReturnType()),
    );
  }

  getPropertyType(type: ts.Type, name: string): ts.Type | undefined {
    const symbol = type.getProperty(name);
    return symbol && this.checker.getTypeOfSymbol(symbol);
  }

  getAwaitedType(type: ts.Type): ts.Type {
    return this.checker.getAwaitedType(type) ?? type;
  }

  isAssignable(source: ts.Type, target: ts.Type): boolean {
    return this.checker.isTypeAssignableTo(source, target);
  }

  /** Returns the name of a function or method if TypeScript's default libraries or Node's types declare it. */
  getBuiltInName(callee: TSESTree.Node): string | undefined {
    const symbol = this.getType(callee).getNonNullableType().getSymbol() ?? this.getMethodSymbol(callee);
    const isBuiltIn = symbol?.declarations?.some((declaration) => {
      const file = declaration.getSourceFile();
      return this.program.isSourceFileDefaultLibrary(file) || file.fileName.includes("/@types/node/");
    });
    return isBuiltIn ? symbol?.name : undefined;
  }

  /** Returns the name of a method if Resultant declares it. */
  getLibraryMethodName(callee: TSESTree.Node): string | undefined {
    const symbol = this.getMethodSymbol(callee);
    return isLibrarySymbol(symbol) ? symbol?.name : undefined;
  }

  private getMethodSymbol(callee: TSESTree.Node): ts.Symbol | undefined {
    return callee.type === "MemberExpression"
      ? this.services.getSymbolAtLocation(callee.property)
      : undefined;
  }
}
