export * from "./configuration";
export { errorIn, fileError } from "./file-error";
export * from "./graph-files";
export * from "./job";
export { pathFrom } from "./paths";
export * from "./plugin-sources";
export { fileHost, readInput } from "./read";
export * from "./watch";
export * from "./write";
