import { counted, cyclic, DisjointSets, groupBy, InputError, numbered } from "@ribbonflow/geometry";
import type { PolygonMesh } from "@ribbonflow/geometry/meshes";
import { orientFaces, type EdgeUse } from "../orientation";
import { carriedTags } from "./carried-tags";
import { dividedFace } from "./holed-faces";

type Warn = (message: string) => void;

/** A face with its index in the file, by which messages name it. */
interface Face {
  readonly index: number;
  readonly vertices: readonly number[];
}

/** One face's run from a vertex to the next. */
interface Run extends EdgeUse {
  readonly face: Face;
  readonly from: number;
  readonly to: number;
}

const runsOf = (face: Face, pointCount: number): Run[] =>
  face.vertices.map((from, i) => {
    const to = cyclic(face.vertices, i + 1);
    return {
      face,
      from,
      to,
      edge: Math.min(from, to) * pointCount + Math.max(from, to),
      reversed: from > to,
    };
  });

const runsByEdge = (faces: readonly Face[], pointCount: number): Run[][] => [
  ...groupBy(
    faces.flatMap((face) => runsOf(face, pointCount)),
    ({ edge }) => edge,
  ).values(),
];

const edgeName = ({ from, to }: Run): string =>
  `the edge between ${numbered("vertex", [from, to], "vertices")}`;

const facesName = (faces: readonly Face[]): string =>
  numbered(
    "face",
    faces.map(({ index }) => index),
  );

function checkIndices({ points, faces }: PolygonMesh): void {
  faces.forEach((vertices, face) => {
    const bad = vertices.find((vertex) => !points[vertex]?.every(Number.isFinite));
    if (bad !== undefined)
      throw new InputError(
        `face ${face + 1} uses vertex ${bad + 1}, which is missing or not finite`,
        `Use vertices 1 to ${points.length}, each with three finite coordinates.`,
      );
  });
}

/** The pieces of a face with holes take the places of it and its holes, so that other faces keep their numbers. */
function withoutHoles({ points, faces: given, holes = [] }: PolygonMesh, warn: Warn): Face[] {
  const faces = given.map((vertices, index): Face => ({ index, vertices }));
  for (const { face: index, count } of holes) {
    const name = facesName([faces[index]]);
    const loops = given.slice(index, index + count + 1);
    const pieces = dividedFace(points, loops, name).map((vertices) => ({ index, vertices }));
    faces.splice(index, loops.length, ...pieces.slice(0, loops.length));
    faces.push(...pieces.slice(loops.length));
    warn(
      `divided ${name}, which has ${counted(count, "hole")}, into ${pieces.length} convex faces. To choose their edges, draw them in the cage.`,
    );
  }
  return faces;
}

/** Drops a vertex that a face lists twice in a row, faces with no area left, and repeats of a face. */
function dropDegenerate(given: readonly Face[], warn: Warn): Face[] {
  const faces = given.map(({ index, vertices }) => ({
    index,
    vertices: vertices.filter((vertex, i) => vertex !== cyclic(vertices, i + 1)),
  }));
  const proper = faces.filter(({ vertices }) => new Set(vertices).size >= 3);
  for (const face of proper) {
    const twice = face.vertices.find((vertex, i) => face.vertices.indexOf(vertex) < i);
    if (twice !== undefined)
      throw new InputError(
        `${facesName([face])} passes through vertex ${twice + 1} twice`,
        "Split the face there.",
      );
  }
  const edgesOf = ({ vertices }: Face): string =>
    vertices
      .map((vertex, i) => [vertex, cyclic(vertices, i + 1)].sort().join())
      .sort()
      .join(" ");
  const kept = new Set([...groupBy(proper, edgesOf).values()].map(([first]) => first));
  const dropped = faces.filter((face) => !kept.has(face));
  const shortened = faces.filter(
    (face, i) => kept.has(face) && face.vertices.length < given[i].vertices.length,
  );
  if (dropped.length > 0)
    warn(`left out ${facesName(dropped)}: a repeat of another, or with fewer than three vertices`);
  if (shortened.length > 0) warn(`left out a repeated vertex in ${facesName(shortened)}`);
  return [...kept];
}

/** Closes the seams along which exactly two open edges coincide, as exporters leave them between textures. */
function closeSeams({ points }: PolygonMesh, faces: readonly Face[], same: DisjointSets, warn: Warn): Face[] {
  const place = (vertex: number): string => points[vertex].join();
  const open = runsByEdge(faces, points.length)
    .filter(({ length }) => length === 1)
    .flat();
  const long = open.filter(({ from, to }) => place(from) !== place(to));
  for (const pair of groupBy(long, ({ from, to }) => [place(from), place(to)].sort().join(" ")).values()) {
    if (pair.length !== 2) continue;
    for (const vertex of [pair[0].from, pair[0].to])
      same.join(vertex, place(pair[1].from) === place(vertex) ? pair[1].from : pair[1].to);
  }
  const merged = points.flatMap((_, vertex) => (same.find(vertex) === vertex ? [] : [vertex]));
  if (merged.length > 0)
    warn(
      `closed open seams by merging ${numbered("vertex", merged, "vertices")} with others at the same place`,
    );
  return faces.map(({ index, vertices }) => ({
    index,
    vertices: vertices.map((vertex) => same.find(vertex)),
  }));
}

/** Turns over the faces that disagree with most of their shell. */
function orient(faces: readonly Face[], pointCount: number, warn: Warn): Face[] {
  const crowded = runsByEdge(faces, pointCount).find(({ length }) => length > 2);
  if (crowded)
    throw new InputError(
      `${edgeName(crowded[0])} lies in ${facesName(crowded.map(({ face }) => face))}, and a surface has at most two at an edge`,
      "Delete the inner face, or give each sheet vertices of its own.",
    );
  const runs = faces.map((face) => runsOf(face, pointCount));
  const { flips, shells, conflicts } = orientFaces(runs);
  if (conflicts.length > 0)
    throw new InputError(
      `the cage is one-sided, like a Möbius band: its faces cannot agree across ${edgeName(runs.flat().find(({ edge }) => edge === conflicts[0])!)}`,
      "Cut it open there, or reconnect the faces.",
    );
  const turned = new Set(
    shells.flatMap((shell) => {
      const isMajorityFlipped = 2 * shell.filter((face) => flips[face]).length > shell.length;
      return shell.filter((face) => flips[face] !== isMajorityFlipped).map((face) => faces[face]);
    }),
  );
  if (turned.size > 0) warn(`turned over ${facesName([...turned])} to agree with the rest`);
  return faces.map((face) => (turned.has(face) ? { ...face, vertices: face.vertices.toReversed() } : face));
}

/** Gives each fan of faces at a vertex its own copy of it. Copies come after the cage's own points. */
function splitFans(
  { points }: PolygonMesh,
  faces: readonly Face[],
  warn: Warn,
): PolygonMesh & { copied: number[] } {
  const runs = faces.flatMap((face) => runsOf(face, points.length));
  const leaving = groupBy(runs.keys(), (corner) => runs[corner].from);
  const fans = new DisjointSets(runs.length);
  runs.forEach(({ from, face }, corner) => {
    const before = cyclic(face.vertices, face.vertices.indexOf(from) - 1);
    fans.join(corner, leaving.get(from)!.find((other) => runs[other].to === before) ?? corner);
  });
  const copied: number[] = [];
  const renamed = new Map<number, number>();
  for (const [vertex, corners] of leaving)
    for (const fan of new Set(corners.map((corner) => fans.find(corner))))
      renamed.set(fan, fan === corners[0] ? vertex : points.length + copied.push(vertex) - 1);
  if (copied.length > 0)
    warn(`split ${numbered("vertex", copied, "vertices")}, where faces touched without sharing an edge`);
  let corner = 0;
  return {
    copied,
    points: [...points, ...copied.map((vertex) => points[vertex])],
    faces: faces.map(({ vertices }) => vertices.map(() => renamed.get(fans.find(corner++))!)),
  };
}

const repaired = new WeakSet<PolygonMesh["faces"]>();

/**
 * An oriented manifold with the cage's points under their old numbers. Each repair is told to `warn`; where there
 * is more than one way to mend the cage, the error names the edge or the vertex.
 */
export function repairCage(cage: PolygonMesh, warn: Warn): PolygonMesh {
  checkIndices(cage);
  if (repaired.has(cage.faces)) return cage;
  const proper = dropDegenerate(withoutHoles(cage, warn), warn);
  const same = new DisjointSets(cage.points.length);
  const faces = dropDegenerate(closeSeams(cage, proper, same, warn), warn);
  if (faces.length === 0)
    throw new InputError(
      "the cage has no face with three or more vertices",
      "Export its faces as well as its points.",
    );
  const { copied, ...result } = splitFans(cage, orient(faces, cage.points.length, warn), warn);
  repaired.add(result.faces);
  const placeOf = (vertex: number): number => same.find(copied[vertex - cage.points.length] ?? vertex);
  return { ...result, ...carriedTags(cage, result.faces, placeOf, warn) };
}
