// Installs React Native's own versions of the web APIs, as its start-up code does. The rest of that code needs a device.
/* global IS_OLD_VERSION */

require("react-native/Libraries/Core/setUpGlobals");
require("react-native/Libraries/Core/polyfillPromise");
require("react-native/Libraries/Core/setUpXHR");

if (IS_OLD_VERSION) {
  // Older versions use this package, whose signals have no `reason` and no `throwIfAborted`.
  const { AbortController, AbortSignal } = require("abort-controller/dist/abort-controller");
  Object.assign(globalThis, { AbortController, AbortSignal });
} else {
  globalThis.DOMException = require("react-native/src/private/webapis/errors/DOMException").default;
}

// Today's Hermes has these built in. The engines of this test do not.
const { TextDecoder, TextEncoder } = require("text-encoding-utf-8");
Object.assign(globalThis, { TextDecoder, TextEncoder });
Promise.allSettled ??= require("promise/setimmediate/es6-extensions").allSettled;
Array.prototype.at ??= function (index) {
  return this[index < 0 ? this.length + index : index];
};

globalThis.XMLHttpRequest = require("./network").FakeXMLHttpRequest;
