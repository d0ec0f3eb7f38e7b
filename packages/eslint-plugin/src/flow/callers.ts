// Recognizes the functions that another library calls without checking for a Result.

import type { TSESLint, TSESTree } from "@typescript-eslint/utils";
import { getKeyName, isWrapper } from "../syntax/nodes";
import { findDefinition } from "../syntax/variables";
import { findThirdPartyPackage } from "../types/library-symbols";
import { canContainFailure } from "../types/result-types";
import type { TypeReader } from "../types/type-reader";

/** The code that calls a function. `name` is that of the method, the decorator, the hook or the export. */
export interface Caller {
  readonly kind: "baseClass" | "passport" | "decorator" | "hook" | "transaction" | "route" | "loader";
  readonly name: string;
}

type ClassMember = TSESTree.MethodDefinition | TSESTree.PropertyDefinition;

const JOB_DECORATORS = ["Cron", "Interval", "OnEvent"];

/** Apps often have decorators of their own with these names, so they count only if they come from a package. */
const THIRD_PARTY_JOB_DECORATORS = new Set(["Process", "Timeout"]);

const HTTP_METHODS = ["all", "delete", "get", "head", "options", "patch", "post", "put"];
const ROUTER_PACKAGES = new Set(["@types/express-serve-static-core", "fastify", "hono"]);

/** The methods of guards, Passport strategies, pipes, interceptors and middleware. The NestJS adapter checks them. */
const CHECKED_NEST_METHODS = new Set(["canActivate", "intercept", "transform", "use", "validate"]);

/** The Fastify hooks whose return value neither Fastify nor the plugin reads. */
const UNCHECKED_FASTIFY_HOOKS = new Set([
  "onClose",
  "onError",
  "onListen",
  "onReady",
  "onRegister",
  "onRequestAbort",
  "onResponse",
  "onRoute",
  "onTimeout",
  "preClose",
]);

const TRANSACTION_METHODS = new Set([
  "begin",
  "runTransaction",
  "savepoint",
  "transaction",
  "transactional",
  "tx",
  "withTransaction",
]);

/** The exports that React Router, SvelteKit and Next.js call. */
const LOADER_EXPORTS = new Set([
  "clientAction",
  "clientLoader",
  "getServerSideProps",
  "getStaticProps",
  "loader",
  ...HTTP_METHODS.map((method) => method.toUpperCase()),
]);

const SVELTEKIT_ROUTE_FILE = /[\\/]\+(page|layout)(\.server)?\.ts$/;

export class CallerFinder {
  private readonly jobDecorators: ReadonlySet<string>;

  constructor(
    private readonly context: Readonly<TSESLint.RuleContext<string, readonly unknown[]>>,
    private readonly types: TypeReader,
    extraDecorators: readonly string[],
  ) {
    this.jobDecorators = new Set([...JOB_DECORATORS, ...extraDecorators]);
  }

  /** `fn` is a function, or an expression that refers to one. */
  findCaller(fn: TSESTree.Node): Caller | undefined {
    const parent = fn.parent!;
    if (isWrapper(parent)) return this.findCaller(parent);
    switch (parent.type) {
      case "MethodDefinition":
      case "PropertyDefinition":
        return this.findDecorator(parent) ?? this.findBaseClassMethod(parent);
      case "CallExpression":
        return parent.callee === fn
          ? undefined
          : (this.findTransaction(parent) ?? this.findRoute(parent) ?? this.findFastifyHook(parent));
      case "Property":
        return this.findRouteOption(parent);
      case "VariableDeclarator":
        return parent.parent.parent.type === "ExportNamedDeclaration"
          ? this.findLoaderExport(fn, parent.id)
          : undefined;
      case "ExportNamedDeclaration":
        return fn.type === "FunctionDeclaration" && fn.id ? this.findLoaderExport(fn, fn.id) : undefined;
      default:
        return undefined;
    }
  }

  private findDecorator(member: ClassMember): Caller | undefined {
    const decorators = member.decorators.map(({ expression }) => {
      const node = expression.type === "CallExpression" ? expression.callee : expression;
      const isThirdParty = findThirdPartyPackage(this.types.getCalleeSymbol(node)) !== undefined;
      return { name: this.getImportedName(node) ?? "", isThirdParty };
    });
    const job = decorators.find(
      ({ name, isThirdParty }) =>
        this.jobDecorators.has(name) || (isThirdParty && THIRD_PARTY_JOB_DECORATORS.has(name)),
    );
    if (job) return { kind: "decorator", name: job.name };
    // The object goes to a template, which can check a Result.
    if (decorators.some(({ name }) => name === "Render")) return undefined;
    const route = decorators.find(
      ({ name, isThirdParty }) => isThirdParty && HTTP_METHODS.includes(name.toLowerCase()),
    );
    return route && { kind: "route", name: route.name };
  }

  /** Returns `Cron` for `Cron`, for `schedule.Cron`, and for `Job` after `import { Cron as Job }`. */
  private getImportedName(node: TSESTree.Node): string | undefined {
    if (node.type === "MemberExpression") return getKeyName(node);
    const definition = findDefinition(this.context.sourceCode, node)?.node;
    const name = definition?.type === "ImportSpecifier" ? definition.imported : node;
    return name.type === "Identifier" ? name.name : undefined;
  }

  private findBaseClassMethod(member: ClassMember): Caller | undefined {
    const name = getKeyName(member);
    if (name === undefined || member.static || !member.parent.parent.superClass) return undefined;
    const inherited = this.types.getInheritedMembers(member.parent.parent, name).find(findThirdPartyPackage);
    if (!inherited) return undefined;
    const isFromNest = findThirdPartyPackage(inherited)?.includes("nestjs");
    if (isFromNest && CHECKED_NEST_METHODS.has(name)) return undefined;
    if (isFromNest && name === "handleRequest") return { kind: "passport", name };
    // A generic class such as `Map<string, Result>` only passes results on.
    const expectsResult = this.types
      .getCallReturnTypes(this.types.checker.getTypeOfSymbol(inherited))
      .some((type) => canContainFailure(this.types, type));
    return expectsResult ? undefined : { kind: "baseClass", name };
  }

  private findTransaction({ callee }: TSESTree.CallExpression): Caller | undefined {
    if (callee.type !== "MemberExpression") return undefined;
    const name = getKeyName(callee) ?? "";
    // Prisma can generate its client into the app's own source.
    if (name === "$transaction") return { kind: "transaction", name };
    const isKysely =
      name === "execute" && this.types.getType(callee.object).getSymbol()?.name === "TransactionBuilder";
    if (!isKysely && !TRANSACTION_METHODS.has(name)) return undefined;
    return findThirdPartyPackage(this.types.getCalleeSymbol(callee))
      ? { kind: "transaction", name }
      : undefined;
  }

  private findRoute({ callee }: TSESTree.CallExpression): Caller | undefined {
    const name = (callee.type === "MemberExpression" && getKeyName(callee)) || "";
    if (name !== "route" && !HTTP_METHODS.includes(name)) return undefined;
    const packageName = findThirdPartyPackage(this.types.getCalleeSymbol(callee)) ?? "";
    return ROUTER_PACKAGES.has(packageName) ? { kind: "route", name } : undefined;
  }

  private findFastifyHook({ callee, arguments: [hookName] }: TSESTree.CallExpression): Caller | undefined {
    if (callee.type !== "MemberExpression" || getKeyName(callee) !== "addHook") return undefined;
    const name = hookName?.type === "Literal" ? String(hookName.value) : "";
    const isFastify = findThirdPartyPackage(this.types.getCalleeSymbol(callee)) === "fastify";
    return isFastify && UNCHECKED_FASTIFY_HOOKS.has(name) ? { kind: "hook", name } : undefined;
  }

  /** Recognizes the `handler` option of a Fastify route, and the `loader` or `action` of a router's route object. */
  private findRouteOption(property: TSESTree.Property): Caller | undefined {
    const name = getKeyName(property);
    const options = property.parent;
    if (options.type !== "ObjectExpression") return undefined;
    if (name === "handler")
      return options.parent.type === "CallExpression" ? this.findRoute(options.parent) : undefined;
    if (name !== "loader" && name !== "action") return undefined;
    const expected = this.types.getContextualType(options);
    const isRouteObject =
      expected &&
      this.types
        .getUnionMembers(expected)
        .some((member) => findThirdPartyPackage(member.getProperty(name))?.includes("router"));
    return isRouteObject ? { kind: "loader", name } : undefined;
  }

  private findLoaderExport(fn: TSESTree.Node, id: TSESTree.Node): Caller | undefined {
    const name = id.type === "Identifier" ? id.name : "";
    // Any module may export a function named `load` or `action`, so these need more evidence.
    const isLoader =
      LOADER_EXPORTS.has(name) ||
      (name === "load" && SVELTEKIT_ROUTE_FILE.test(this.context.filename)) ||
      ((name === "load" || name === "action") && this.takesRouteArguments(fn));
    return isLoader ? { kind: "loader", name } : undefined;
  }

  private takesRouteArguments(fn: TSESTree.Node): boolean {
    const parameter = this.types.getType(fn).getCallSignatures()[0]?.getParameters()[0];
    const type = parameter && this.types.checker.getTypeOfSymbol(parameter);
    return !!type?.getProperty("params") && !!(type.getProperty("request") ?? type.getProperty("url"));
  }
}
