// What the graph sees of a file's faces: their numbers, their mesh and their open loops.
import {
  add,
  centroid,
  distance,
  InputError,
  leastBy,
  listed,
  polylineLength,
  rounded,
  scale,
  sum,
  unit,
  ZERO,
  type Vec3,
} from "@ribbonflow/geometry";
import type { Part, PartFace } from "@ribbonflow/registry";
import { MeshWelder } from "../mesh-welder";
import { contactsFor } from "../openings/edge-samples";
import { sizesOf } from "../shapes/surfaces";
import type { Brep } from "./brep";
import { completed } from "./complete-loops";
import { openChains, type Link } from "./connections";
import { contactsAlong } from "./contacts";
import type { Completion } from "./free-edges";
import { withInstances } from "./instances";
import { numbersIn } from "./numbers-in";
import { cornersOf, triangleAreas } from "./regions";
import { pointAlong, type Face } from "./topology";

/** The faces behind a part. It is a class so that the engine takes it whole, and does not walk through it. */
export class Source {
  readonly byteLength: number;

  constructor(
    readonly brep: Brep,
    /** Those that are not removed. */
    readonly faces: readonly Face[],
    /** The edges of each loop. */
    readonly chains: readonly (readonly Link[])[],
    readonly completion: Pick<Completion, "given" | "spent" | "isPicked">,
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

/** The part, with these loops sampled densely enough for ribbons. */
export function withDenseLoops(part: FilePart, numbers: readonly number[]): FilePart {
  const { brep, chains } = part.source;
  const loops = part.loops.map((edges, i) => {
    if (!numbers.includes(i + 1)) return edges;
    const lengths = brep.pathsOf(chains[i]).map(polylineLength);
    return edges.map((edge, k) => ({
      ...edge,
      pieces: contactsAlong(brep, chains[i][k], contactsFor(lengths[k] / sum(lengths)), true),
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

export function openPart(
  brep: Brep,
  { remove, ...picks }: { remove: string; edges: string; close: boolean },
): FilePart {
  const removed = numbersIn(remove, brep.faces.length, "face");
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
  const open = openChains(faces)
    .map((chain) => ({ chain, length: rounded(sum(brep.pathsOf(chain).map(polylineLength)), 7) }))
    .sort((a, b) => b.length - a.length)
    .map(({ chain }) => chain);
  const completion = completed(brep, open, picks);
  const chains: readonly (readonly Link[])[] = [...open, ...completion.chains];
  const edgeNumbers = new Map(
    [...new Set(chains.flat().map(({ edge }) => edge))].map((edge, i) => [edge, i + 1]),
  );
  const bordering = new Set(chains.flat().map(({ face }) => face));
  const welder = new MeshWelder();
  const vertices = new Map<Face, Map<Vec3, number>>();
  for (const face of faces) {
    const mesh = brep.meshes.get(face);
    const own = mesh ? welder.face(mesh, numbers.get(face)!) : [];
    if (bordering.has(face)) vertices.set(face, new Map(own.map((vertex, i) => [mesh!.points[i], vertex])));
  }
  const loops = chains.map((chain) => {
    const paths = brep.pathsOf(chain);
    return chain.map((use, i) => ({
      number: edgeNumbers.get(use.edge)!,
      face: use.normals ? 0 : numbers.get(use.face)!,
      kind: use.edge.curve.kind,
      pieces: contactsAlong(brep, use, paths[i].length),
      vertices: use.normals
        ? []
        : (use.isAgainst ? paths[i].toReversed() : paths[i]).flatMap(
            (point) => vertices.get(use.face)!.get(point) ?? [],
          ),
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
    curves: completion.curves,
    source: new Source(brep, faces, chains, completion, {
      vertices: first.positions.length / 3,
      triangles: first.faceOf.length,
    }),
  };
}
