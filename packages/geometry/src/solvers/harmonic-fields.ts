import { InputError } from "../basics/input-error";
import { putOperators, type PlanarMesh } from "./laplacian";
import { sharedWorkspace } from "../kernels/workspace";

type Numbers = ArrayLike<number> & Iterable<number>;

/** The Laplace equation with values fixed at some vertices, and no flux through the rest of the boundary. */
export interface HarmonicProblem {
  /** At least one. */
  readonly vertices: Numbers;
  readonly values: Numbers;
  /** Edges × 2, (from, to), that cross a cut: along each, the field rises by 1 more than its values do. */
  readonly jumps?: readonly number[];
}

/** A function on a mesh. */
export interface ScalarField {
  readonly values: Float64Array;
  /** vertices × 2: the derivatives by u and v. */
  readonly gradient: Float64Array;
}

const FIELDS_IN_BLOCK = 4;
const UNBOUNDED = { least: -Infinity, most: Infinity };

/** A field stays within its fixed values (the maximum principle), but for rounding and obtuse triangles. */
function rangeOf(values: Numbers): { least: number; most: number } {
  const range = { least: Infinity, most: -Infinity };
  for (let i = 0; i < values.length; i++) {
    range.least = Math.min(range.least, values[i]);
    range.most = Math.max(range.most, values[i]);
  }
  return range;
}

/** The kernels check no index, so whatever a plugin may have made is checked here. */
function checkProblem({ vertices, values, jumps = [] }: HarmonicProblem, index: number, size: number): void {
  const areInMesh = [vertices, jumps].map(rangeOf).every(({ least, most }) => least >= 0 && most < size);
  if (vertices.length > 0 && values.length === vertices.length && areInMesh) return;
  throw new InputError(
    `harmonic problem ${index} does not fit its mesh of ${size} vertices`,
    "Fix at least one vertex, count vertices from 0, and give a value for each.",
  );
}

/**
 * Solves all the problems on one connected mesh together (Vaitkus et al. 2021, Eqs. 8–12), sharing whatever
 * their factorizations have in common. It is fastest when problems that fix the same vertices come together.
 * A gradient is the mean over the vertex's triangles, by area.
 */
export function harmonicFields(mesh: PlanarMesh, problems: readonly HarmonicProblem[]): ScalarField[] {
  const size = mesh.uv.length / 2;
  problems.forEach((problem, index) => checkProblem(problem, index, size));
  const workspace = sharedWorkspace().clear();
  const { kernels } = workspace;
  const { uv, operators } = putOperators(workspace, mesh);
  const fields = kernels.fieldsOf(problems.length, size);
  problems.forEach(({ vertices, values, jumps = [] }, field) => {
    kernels.addJumpLoads(operators, fields, field, jumps.length / 2, workspace.putIntegers(jumps));
    kernels.fixValues(
      fields,
      field,
      vertices.length,
      workspace.putIntegers(vertices),
      workspace.putDoubles(values),
    );
  });
  const withoutFactors = kernels.mark();
  kernels.solve(kernels.factor(kernels.stiffnessOf(operators), uv, fields), fields);
  kernels.release(withoutFactors);

  const valuesAt = workspace.allocateDoubles(size);
  const gradientsAt = workspace.allocateDoubles(FIELDS_IN_BLOCK * 2 * size);
  return problems.map(({ vertices, values: fixed, jumps = [] }, field) => {
    const lane = field % FIELDS_IN_BLOCK;
    if (lane === 0) kernels.differentiate(operators, fields, field, gradientsAt);
    const gradientAt = gradientsAt + lane * 16 * size;
    kernels.addJumpSlopes(operators, gradientAt, jumps.length / 2, workspace.putIntegers(jumps));
    const { least, most } = jumps.length > 0 ? UNBOUNDED : rangeOf(fixed);
    kernels.readField(fields, field, valuesAt, least, most);
    const values = workspace.doubles(valuesAt, size).slice();
    for (let i = 0; i < vertices.length; i++) values[vertices[i]] = fixed[i];
    return { values, gradient: workspace.doubles(gradientAt, 2 * size).slice() };
  });
}
