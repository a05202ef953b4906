export * from "./crossed-tips";
export * from "./distance-blends";
export * from "./domain";
export * from "./necks";
export * from "./ramps";
