// Bundles index.js with React Native's default Metro config.
// Usage: node bundle.cjs <the node_modules that has React Native> <transform profile>

const { mkdirSync, writeFileSync } = require("node:fs");
const { createRequire } = require("node:module");
const path = require("node:path");

const [tools, profile] = process.argv.slice(2);
const requireTool = createRequire(`${tools}/`);
const Metro = requireTool("metro");
const { getDefaultConfig, mergeConfig } = requireTool("@react-native/metro-config");

const presets = [requireTool.resolve("@react-native/babel-preset")];
writeFileSync("babel.config.json", JSON.stringify({ presets }));
mkdirSync(".metro", { recursive: true });

const config = mergeConfig(getDefaultConfig(__dirname), {
  watchFolders: [__dirname, tools],
  resolver: { nodeModulesPaths: [tools], useWatchman: false },
  // React Native's start-up code needs a device, so globals.js runs only the parts of it that matter here.
  serializer: { getModulesRunBeforeMainModule: () => [] },
  cacheStores: [],
  fileMapCacheDirectory: path.resolve(".metro"),
  maxWorkers: 1,
  reporter: { update() {} },
});

const options = { entry: "index.js", platform: "android", minify: false, unstable_transformProfile: profile };
Metro.runBuild(config, options).then(({ code }) => writeFileSync(`${profile}.bundle`, code));
