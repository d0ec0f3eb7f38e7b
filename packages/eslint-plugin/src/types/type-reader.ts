// The plugin loads neither TypeScript nor typescript-eslint: a strict installer need not let it, and a
// second compiler could number its flags differently. It asks the checker that the parser made.

import type { ParserServicesWithTypeInformation, TSESLint, TSESTree } from "@typescript-eslint/utils";
import type ts from "typescript";
import { isOurs } from "./identity";

/** What the compiler knows about the nodes of one file. */
export class TypeReader {
  readonly checker: ts.TypeChecker;
  readonly program: ts.Program;
  private readonly services: ParserServicesWithTypeInformation;

  /** Throws when the file was parsed without type information. */
  constructor(context: Readonly<TSESLint.RuleContext<string, []>>) {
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

  of(node: TSESTree.Node): ts.Type {
    return this.checker.getTypeAtLocation(this.services.esTreeNodeToTSNodeMap.get(node));
  }

  /** The type that the place of an expression, or of an object's method, asks for. */
  expected(node: TSESTree.Node): ts.Type | undefined {
    const { parent } = node;
    if (parent?.type === "Property" && parent.method) {
      const object = this.expected(parent.parent)?.getNonNullableType();
      const name = this.services.getSymbolAtLocation(parent.key)?.name;
      return object && name !== undefined ? this.member(object, name) : undefined;
    }
    const isExpression = node.type !== "FunctionDeclaration" && parent?.type !== "MethodDefinition";
    if (!isExpression || (parent?.type === "Property" && parent.kind !== "init")) return undefined;
    return this.checker.getContextualType(this.services.esTreeNodeToTSNodeMap.get(node) as ts.Expression);
  }

  /** What a function returns, as declared or inferred. */
  returnedBy(fn: TSESTree.Node): ts.Type | undefined {
    const declaration = this.services.esTreeNodeToTSNodeMap.get(fn) as ts.SignatureDeclaration;
    return this.checker.getSignatureFromDeclaration(declaration)?.getReturnType();
  }

  signatureOf(call: TSESTree.CallExpression): ts.Signature | undefined {
    return this.checker.getResolvedSignature(this.services.esTreeNodeToTSNodeMap.get(call));
  }

  /** The members of a union, with each type parameter replaced by its constraint. */
  parts(type: ts.Type): readonly ts.Type[] {
    const known = this.checker.getBaseConstraintOfType(type) ?? type;
    return known.isUnion() ? known.types : [known];
  }

  /** What the functions in a union return. */
  returns(type: ts.Type): ts.Type[] {
    return this.parts(type).flatMap((part) => part.getCallSignatures().map((call) => call.getReturnType()));
  }

  member(type: ts.Type, name: string): ts.Type | undefined {
    const symbol = type.getProperty(name);
    return symbol && this.checker.getTypeOfSymbol(symbol);
  }

  awaited(type: ts.Type): ts.Type {
    return this.checker.getAwaitedType(type) ?? type;
  }

  fits(source: ts.Type, target: ts.Type): boolean {
    return this.checker.isTypeAssignableTo(source, target);
  }

  /** The name of a function or method that the language, the platform or Node's types declare. */
  builtInName(callee: TSESTree.Node): string | undefined {
    const symbol = this.of(callee).getNonNullableType().getSymbol() ?? this.symbolOfMethod(callee);
    const isBuiltIn = symbol?.declarations?.some((declaration) => {
      const file = declaration.getSourceFile();
      return this.program.isSourceFileDefaultLibrary(file) || file.fileName.includes("/@types/node/");
    });
    return isBuiltIn ? symbol?.name : undefined;
  }

  /** The name of a method that the library declares. */
  ourMethodName(callee: TSESTree.Node): string | undefined {
    const symbol = this.symbolOfMethod(callee);
    return isOurs(symbol) ? symbol?.name : undefined;
  }

  private symbolOfMethod(callee: TSESTree.Node): ts.Symbol | undefined {
    return callee.type === "MemberExpression"
      ? this.services.getSymbolAtLocation(callee.property)
      : undefined;
  }
}
