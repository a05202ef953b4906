/** An offset in the memory of a workspace. */
export type Address = number;

/** The exports of `assembly/index.ts`, where each is documented. */
export interface Kernels {
  readonly memory: WebAssembly.Memory;
  allocate(bytes: number): Address;
  mark(): Address;
  release(mark: Address): void;

  matrixOf(size: number, rowStarts: Address, columns: Address, values: Address): Address;
  fieldsOf(count: number, rows: number): Address;
  writeField(fields: Address, field: number, values: Address): void;
  fixValues(fields: Address, field: number, count: number, rows: Address, values: Address): void;
  factor(matrix: Address, uv: Address, fields: Address): Address;
  solve(tree: Address, fields: Address): void;
  readField(fields: Address, field: number, values: Address, least: number, most: number): void;

  operatorsOf(vertices: number, uv: Address, corners: number, triangles: Address, entries: number): Address;
  stiffnessOf(operators: Address): Address;
  addJumpLoads(operators: Address, fields: Address, field: number, count: number, edges: Address): void;
  differentiate(operators: Address, fields: Address, field: number, gradients: Address): void;
  addJumpSlopes(operators: Address, gradient: Address, count: number, edges: Address): void;

  ribbonOf(
    degree: number,
    columnCount: number,
    knots: Address,
    order: number,
    startFade: number,
    endFade: number,
    rowCount: number,
    rowBlends: Address,
    points: Address,
  ): Address;
  sumRibbon(ribbon: Address, count: number, ...fieldsThenSums: Address[]): void;
  sumPoint(x: number, y: number, z: number, count: number, ...weightsThenSums: Address[]): void;
  addSums(termCount: number, count: number, terms: Address, total: Address): void;
  projectSums(count: number, sums: Address, positions: Address, normals: Address): void;

  printRows(
    template: Address,
    entries: number,
    table: Address,
    rows: number,
    columns: number,
    digits: number,
    text: Address,
  ): number;
}
