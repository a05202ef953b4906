export * from "./light";
export * from "./viewpoint";
