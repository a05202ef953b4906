export * from "./schemes";
export * from "./sheet";
