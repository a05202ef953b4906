import { cyclic, groupBy, InputError, lerp, placeName, type Vec3 } from "@ribbonflow/geometry";
import { firstAtEachPlace, type Crease, type PolygonMesh } from "@ribbonflow/geometry/meshes";
import { atHeight, heightOver, imageIn, type Mirror } from "@ribbonflow/geometry/ribbons";
import { keptHeight, planeName, snapper, type Request } from "./halves";

type Face = readonly number[];

const FOR_EVER = 10;

const edgesOf = (face: Face): [number, number][] => face.map((from, i) => [from, cyclic(face, i + 1)]);

const sorted = (indices: Face): string => String(indices.toSorted((a, b) => a - b));

/** The faces whose mirror image the cage lacks. */
function singleFaces({ points, faces }: PolygonMesh, { mirror, tolerance }: Request): Face[] {
  const both = [...points, ...points.map((point) => imageIn(mirror, point))];
  const firsts = firstAtEachPlace(Float64Array.from(both.flat()), tolerance);
  const known = new Set(faces.map((face) => sorted(face.map((i) => firsts[i]))));
  return faces.filter((face) => !known.has(sorted(face.map((i) => firsts[points.length + i]))));
}

/** What lies at a positive height. Faces in the plane are left out, since they would be walls inside the whole. */
function halfOf(cage: PolygonMesh, mirror: Mirror, height: (point: Vec3) => number): PolygonMesh {
  const heights = cage.points.map(height);
  const points: Vec3[] = [];
  const places = new Map<string, number>();
  cage.points.forEach((point, i) => heights[i] >= 0 && places.set(`${i}`, points.push(point) - 1));
  /** Where the edge from a to b starts within the half, and where it leaves or enters it. */
  function along(a: number, b: number): number[] {
    const start = heights[a] >= 0 ? [places.get(`${a}`)!] : [];
    if (heights[a] * heights[b] >= 0) return start;
    const cut = lerp(cage.points[a], cage.points[b], heights[a] / (heights[a] - heights[b]));
    const key = sorted([a, b]);
    if (!places.has(key)) places.set(key, points.push(atHeight(mirror, cut, 0)) - 1);
    return [...start, places.get(key)!];
  }
  const holed = new Set(cage.holes?.map(({ face }) => face));
  const kept = [...cage.faces.keys()].filter((face) => cage.faces[face].some((i) => heights[i] > 0));
  const faces = kept.map((face) => {
    const crossings = edgesOf(cage.faces[face]).filter(([a, b]) => heights[a] < 0 !== heights[b] < 0).length;
    if (crossings > (holed.has(face) ? 0 : 2))
      throw new InputError(
        `the plane ${planeName(mirror)} would cut face ${face + 1} into several, or through its holes`,
        "Divide that face along the plane, or move the plane.",
      );
    return edgesOf(cage.faces[face]).flatMap(([a, b]) => along(a, b));
  });
  return {
    points,
    faces,
    creases: cage.creases?.flatMap(({ from: a, to: b, sharpness }) => {
      const [from, to] = new Set([...along(a, b), ...along(b, a)]);
      return to === undefined ? [] : { from, to, sharpness };
    }),
    corners: cage.corners
      ?.filter(({ vertex }) => heights[vertex] >= 0)
      .map((corner) => ({ ...corner, vertex: places.get(`${corner.vertex}`)! })),
    holes: cage.holes
      ?.filter(({ face }) => kept.includes(face))
      .map((tag) => ({ ...tag, face: kept.indexOf(tag.face) })),
  };
}

/** The open edges of a half that lie in the plane. Where it only touches the plane, it is not joined to its image. */
function seamOf({ points, faces }: PolygonMesh, mirror: Mirror): Face[] {
  const flat = faces
    .flatMap(edgesOf)
    .filter((edge) => edge.every((i) => heightOver(mirror, points[i]) === 0));
  const uses = [...groupBy(flat, sorted).values()];
  const seam = uses.filter(({ length }) => length === 1).flat();
  const joined = new Set(seam.flat());
  const [pinch] = uses.find(([edge, other]) => other && edge.every((i) => joined.has(i))) ?? [];
  if (!pinch) return seam;
  throw new InputError(
    `the edge at ${placeName(points[pinch[0]])} lies in the plane ${planeName(mirror)} between two faces, so the halves would meet in four`,
    "Move one of its ends off the plane, or lower mirror.tolerance if it only lies near.",
  );
}

/** The two halves share their points on the seam, so subdivision runs smoothly across it. */
function doubled(half: PolygonMesh, mirror: Mirror): PolygonMesh {
  const seam = seamOf(half, mirror);
  const joined = new Set(seam.flat());
  const points = [...half.points];
  const twin = half.points.map((point, i) => (joined.has(i) ? i : points.push(imageIn(mirror, point)) - 1));
  const isOnPlane = ({ from, to }: Crease): boolean => joined.has(from) && joined.has(to);
  const creases = (half.creases ?? []).flatMap((crease) =>
    isOnPlane(crease) ? crease : [crease, { ...crease, from: twin[crease.from], to: twin[crease.to] }],
  );
  if (!mirror.isSmooth) creases.push(...seam.map(([from, to]) => ({ from, to, sharpness: FOR_EVER })));
  const { faces, corners, holes } = half;
  return {
    points,
    faces: [...faces, ...faces.map((face) => face.map((i) => twin[i]).reverse())],
    ...(creases.length > 0 && { creases }),
    ...(corners && {
      corners: corners.flatMap((tag) =>
        [...new Set([tag.vertex, twin[tag.vertex]])].map((vertex) => ({ ...tag, vertex })),
      ),
    }),
    ...(holes && { holes: [...holes, ...holes.map((tag) => ({ ...tag, face: tag.face + faces.length }))] }),
  };
}

/** The cage itself if it is symmetric, and otherwise one side of it joined to that side's image. */
export function wholeCage(given: PolygonMesh, request: Request): PolygonMesh {
  const cage = { ...given, points: given.points.map(snapper(request, given.points)) };
  const single = singleFaces(cage, request);
  if (single.length === 0) return cage;
  const height = keptHeight(
    request,
    single.flat().map((i) => cage.points[i]),
  );
  const half = halfOf(cage, request.mirror, height);
  if (half.faces.length > 0) return doubled(half, request.mirror);
  throw new InputError(
    `no face lies on the ${request.keep} side of ${planeName(request.mirror)}`,
    "Set mirror.keep=auto, or move the plane.",
  );
}
