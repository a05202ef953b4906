// The colours, textures and materials of new triangles. Those of the old ones stay as they are.
import { groupBy } from "@ribbonflow/geometry";
import type { CornerValues, Dress, MeshFile, ObjStatement } from "@ribbonflow/registry";
import { spreadInward } from "./embedding";
import { cornerCount, lengthened, type Joined } from "./join";
import type { Hole } from "./openings-node";

const statementOf = (keyword: string, rest: string, after: number): ObjStatement => ({
  keyword,
  line: new TextEncoder().encode(`${keyword} ${rest}`),
  after,
});

/** The rim's colours fade into each other across each patch. */
function spreadColors(
  old: Float64Array,
  holes: readonly Hole[],
  { patches, positions }: Joined,
): Float64Array {
  const colors = lengthened(old, (4 * positions.length) / 3);
  patches.forEach(({ mesh, vertices }, i) => {
    const own = new Float64Array(4 * vertices.length).map((_, k) => colors[4 * vertices[k >> 2] + (k & 3)]);
    spreadInward(mesh.triangles, mesh.uv, own, 4, cornerCount(holes[i]));
    // The solver's rounding must not show in a text file.
    for (let k = 4 * cornerCount(holes[i]); k < own.length; k++)
      colors[4 * vertices[k >> 2] + (k & 3)] = Math.round(1e6 * own[k]) / 1e6;
  });
  return colors;
}

/** Each patch has normals of its own, so that a lid stays flat up to its rim. */
function withPatchNormals({ values, indices }: CornerValues, { patches, triangles }: Joined): CornerValues {
  const all = {
    values: lengthened(
      values,
      patches.reduce((length, { normals }) => length + normals.length, values.length),
    ),
    indices: lengthened(indices, triangles.length),
  };
  let [entries, corners] = [values.length / 3, indices.length];
  for (const patch of patches) {
    all.values.set(patch.normals, 3 * entries);
    for (const vertex of patch.triangles) all.indices[corners++] = entries + vertex;
    entries += patch.normals.length / 3;
  }
  return all;
}

export function dressOf({ dress, triangles: old }: MeshFile, holes: readonly Hole[], whole: Joined): Dress {
  const { colors, faceColors, stl, textures, cornerNormals, statements } = dress;
  const materials = statements?.filter(({ keyword }) => keyword === "usemtl") ?? [];
  const materialOf = (triangle: number): ObjStatement | undefined =>
    materials.findLast(({ after }) => after <= triangle);
  const lookOf = (t: number): string =>
    `${materialOf(t)?.line} ${faceColors?.subarray(4 * t, 4 * t + 4)} ${stl?.attributes[t]}`;
  /** For each hole, a triangle of the kind that most of its rim has. */
  const models = holes.map(({ corners }) =>
    materials.length > 1 || faceColors || stl
      ? [...groupBy(corners.flat(), ({ triangle }) => lookOf(triangle)).values()].reduce((a, b) =>
          b.length > a.length ? b : a,
        )[0].triangle
      : corners[0][0].triangle,
  );
  function copied<A extends Float64Array | Int32Array | Uint16Array>(array: A, width: number, step = 1): A {
    const all = lengthened(array, width * whole.faceOf.length);
    for (let i = array.length; i < all.length; i++)
      all[i] = array[width * models[-1 - whole.faceOf[Math.floor(i / width)]] + step * (i % width)];
    return all;
  }
  let after = old.length / 3;
  const added = holes.flatMap(({ loops }, i) => {
    const [start, material] = [after, materialOf(models[i])];
    after += whole.patches[i].triangles.length / 3;
    return [
      statementOf("g", `hole-${loops[0]}`, start),
      ...(material ? [{ ...material, after: start }] : []),
    ];
  });
  return {
    colors: colors && spreadColors(colors, holes, whole),
    faceColors: faceColors && copied(faceColors, 4),
    stl: stl && { ...stl, attributes: copied(stl.attributes, 1) },
    // The texture has no room for a patch, which so takes its colour at one point of the rim.
    textures: textures && { ...textures, indices: copied(textures.indices, 3, 0) },
    cornerNormals: cornerNormals && withPatchNormals(cornerNormals, whole),
    statements: statements && [...statements, ...added],
  };
}
