// All that a browser needs. Nothing here imports the server.

export * from "./orders/contracts";
export * from "./products/contracts";
export * from "./users/contracts";
