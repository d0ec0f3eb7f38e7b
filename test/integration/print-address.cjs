// Loaded before a server that listens on port 0, to print the port that the system chose.
require("node:diagnostics_channel").subscribe("tracing:net.server.listen:asyncEnd", ({ server }) => {
  console.log(`The test's server is at http://127.0.0.1:${server.address().port}/`);
});
