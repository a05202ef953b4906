// The kernels, in AssemblyScript. `src/kernels.ts` declares them to TypeScript.
export { factor } from "./cholesky";
export { fieldsOf } from "./fields";
export {
  addJumpLoads,
  addJumpSlopes,
  differentiate,
  fixValues,
  readField,
  stiffnessOf,
  writeField,
} from "./harmonic";
export { operatorsOf } from "./laplacian";
export { matrixOf } from "./matrix";
export { allocate, mark, release } from "./memory";
export { ribbonOf } from "./ribbon-blends";
export { sumRibbon } from "./ribbon-sums";
export { printRows } from "./printing";
export { solve } from "./substitution";
export { addSums, projectSums, sumPoint } from "./sums";
