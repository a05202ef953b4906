// What the graph sees of a file's faces: their numbers, their mesh and their open loops.
import {
  add,
  centroid,
  distance,
  InputError,
  leastBy,
  listed,
  rounded,
  scale,
  sum,
  unit,
  ZERO,
  type Vec2,
  type Vec3,
} from "@ribbonflow/geometry";
import { contactOf, type Contact } from "@ribbonflow/geometry/ribbons";
import type { Part, PartFace } from "@ribbonflow/registry";
import { MeshWelder } from "../mesh-welder";
import { contactsFor, sampleInPieces } from "../openings/edge-samples";
import { breaksWithin, curveJet } from "../shapes/curves";
import { footOn } from "../shapes/feet";
import { normalOf, sizesOf } from "../shapes/surfaces";
import type { Brep } from "./brep";
import { withPolesAway } from "./chart";
import { openChains, type FaceUse } from "./connections";
import { withInstances } from "./instances";
import { cornersOf, triangleAreas } from "./regions";
import { pointAlong, statedSense, type Face } from "./topology";

/** The faces behind a part. It is a class so that the engine takes it whole, and does not walk through it. */
export class Source {
  readonly byteLength: number;

  constructor(
    readonly brep: Brep,
    /** Those that are not removed. */
    readonly faces: readonly Face[],
    /** The edges of each loop. */
    readonly chains: readonly (readonly FaceUse[])[],
    /** The first so many vertices and triangles of the part's mesh are those of first instances. */
    readonly own: { readonly vertices: number; readonly triangles: number },
  ) {
    this.byteLength = brep.byteLength;
  }
}

/** A part that is read as its file has it, and is written back into that file. */
export interface FilePart extends Part {
  readonly source: Source;
}

export const isFilePart = (part: Part): part is FilePart => "source" in part;

const REMOVE_HINT = 'Write face numbers, as in "12,13". `ribbonflow inspect` lists them.';

function removedFaces(text: string, count: number): Set<number> {
  const words = text.split(/[\s,[\]]+/).filter(Boolean);
  for (const word of words) {
    if (!/^\d+$/.test(word)) throw new InputError(`"${word}" is not the number of a face`, REMOVE_HINT);
    if (Number(word) < 1 || Number(word) > count)
      throw new InputError(`there is no face ${word}: the part has ${count}`, REMOVE_HINT);
  }
  return new Set(words.map(Number));
}

export const lengthOf = (path: readonly Vec3[]): number =>
  sum(path.map((point, i) => (i > 0 ? distance(point, path[i - 1]) : 0)));

/** Points of the edge's own curve, with the normal and curvature of its face there, in the loop's direction. */
function contactsAlong(brep: Brep, { edge, face, isForward }: FaceUse, count: number): Contact[][] {
  const { curve, start, end } = edge;
  const [low, high] = [Math.min(start, end), Math.max(start, end)];
  const [breaks, knots] = [2, Infinity].map((order) => [low, ...breaksWithin(curve, low, high, order), high]);
  const isRising = start < end === isForward;
  const sense = brep.meshes.get(face)?.sense ?? statedSense(face);
  const surface = withPolesAway(face.surface, brep.pathsOf([{ edge, isForward }])[0]);
  let guess: Vec2 | undefined;
  const pieces = sampleInPieces(breaks, knots, count, (t, inside) => {
    const [point, velocity] = curveJet(curve, inside);
    const { uv, jet } = footOn(surface, point, brep.tolerances.get(face.body)!, guess);
    guess = uv;
    return contactOf(
      { ...jet, point: curveJet(curve, t)[0] },
      scale(velocity, isRising ? 1 : -1),
      scale(normalOf(jet), sense),
    );
  });
  return isRising ? pieces : pieces.map((piece) => piece.reverse()).reverse();
}

/** The part, with these loops sampled densely enough for ribbons. */
export function withDenseLoops(part: FilePart, numbers: readonly number[]): FilePart {
  const { brep, chains } = part.source;
  const loops = part.loops.map((edges, i) => {
    if (!numbers.includes(i + 1)) return edges;
    const lengths = brep.pathsOf(chains[i]).map(lengthOf);
    return edges.map((edge, k) => ({
      ...edge,
      pieces: contactsAlong(brep, chains[i][k], contactsFor(lengths[k] / sum(lengths))),
    }));
  });
  return { ...part, loops };
}

function describeFace(brep: Brep, face: Face): Omit<PartFace, "body" | "isRemoved"> {
  const facts = { kind: face.surface.kind, sizes: sizesOf(face.surface), entity: Number(face.id.slice(1)) };
  const mesh = brep.meshes.get(face);
  if (!mesh?.triangles.length) {
    const [use] = face.loops.flat();
    return { ...facts, area: 0, point: use ? pointAlong(use.edge, 0.5) : ZERO, normal: ZERO };
  }
  const areas = triangleAreas(mesh);
  const area = sum(areas);
  const centres = areas.map((_, t) => centroid(cornersOf(mesh, t)));
  const middle = scale(centres.map((centre, t) => scale(centre, areas[t])).reduce(add), 1 / area);
  // A large triangle near the middle, since slivers lie along the edges.
  const best = leastBy(
    [...areas.keys()],
    (t) => (distance(centres[t], middle) + Math.sqrt(area) / 4) / Math.sqrt(areas[t]),
  );
  const normal = unit([0, 1, 2].map((k) => mesh.normals[mesh.triangles[3 * best + k]]).reduce(add));
  return { ...facts, area, point: centres[best], normal };
}

export function openPart(brep: Brep, remove: string): FilePart {
  const removed = removedFaces(remove, brep.faces.length);
  const numbers = new Map(brep.faces.map((face, i) => [face, i + 1]));
  const faces = brep.faces.filter((_, i) => !removed.has(i + 1));
  const left = new Set(faces.map(({ body }) => body));
  const emptied = brep.faces.filter(({ body }) => !left.has(body)).map((face) => numbers.get(face)!);
  if (emptied.length > 0)
    throw new InputError(
      `without face ${listed(emptied)}, nothing is left of a body`,
      "Keep some of its faces, round the opening.",
    );

  // Rounded, so that equal loops keep the order of their faces.
  const chains = openChains(faces)
    .map((chain) => ({ chain, length: rounded(sum(brep.pathsOf(chain).map(lengthOf)), 7) }))
    .sort((a, b) => b.length - a.length)
    .map(({ chain }) => chain);
  const bordering = new Set(chains.flat().map(({ face }) => face));
  const welder = new MeshWelder();
  const vertices = new Map<Face, Map<Vec3, number>>();
  for (const face of faces) {
    const mesh = brep.meshes.get(face);
    const own = mesh ? welder.face(mesh, numbers.get(face)!) : [];
    if (bordering.has(face)) vertices.set(face, new Map(own.map((vertex, i) => [mesh!.points[i], vertex])));
  }
  let number = 0;
  const loops = chains.map((chain) => {
    const paths = brep.pathsOf(chain);
    return chain.map((use, i) => ({
      number: ++number,
      face: numbers.get(use.face)!,
      kind: use.edge.curve.kind,
      pieces: contactsAlong(brep, use, paths[i].length),
      vertices: paths[i].flatMap((point) => vertices.get(use.face)!.get(point) ?? []),
    }));
  });

  const first = { ...welder.mesh(), faceOf: welder.faceOf() };
  const { faceOf, ...mesh } = withInstances(first, (face) => brep.faces[face - 1].body);
  const bodyNumbers = new Map(brep.bodies.map((body, i) => [body, i + 1]));
  return {
    name: brep.file.name,
    unit: brep.file.unit,
    faces: brep.faces.map((face, i) => ({
      ...describeFace(brep, face),
      body: bodyNumbers.get(face.body)!,
      isRemoved: removed.has(i + 1),
    })),
    bodies: brep.bodies.map(({ name, instances }) => ({ name, instances: instances.length })),
    mesh,
    faceOf,
    loops,
    source: new Source(brep, faces, chains, {
      vertices: first.positions.length / 3,
      triangles: first.faceOf.length,
    }),
  };
}
