export * from "./constrained-triangulation";
export * from "./crossing-triangles";
export * from "./editable-mesh";
export * from "./half-edges";
export * from "./isolines";
export * from "./nearest-points";
export * from "./triangle-crossing";
export * from "./triangle-mesh";
