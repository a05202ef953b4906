export * from "./domain-drawing";
export * from "./palette";
export * from "./surface-view";
