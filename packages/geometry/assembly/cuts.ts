// Where to cut a set of sites. The work of a factorization grows with the cube of the cuts' lengths.
import { List } from "./memory";

/** A site is four lanes: u and v in the unit square, the distance to its farthest neighbour, and its row. */
export type Sites = List<v128>;

/** The first three cut along the rows of an equilateral lattice, where a cut takes fewest vertices. */
const NORMALS_U = changetype<List<f32>>(memory.data<f32>([0, 0.8660254, -0.8660254, 1], 16));
const NORMALS_V = changetype<List<f32>>(memory.data<f32>([1, 0.5, 0.5, 0], 16));
const PREFERENCE = changetype<List<f32>>(memory.data<f32>([1, 1, 1, 0.8], 16));

const MOST_SAMPLES = 128;

const lanes = changetype<List<f32>>(memory.data(32, 16));

/** The latest cut. */
let normalU: f32;
let normalV: f32;
let offset: f32;

/** How far a site lies before the latest cut. */
export function gapToCut(site: v128): f32 {
  return offset - (f32x4.extract_lane(site, 0) * normalU + f32x4.extract_lane(site, 1) * normalV);
}

/** Along the four normals. */
function heightsOf(site: v128): v128 {
  return f32x4.add(
    f32x4.mul(v128.shuffle<f32>(site, site, 0, 0, 0, 0), v128.load(NORMALS_U.address(0))),
    f32x4.mul(v128.shuffle<f32>(site, site, 1, 1, 1, 1), v128.load(NORMALS_V.address(0))),
  );
}

/** Through the centroid, across the direction in which the sites spread most. */
export function chooseCut(sites: Sites, count: i32): void {
  const origin = heightsOf(sites[0]);
  let sum = f32x4.splat(0);
  let squares = f32x4.splat(0);
  let taken: f32 = 0;
  for (let i = 0, stride = count / MOST_SAMPLES + 1; i < count; i += stride, taken++) {
    const heights = f32x4.sub(heightsOf(sites[i]), origin);
    sum = f32x4.add(sum, heights);
    squares = f32x4.add(squares, f32x4.mul(heights, heights));
  }
  const means = f32x4.div(sum, f32x4.splat(taken));
  v128.store(lanes.address(0), f32x4.add(origin, means));
  v128.store(
    lanes.address(4),
    f32x4.mul(f32x4.sub(squares, f32x4.mul(sum, means)), v128.load(PREFERENCE.address(0))),
  );
  let best = 0;
  for (let k = 1; k < 4; k++) if (lanes[4 + k] > lanes[4 + best]) best = k;
  normalU = NORMALS_U[best];
  normalV = NORMALS_V[best];
  offset = lanes[best];
}
