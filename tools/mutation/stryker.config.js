// Paths are relative to the root of the repository, where Stryker is started.
const packages = "packages/{errors,domain-abstractions}";

export default {
  mutate: [`${packages}/src/**/*.ts`],
  thresholds: { high: 95, low: 90, break: 90 },

  plugins: ["./tools/mutation/runner.js"],
  testRunner: "jest-circus",
  coverageAnalysis: "perTest",
  concurrency: 2,
  // A timeout counts as a kill, so a busy machine must not cause one.
  timeoutMS: 30_000,
  dryRunTimeoutMinutes: 15,

  ignorePatterns: ["/*", "!/packages", "!/tools", "!/package.json", "!/tsconfig*.json"],
  // Stryker would load TypeScript from its own folder to rewrite paths that leave the sandbox. None do.
  tsconfigFile: "",
  disableTypeChecks: false,
  tempDirName: ".cache/mutation/sandbox",
  cleanTempDir: "always",
  // Only a change to a mutant or its tests runs it again. For a fresh score, pass --force.
  incremental: true,
  incrementalFile: ".cache/mutation/incremental.json",
  warnings: { slow: false },
  reporters: ["progress", "clear-text", "html"],
  clearTextReporter: { reportTests: false, logTests: false },
  htmlReporter: { fileName: ".cache/mutation/report.html" },
};
