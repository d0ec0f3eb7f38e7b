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
    hideProbes(project);
    for (const name of ["Result", "AsyncResult"]) showFunctions(project, name);
  });
}

/** Phantom members such as `~value` exist only in types, and symbols are called by the language. */
function hideCompilerMembers(project) {
  for (const member of project.getReflectionsByKind(ReflectionKind.SomeMember)) {
    if (/^[~[]/.test(member.name)) project.removeReflection(member);
  }
}

/** A callback's type is joined to probes, which only make a misuse a compile error and would bury the callback. */
function hideProbes(project) {
  const isProbe = ({ name }) => /^(IfFound|NoPromise|NoResult|NoteResult|NoteReturned)$/.test(name);
  for (const parameter of project.getReflectionsByKind(ReflectionKind.Parameter)) {
    if (parameter.type?.type !== "intersection") continue;
    const rest = parameter.type.types.filter((type) => !isProbe(type));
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
