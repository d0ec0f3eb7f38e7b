// The example's configuration, with "use cache" turned on.
export default { turbopack: { root: import.meta.dirname }, experimental: { useCache: true } };
