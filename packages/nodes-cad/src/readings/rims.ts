// The open loops of a part, with what it takes to tell which face is missing from each.
import {
  angleBetween,
  centroid,
  diagonal,
  polylineLength,
  subtract,
  sum,
  times,
  type Vec3,
} from "@ribbonflow/geometry";
import { areaVector, type Contact } from "@ribbonflow/geometry/ribbons";
import type { Asked } from "../openings/runs";
import { piecesOf } from "../part/connections";
import type { Paths } from "../part/flat-loops";
import { type FilePart } from "../part/open-part";
import { cornersOf } from "../part/regions";
import type { Edge, Face } from "../part/topology";
import type { Body } from "../step/assembly";

export interface RimEdge {
  readonly number: number;
  readonly edge: Edge;
  readonly face: Face;
  /** Then `face` is only near it. */
  readonly isFree: boolean;
  readonly asked: Asked;
  readonly length: number;
  /** A few, clear of its ends. */
  readonly contacts: readonly Contact[];
}

export interface Rim {
  readonly number: number;
  readonly body: Body;
  /** Shared by the rims whose faces hang together. */
  readonly piece: number;
  readonly edges: readonly RimEdge[];
  /** As the meshes of its faces have it. */
  readonly paths: Paths;
  /** On the edges' own curves. */
  readonly points: readonly Vec3[];
  readonly centre: Vec3;
  /** The front of a lid would face this way. */
  readonly area: Vec3;
  readonly size: number;
  /** How far a surface may lie from it, and still hold it. */
  readonly tolerance: number;
  /** How far it turns round its own faces: 2π round a flat sheet, 0 at the mouth of a box, −2π round a hole. */
  readonly turning: number;
}

const CONTACTS = 9;

/** Of a rim's size. The least is what a spline fit would reach; a file may state more than a small rim can bear. */
const TOLERANCE = { least: 1e-5, most: 2e-3 };

export function rimsOf({ source, loops }: FilePart, askedOf: (edge: number) => Asked): Rim[] {
  const { brep, chains, faces } = source;
  const pieces = piecesOf(faces);
  const allPaths = chains.map((chain) => brep.pathsOf(chain));
  const angles = new Map(allPaths.flat(2).map((point) => [point, 0]));
  const corners = new Set(chains.flat().flatMap(({ edge }) => [edge.from, edge.to]));
  for (const face of faces) {
    const mesh = brep.meshes.get(face);
    if (!mesh || !face.loops.flat().some(({ edge }) => corners.has(edge.from) || corners.has(edge.to)))
      continue;
    for (let t = 0; t < mesh.triangles.length / 3; t++)
      cornersOf(mesh, t).forEach((point, k, all) => {
        if (!angles.has(point)) return;
        const [a, b] = [1, 2].map((step) => subtract(all[(k + step) % 3], point));
        angles.set(point, angles.get(point)! + angleBetween(a, b));
      });
  }
  return chains.map((chain, i) => {
    const paths = allPaths[i];
    const outline = paths.flatMap((path) => path.slice(1));
    const edges = chain.map(({ edge, face, normals }, k): RimEdge => {
      const { number, pieces: samples } = loops[i][k];
      const all = samples.flat();
      const contacts = times(CONTACTS, (j) => all[Math.floor((all.length * (j + 0.5)) / CONTACTS)]);
      return {
        number,
        edge,
        face,
        isFree: Boolean(normals),
        asked: normals ? "G0" : askedOf(number),
        length: polylineLength(paths[k]),
        contacts,
      };
    });
    const { body } = chain[0].face;
    const size = diagonal(outline);
    return {
      number: i + 1,
      body,
      piece: pieces.get(chain[0].face)!,
      edges,
      paths,
      points: edges.flatMap(({ contacts }, k) => [
        ...contacts.map(({ point }) => point),
        ...paths[k].slice(1, -1),
      ]),
      centre: centroid(outline),
      area: areaVector(outline),
      size,
      tolerance: Math.min(
        Math.max(brep.tolerances.get(body)!, TOLERANCE.least * size),
        TOLERANCE.most * size,
      ),
      turning: sum(outline.map((point) => Math.PI - angles.get(point)!)),
    };
  });
}
