import { combine, cross, cyclic, times, unit, type Vec3 } from "@ribbonflow/geometry";
import type { Domain, DomainMesh } from "@ribbonflow/geometry/domains";
import type { Patch } from "@ribbonflow/registry";
import { domainOf, meshSide, sidesOf, zip, type Run } from "../../patchwork/grid-mesh";
import type { CapNet } from "../../patchwork/patchwork";
import { remembered } from "../../patchwork/remembered";
import { clampEnds, evenKnots } from "../stencils";
import { capSurface } from "./cap-surface";
import { chartOf, flatStar } from "./chart";
import { shrinkage, type Place } from "./rings";

type Samples = readonly (readonly number[])[];

/** The rim of the chart. Side i runs from the far corner of sector i − 1 to that of sector i. */
const chartDomain = remembered((valence): Domain => {
  const star = flatStar(valence);
  return domainOf(
    star.map((grid, i) => {
      const across = [
        ...cyclic(star, i - 1)
          .slice(1)
          .reverse(),
        ...times(3, (y) => grid.map((row) => row[y])),
      ];
      const points = clampEnds(across.map((three): Vec3 => combine([1 / 6, 4 / 6, 1 / 6], three)));
      return { degree: 3, knots: evenKnots(2), points };
    }),
  );
});

/** A grid in each sector, and a ring of triangles from those to the rim. The vertex itself comes last, with no place. */
function capMesh(samples: Samples): { places: Place[]; triangles: number[]; sides: Run[] } {
  const n = samples.length;
  const places = samples.flatMap((along, side) =>
    along
      .slice(0, -1)
      .map((s): Place => (s < 1 / 2 ? [(side + n - 1) % n, 1 - 2 * s, 1] : [side, 1, 2 * s - 1])),
  );
  // A spoke has as many segments as the denser of the two half sides that run beside it.
  const counts = samples.map((_, i) =>
    Math.max(
      cyclic(samples, i + 1).filter((s) => s < 1 / 2).length,
      cyclic(samples, i - 1).filter((s) => s > 1 / 2).length,
    ),
  );
  // Rings shrink by more or less than a half, which this makes up for.
  const power = Math.log(1 / 2) / Math.log(shrinkage(n));
  const firsts = counts.map((columns, sector) => {
    const [first, rows] = [places.length, cyclic(counts, sector + 1)];
    for (let i = 1; i < columns; i++)
      for (let j = 0; j < rows; j++) {
        const [u, v] = [i / columns, j / rows];
        const factor = (1 - (1 - u * u) * (1 - v * v)) ** ((power - 1) / 2);
        places.push([sector, factor * u, factor * v]);
      }
    return first;
  });
  const at = (sector: number, i: number, j: number): number => {
    if (i === 0) return j === 0 ? places.length : at(sector + 1, j, 0);
    return cyclic(firsts, sector) + (i - 1) * cyclic(counts, sector + 1) + j;
  };
  const sides = sidesOf(samples);
  const triangles = sides.flatMap((side, sector) => {
    const [before, own, after] = [-1, 0, 1].map((step) => cyclic(counts, sector + step));
    const steps = times(before + after - 1, (k) => k + 1 - before);
    const ring = zip(side, {
      vertices: steps.map((k) => (k < 0 ? at(sector - 1, -k, own - 1) : at(sector, own - 1, k))),
      along: steps.map((k) => (1 + k / (k < 0 ? before : after)) / 2),
    });
    const cells = times((own - 1) * (after - 1), (k) => {
      const [i, j] = [k % (own - 1), Math.floor(k / (own - 1))];
      const [a, b, c, d] = [
        at(sector, i, j),
        at(sector, i + 1, j),
        at(sector, i + 1, j + 1),
        at(sector, i, j + 1),
      ];
      // The shorter diagonal: sectors are wide at valence 3, and narrow from 5 on.
      return n < 4 ? [a, b, c, a, c, d] : [a, b, d, b, c, d];
    });
    return [...ring, ...cells.flat()];
  });
  return { places, triangles, sides };
}

export function capPatch({ star, rim }: CapNet, samples: Samples): Patch {
  const { places, triangles, sides } = capMesh(samples);
  const [surface, chart, count] = [capSurface(star), chartOf(star.length), places.length + 1];
  const [positions, normals, uv] = [3, 3, 2].map((size) => new Float64Array(size * count));
  places.map(chart).forEach((weights, i) => {
    const { point, du, dv } = surface.at(weights);
    positions.set(point, 3 * i);
    normals.set(unit(cross(du, dv)), 3 * i);
    uv.set(weights.flat.point.slice(0, 2), 2 * i);
  });
  positions.set(surface.center, 3 * places.length);
  normals.set(surface.normal, 3 * places.length);
  const mesh: DomainMesh = {
    domain: chartDomain(star.length),
    uv,
    triangles: Uint32Array.from(triangles),
    loops: [sides.map(meshSide)],
  };
  return { positions, normals, triangles: mesh.triangles, mesh, ribbons: rim, hasExactNormals: true };
}
