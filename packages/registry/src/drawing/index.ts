export * from "./creased-mesh";
export * from "./domain-drawing";
export * from "./faces";
export * from "./palette";
export * from "./surface-view";
