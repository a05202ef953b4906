import type { Reached, Seam, Surface } from "@ribbonflow/registry";
import { sharedVertices } from "@ribbonflow/registry/drawing";
import { measureJoint, type SamplePair } from "./joint";
import { rimSamples, splineSample } from "./rim";

/** Where fitted splines are sampled between two vertices. */
const BETWEEN = [0.25, 0.5, 0.75];

/** One patch against the other, each by its own points. */
export function measureSeam(surface: Surface, seam: Seam, diagonal: number): Reached {
  const { sides } = seam;
  const patches = sides.map(({ patch }) => surface.patches[patch]);
  const rims = sides.map((side, k) => rimSamples(patches[k], side));
  const shared = sharedVertices(surface, seam);
  const pairs = shared.map(([i, j]): SamplePair => [rims[0][i], rims[1][j]]);

  const isFitted = patches.every(({ spline }) => spline) && patches.some(({ blend }) => blend);
  const isEdge = (from: readonly number[], to: readonly number[]): boolean =>
    from.every((index, k) => Math.abs(index - to[k]) === 1);
  for (let next = 1; isFitted && next < shared.length; next++) {
    const [from, to] = [shared[next - 1], shared[next]];
    for (const t of isEdge(from, to) ? BETWEEN : []) {
      const [a, b] = sides.map((side, k) => {
        const { s } = patches[k].mesh.loops[side.loop][side.side];
        return splineSample(patches[k], side, (1 - t) * s[from[k]] + t * s[to[k]]);
      });
      pairs.push([a, b]);
    }
  }
  return measureJoint(pairs, diagonal, { aim: seam.continuity, wantsCurvature: seam.continuity === 2 });
}
