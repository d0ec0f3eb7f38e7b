// Runs a bundle in a new context, which has the language's built-in objects and none of Node's.

const { readFileSync } = require("node:fs");
const { runInNewContext } = require("node:vm");

runInNewContext(readFileSync(process.argv[2], "utf8"), {
  print: console.log,
  setTimeout,
  clearTimeout,
  setImmediate,
});
