import { defineNode, definePortType } from "@ribbonflow/engine";
import { basisAt, type Basis, type SplineSurface } from "@ribbonflow/geometry/splines";
import { combine, cross, unit, type Vec3 } from "@ribbonflow/geometry";
import { samplesType, surfaceType, type Patch } from "@ribbonflow/registry";
import { capPatch } from "../cage/cap/cap-patch";
import { gridMesh } from "./grid-mesh";
import { isGraded, isHole, sampledPatchworkType, type Cap, type CapNet, type Region } from "./patchwork";
import { remembered } from "./remembered";
import { samplesOf } from "./sampling";
import { borderRibbons } from "./spline-borders";

const splineType = definePortType<SplineSurface | CapNet>({
  id: "spline",
  color: "#8fbf6a",
  describe: (net) =>
    "star" in net
      ? `a cap of valence ${net.star.length}`
      : `degree ${net.degreeU} × ${net.degreeV}, ${net.points.length} × ${net.points[0].length} points`,
});

/** A grid has few distinct u and v, so each section of the spline and each basis is computed once. */
function splinePatch(spline: SplineSurface, samples: readonly (readonly number[])[]): Patch {
  const basisInU = remembered((u): Basis => basisAt(spline.degreeU, spline.knotsU, u, 1));
  const sectionAt = remembered((v): Vec3[][] => {
    const { first, values } = basisAt(spline.degreeV, spline.knotsV, v, 1);
    return values.map((weights) => spline.points.map((column) => combine(weights, column, first)));
  });
  const mesh = gridMesh(samples, isGraded(spline) ? spline.knotsV : []);
  const count = mesh.uv.length / 2;
  const [positions, normals] = [new Float64Array(3 * count), new Float64Array(3 * count)];
  for (let i = 0; i < count; i++) {
    const { first, values } = basisInU(mesh.uv[2 * i]);
    const [section, slopes] = sectionAt(mesh.uv[2 * i + 1]);
    positions.set(combine(values[0], section, first), 3 * i);
    normals.set(unit(cross(combine(values[1], section, first), combine(values[0], slopes, first))), 3 * i);
  }
  return { positions, normals, triangles: mesh.triangles, mesh, ribbons: borderRibbons(spline), spline };
}

export const regionsNode = defineNode({
  type: "ribbonflow.regions",
  label: "Regular regions",
  category: "Models",
  help: "Lists the patches of a model that need no scheme: exact splines, and the caps on a cage's limit surface.",
  inputs: { patchwork: { type: sampledPatchworkType, help: "The model." } },
  outputs: {
    splines: { type: splineType, list: true, help: "One for each region." },
    samples: { type: samplesType, list: true, help: "Where each has its boundary vertices." },
  },
  compute({ inputs: { patchwork } }) {
    const regions = patchwork.pieces.filter((piece): piece is Region | Cap => !isHole(piece));
    return {
      splines: regions.map((piece) => ("cap" in piece ? piece.cap : piece.spline)),
      samples: regions.map((region) => samplesOf(region, patchwork)),
    };
  },
});

export const splinePatchNode = defineNode({
  type: "ribbonflow.spline-patch",
  label: "Spline patch",
  category: "Models",
  help: "Evaluates a regular region or a cap on a grid. A region keeps its spline, which STEP files get exactly.",
  inputs: {
    spline: { type: splineType, help: "The region." },
    samples: { type: samplesType, help: "Where its sides have their vertices." },
  },
  outputs: { surface: { type: surfaceType, help: "The one patch." } },
  compute({ inputs: { spline, samples } }) {
    const patch = "star" in spline ? capPatch(spline, samples[0]) : splinePatch(spline, samples[0]);
    const { positions, normals, triangles } = patch;
    return { surface: { positions, normals, triangles, patches: [patch] } };
  },
});
