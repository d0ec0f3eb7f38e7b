// A TypeDoc plugin that arranges the declarations as users meet them.

import path from "node:path";
import { Converter, ReflectionFlag, ReflectionKind } from "typedoc";
import { entryPoints } from "./entry-points.mjs";

export function load(app) {
  app.converter.on(Converter.EVENT_RESOLVE_BEGIN, ({ project }) => {
    for (const { specifier, file } of entryPoints) {
      project.getChildByName([path.basename(file, ".d.ts")]).name = specifier;
    }
    hideCompilerMembers(project);
    hideUncallableOverloads(project);
    hideCallbackChecks(project);
    for (const name of ["Result", "AsyncResult"]) showFunctions(project, name);
  });
}

/** Phantom members such as `" ~valueType"` exist only in types, and symbols are called by the language. */
function hideCompilerMembers(project) {
  for (const member of project.getReflectionsByKind(ReflectionKind.SomeMember)) {
    if (/^ ?[~[]/.test(member.name)) project.removeReflection(member);
  }
}

/** These overloads exist only so that the compiler accepts the results of another installed copy. */
function hideUncallableOverloads(project) {
  for (const signature of project.getReflectionsByKind(ReflectionKind.CallSignature)) {
    if (signature.parameters?.[0]?.type?.name === "NotCallable") project.removeReflection(signature);
  }
}

/** A callback's type is intersected with checks that only produce compile errors, and would hide the callback. */
function hideCallbackChecks(project) {
  const isCheck = ({ name }) => /^(Reject|Detect)[A-Z]/.test(name);
  for (const parameter of project.getReflectionsByKind(ReflectionKind.Parameter)) {
    if (parameter.type?.type !== "intersection") continue;
    const rest = parameter.type.types.filter((type) => !isCheck(type));
    if (rest.length === 1) parameter.type = rest[0];
  }
}

/** `Result` is a constant of the type `ResultClass`. This lists `Result.success` and the rest under `Result`. */
function showFunctions(project, name) {
  const { children } = project.getChildByName(["resultant"]);
  const constant = children.find((child) => child.name === name && child.kindOf(ReflectionKind.Variable));
  const type = children.find((child) => child.name === `${name}Class`);

  for (const member of type.children) {
    const signatures = member.type.declaration?.signatures;
    member.kind = signatures ? ReflectionKind.Function : ReflectionKind.Variable;
    member.setFlag(ReflectionFlag.Readonly, false);
    if (!signatures) continue;
    for (const signature of signatures) Object.assign(signature, { name: member.name, parent: member });
    Object.assign(member, { signatures, type: undefined });
  }
  Object.assign(constant, { kind: ReflectionKind.Namespace, type: undefined });
  project.mergeReflections(type, constant);
}
