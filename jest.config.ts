import type { Config } from "jest";

// Tests are only transpiled here, so a type assertion in one could never fail.
// Type tests are the programs in test/types, which go through tsc.
const shared: Config = {
  testEnvironment: "node",
  transform: { "\\.ts$": ["ts-jest", { tsconfig: "tsconfig.test.json" }] },
  modulePathIgnorePatterns: [
    "<rootDir>/benchmarks/",
    "<rootDir>/site/",
    "<rootDir>/tools/",
    "<rootDir>/examples/(next|react-router|sveltekit)/",
    "<rootDir>/.cache/",
  ],
};

const config: Config = {
  projects: [
    {
      ...shared,
      // Each package's own tests, on the source.
      displayName: "unit",
      testMatch: ["<rootDir>/packages/*/test/**/*.test.ts"],
      moduleNameMapper: {
        "^@resultant/([^/]+)$": "<rootDir>/packages/$1/src/index.ts",
        "^@resultant/([^/]+)/(.+)$": "<rootDir>/packages/$1/src/$2",
      },
    },
    {
      ...shared,
      // Types, docs and examples, on the build in dist.
      displayName: "built",
      testMatch: ["<rootDir>/test/*.test.ts", "<rootDir>/examples/**/*.test.ts"],
    },
    {
      ...shared,
      // The build in dist, with the servers and processes that each test starts.
      displayName: "integration",
      testMatch: ["<rootDir>/test/integration/*.test.ts"],
    },
    {
      ...shared,
      // The package, packed and installed outside the checkout.
      displayName: "package",
      testMatch: ["<rootDir>/test/package/*.test.ts"],
      globalSetup: "<rootDir>/test/package/pack.ts",
    },
  ],
  // Jest would leave one core idle, which on a machine with two doubles the time.
  maxWorkers: "100%",
  testTimeout: 120_000,
  collectCoverageFrom: ["packages/{errors,domain-abstractions}/src/**/*.ts"],
  coverageReporters: ["text-summary"],
  coverageThreshold: {
    global: {},
    "packages/errors/src/": { branches: 98 },
    "packages/domain-abstractions/src/": { branches: 98 },
  },
};

export default config;
