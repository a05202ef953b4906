import { mkdirSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { times } from "@ribbonflow/geometry";
import type { SplineSurface } from "@ribbonflow/geometry/splines";
import type { NodeContext } from "@ribbonflow/engine";
import type { Registry, Surface } from "@ribbonflow/registry";
import { laidOn } from "./laid-on";

/** The example's faces run straight along the axes, so raising all coordinates to this crops it to its corner. */
const CROP = -18;

/** A part's mesh, with the vertices of its patch moved onto a spline and given its normals. */
function lyingOn(spline: SplineSurface, surface: Surface): Surface {
  const [positions, normals] = [surface.positions.map((x) => Math.max(x, CROP)), surface.normals];
  const [patch] = surface.patches;
  // Copies, since the vertices on the seam must keep the original faces' normals too.
  const laid = laidOn(spline, patch);
  const first = positions.length / 3;
  const vertices = Uint32Array.from(times(patch.positions.length / 3, (vertex) => first + vertex));
  // The patch's triangles come first in a part's mesh.
  const triangles = surface.triangles.map((vertex, corner) =>
    corner < patch.triangles.length ? first + patch.triangles[corner] : vertex,
  );
  return {
    positions: Float64Array.from([...positions, ...laid.positions]),
    normals: Float64Array.from([...normals, ...laid.normals]),
    triangles,
    patches: [{ ...patch, vertices, blend: undefined }],
  };
}

/** Draws the stripes of a part with this spline in the place of its patch. */
export async function drawZebra(
  registry: Registry,
  surface: Surface,
  spline: SplineSurface,
  title: string,
  path: string,
): Promise<void> {
  const png = registry.writerFor(path);
  const defaults = Object.fromEntries(
    Object.entries(png.settings!).map(([name, setting]) => [name, setting.default]),
  );
  const settings = {
    ...defaults,
    show: "zebra",
    view: [1, 0.8, 0.9],
    up: [0.1, 0, 1],
    title,
    width: 640,
    height: 600,
  };
  const context = { inputs: { surface: lyingOn(spline, surface) }, settings };
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, await png.write(context as unknown as NodeContext));
}
