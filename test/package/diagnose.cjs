// node diagnose.cjs <typescript folder> <tsconfig>
//
// What tsc would report for a project and for the declarations of resultant. The peers' own declarations are
// read but not judged: that would take most of the time, and one fault of syntax there would stop tsc early.

const ts = module.require(process.argv[2]);

const faults = [];
const config = ts.getParsedCommandLineOfConfigFile(process.argv[3], undefined, {
  ...ts.sys,
  onUnRecoverableConfigFileDiagnostic: (fault) => faults.push(fault),
});
const program = ts.createProgram(config.fileNames, config.options);
faults.push(...config.errors, ...program.getOptionsDiagnostics(), ...program.getGlobalDiagnostics());
for (const file of program.getSourceFiles()) {
  if (/node_modules\/(?!resultant\/)/.test(file.fileName)) continue;
  faults.push(...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file));
}
faults.push(...program.emit().diagnostics);

process.stdout.write(ts.formatDiagnostics(faults, ts.createCompilerHost(config.options)));
process.exitCode = faults.length ? 1 : 0;
