export * from "./create-registry";
export { memberPath, succeeded } from "./family";
export * from "./graphs/default-graph";
export { flagAssignments, guideAssignments, kindAssignments } from "./graphs/flags";
export * from "./graphs/outputs";
export * from "./graphs/settings";
export * from "./outcome";
export { locatePlugin } from "@ribbonflow/registry/loader";
export * from "./files";
