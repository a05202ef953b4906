export * from "./contact";
export * from "./fence-ribbon";
export * from "./fence";
export * from "./loop-samples";
export * from "./map-ribbons";
export * from "./net-graph";
export * from "./net-moves";
export * from "./ribbon";
