// TypeScript's language service on a project with the packed package: the same answers that an editor shows.

import path from "node:path";
import ts from "typescript";

/** A comment such as `/*use*\/` marks the position that follows it. */
const markerText = (marker: string) => `/*${marker}*/`;

/** Opens `files`, which need not be on the disk, as modules of the project in `folder`. */
export function openEditor(folder: string, files: Record<string, string>) {
  const texts = new Map(Object.entries(files).map(([name, text]) => [path.join(folder, name), text]));
  const readFile = (file: string) => texts.get(file) ?? ts.sys.readFile(file);
  const service = ts.createLanguageService({
    ...ts.sys,
    useCaseSensitiveFileNames: () => true,
    readFile,
    fileExists: (file) => texts.has(file) || ts.sys.fileExists(file),
    getCurrentDirectory: () => folder,
    getScriptFileNames: () => [...texts.keys()],
    getScriptVersion: () => "1",
    getScriptSnapshot(file) {
      const text = readFile(file);
      return text === undefined ? undefined : ts.ScriptSnapshot.fromString(text);
    },
    getDefaultLibFileName: ts.getDefaultLibFilePath,
    getCompilationSettings: () => ({
      strict: true,
      module: ts.ModuleKind.Preserve,
      target: ts.ScriptTarget.ES2022,
      moduleDetection: ts.ModuleDetectionKind.Force,
      types: [],
    }),
  });

  function find(marker: string): [file: string, position: number] {
    const found = [...texts].find(([, text]) => text.includes(markerText(marker)));
    if (!found) throw new Error(`No file has the marker ${marker}.`);
    return [found[0], found[1].indexOf(markerText(marker)) + markerText(marker).length];
  }

  /** Returns the marker at a place, or else the place's file name. */
  const nameOf = ({ fileName, textSpan }: ts.DocumentSpan) =>
    /\/\*(\w+)\*\/$/.exec(readFile(fileName)!.slice(0, textSpan.start))?.[1] ?? path.basename(fileName);

  const getQuickFixes = ({ file, start, length, code }: ts.Diagnostic) =>
    service
      .getCodeFixesAtPosition(
        file!.fileName,
        start!,
        start! + length!,
        [code],
        ts.getDefaultFormatCodeSettings(),
        {},
      )
      .map((fix) => fix.description);

  return {
    hover: (marker: string) =>
      ts.displayPartsToString(service.getQuickInfoAtPosition(...find(marker))?.displayParts),
    docComment: (marker: string) =>
      ts.displayPartsToString(service.getQuickInfoAtPosition(...find(marker))?.documentation),
    definitions: (marker: string) => service.getDefinitionAtPosition(...find(marker))?.map(nameOf),
    references: (marker: string) =>
      service
        .getReferencesAtPosition(...find(marker))
        ?.map(nameOf)
        .sort(),
    renamedPlaces: (marker: string) =>
      service.getRenameInfo(...find(marker), {}).canRename
        ? service
            .findRenameLocations(...find(marker), false, false, {})
            ?.map(nameOf)
            .sort()
        : [],
    completions: (marker: string) =>
      service
        .getCompletionsAtPosition(...find(marker), { includeCompletionsWithInsertText: true })
        ?.entries.map((entry) => entry.name),
    /** Returns true if the editor strikes the name through. */
    isDeprecated(marker: string) {
      const [file, position] = find(marker);
      return service
        .getSuggestionDiagnostics(file)
        .some((each) => each.reportsDeprecated && each.start === position);
    },
    errors: (name: string) =>
      service.getSemanticDiagnostics(path.join(folder, name)).map((diagnostic) => ({
        message: ts.flattenDiagnosticMessageText(diagnostic.messageText, "\n"),
        quickFixes: getQuickFixes(diagnostic),
      })),
  };
}
