export { type ClassInput, type ClassSchema, fromClass, type FromClassOptions } from "./from-class";
