// What the kernels ask of JavaScript. Both throw.

export declare function outOfMemory(): void;

export declare function notPositiveDefinite(row: i32): void;
