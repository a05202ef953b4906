import { accumulate, add, innerProduct, pointAt, sum } from "@ribbonflow/geometry";
import type { SideFields } from "@ribbonflow/geometry/domains";
import type { ControlNet } from "@ribbonflow/geometry/ribbons";
import { multiply, stiffnessMatrix, type PlanarMesh } from "@ribbonflow/geometry/solvers";
import { bernstein } from "@ribbonflow/geometry/splines";
import { RIBBON_LAYERS } from "./control-structure";
import type { Topology } from "./topology";

/**
 * λ at the skeleton. Bernstein weights overlap so much that without it the net would zigzag for a slightly nearer
 * surface. It falls towards the boundary, where the folds are, and where points must be free to leave them.
 */
const TAUTNESS = 0.06;
const NEGLIGIBLE_WEIGHT = 1e-6;
/** Of the first residual. */
const PRECISION = 1e-5;

/** The interior points that count at one vertex, by index, and their weights. */
interface Row {
  readonly points: Int32Array;
  readonly weights: Float64Array;
}

/** The rows of W: (1 − Γ) ω / Ω at each vertex (Eqs. 6 and 7). */
function weightRows(topology: Topology, fields: readonly SideFields[], deficiency: Float64Array): Row[] {
  const points = topology.points(RIBBON_LAYERS);
  return Array.from(deficiency, (lacking, vertex) => {
    const along = fields.map(({ s }, side) => bernstein(topology.degrees[side], s[vertex]));
    const across = fields.map(({ h }) => bernstein(topology.depth, h[vertex]));
    const omegas = points.map(
      ({ places }) =>
        places.reduce(
          (total, { side, column, layer }) => total + along[side][column] * across[side][layer],
          0,
        ) / places.length,
    );
    const share = lacking / (sum(omegas) || 1);
    const counted = [...omegas.keys()].filter((point) => Math.abs(share * omegas[point]) > NEGLIGIBLE_WEIGHT);
    return {
      points: Int32Array.from(counted),
      weights: Float64Array.from(counted, (i) => share * omegas[i]),
    };
  });
}

/** W δ, from points × 3 to vertices × 3. */
function spread(rows: readonly Row[], moves: Float64Array): Float64Array {
  const result = new Float64Array(3 * rows.length);
  rows.forEach(({ points, weights }, vertex) => {
    for (let i = 0; i < points.length; i++)
      for (let axis = 0; axis < 3; axis++)
        result[3 * vertex + axis] += weights[i] * moves[3 * points[i] + axis];
  });
  return result;
}

/** Wᵀ f, from vertices × 3 to points × 3. */
function gathered(rows: readonly Row[], loads: Float64Array, pointCount: number): Float64Array {
  const result = new Float64Array(3 * pointCount);
  rows.forEach(({ points, weights }, vertex) => {
    for (let i = 0; i < points.length; i++)
      for (let axis = 0; axis < 3; axis++)
        result[3 * points[i] + axis] += weights[i] * loads[3 * vertex + axis];
  });
  return result;
}

/** δ ↦ L δ, with the net's graph Laplacian for the weights λ. The ribbons' points, at the ends of its outer edges, stay. */
function netLaplacian({ points, edges }: ControlNet, depth: number): (moves: Float64Array) => Float64Array {
  const indexOf = new Map(points.map(({ key }, i) => [key, i]));
  const links = edges.flatMap((edge) => {
    const [a, b] = edge.map((key) => indexOf.get(key) ?? -1);
    const layer = Math.min(...[a, b].map((end) => points[end]?.layer ?? RIBBON_LAYERS - 1));
    const lambda = TAUTNESS * ((2 * layer) / depth) ** 2;
    return [
      { own: a, other: b, lambda },
      { own: b, other: a, lambda },
    ].filter(({ own }) => own >= 0);
  });
  return (moves) => {
    const result = new Float64Array(moves.length);
    for (const { own, other, lambda } of links)
      for (let axis = 0; axis < 3; axis++)
        result[3 * own + axis] +=
          lambda * (moves[3 * own + axis] - (other < 0 ? 0 : moves[3 * other + axis]));
    return result;
  };
}

/** Conjugate gradients, for a positive definite matrix that is known only by its products. */
function solveByProducts(product: (x: Float64Array) => Float64Array, right: Float64Array): Float64Array {
  const [x, residual] = [new Float64Array(right.length), right.slice()];
  let [direction, squared] = [right, innerProduct(right, right)];
  const enough = PRECISION ** 2 * squared;
  for (let step = 0; step < right.length && squared > enough; step++) {
    const image = product(direction);
    const length = squared / innerProduct(direction, image);
    accumulate(x, direction, length);
    accumulate(residual, image, -length);
    const next = innerProduct(residual, residual);
    [direction, squared] = [accumulate(residual.slice(), direction, next / squared), next];
  }
  return x;
}

/** A template's surface on a mesh, beside one that it should have. */
export interface Misfit {
  readonly mesh: PlanarMesh;
  readonly fields: readonly SideFields[];
  /** 1 − Γ */
  readonly deficiency: Float64Array;
  /** e, vertices × 3: from the template's surface to the other. */
  readonly errors: Float64Array;
}

/**
 * The net with the moves δ that minimize ∫ |∇(W δ − e)|² + Σ λ |δₐ − δᵦ|² over its edges. It is derivatives that are
 * fitted, since a fold can lie very near a surface that has none. With the mesh's stiffness matrix K,
 *
 *     (Wᵀ K W + L) δ = Wᵀ K e.
 */
export function fitInterior(
  net: ControlNet,
  topology: Topology,
  { mesh, fields, deficiency, errors }: Misfit,
): ControlNet {
  const [W, K, L] = [
    weightRows(topology, fields, deficiency),
    stiffnessMatrix(mesh),
    netLaplacian(net, topology.depth),
  ];
  const pull = (offsets: Float64Array): Float64Array =>
    gathered(W, multiply(K, offsets, 3), net.points.length);
  const moves = solveByProducts((delta) => accumulate(pull(spread(W, delta)), L(delta), 1), pull(errors));
  return {
    ...net,
    points: net.points.map((point, i) => ({ ...point, position: add(point.position, pointAt(moves, i)) })),
  };
}
