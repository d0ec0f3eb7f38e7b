// Stands in for the native code behind React Native's `Blob` and `FileReader`. A blob's text is kept here by its id.

const { fromByteArray } = require("base64-js");

const texts = new Map();
const readText = ({ blobId }) => texts.get(blobId);

const nativeModules = {
  BlobModule: {
    getConstants: () => ({}),
    createFromParts(parts, blobId) {
      texts.set(blobId, parts.map(({ type, data }) => (type === "blob" ? readText(data) : data)).join(""));
    },
  },
  FileReaderModule: {
    readAsText: async (blob) => readText(blob),
    readAsDataURL: async (blob) => `data:;base64,${fromByteArray(new TextEncoder().encode(readText(blob)))}`,
  },
};

globalThis.performance = { now: Date.now };
globalThis.RN$Bridgeless = true;
globalThis.nativeModuleProxy = nativeModules;
