// The entry point of the bundle. Its only output is one line of JSON.
/* global print */

require("./native-modules");
require("./globals");

require("./app")
  .runApp()
  .then(
    (outcome) => print(JSON.stringify(outcome)),
    (thrown) => print(JSON.stringify({ thrown: `${thrown}\n${thrown?.stack}` })),
  );
