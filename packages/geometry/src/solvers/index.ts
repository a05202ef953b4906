export * from "./cholesky";
export * from "./dense-solve";
export * from "./harmonic-fields";
export * from "./laplacian";
export * from "./least-squares";
export * from "./sparse-products";
export * from "./surface-laplacian";
