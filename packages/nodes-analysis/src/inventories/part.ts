import { norm, polylineLength, sum, type Vec3 } from "@ribbonflow/geometry";
import { triangleNormal } from "@ribbonflow/geometry/meshes";
import {
  fatesOf,
  openingType,
  partType,
  type Inspector,
  type Item,
  type OpenEdge,
  type Opening,
  type Part,
} from "@ribbonflow/registry";
import { partView, submesh, trianglesByFace } from "@ribbonflow/registry/drawing";

const lineOf = ({ pieces }: OpenEdge): Vec3[] => pieces.flat().map(({ point }) => point);

function faceItems({ faces, bodies, mesh, faceOf }: Part): Item[] {
  const byFace = trianglesByFace(faceOf);
  // A part that the kernel rebuilt has only the triangles of its faces.
  if (faces.length === 0)
    return [...byFace]
      .sort(([a], [b]) => a - b)
      .map(([number, chosen]) => ({
        number,
        facts: {
          area: sum(chosen.map((one) => norm(triangleNormal(mesh.positions, mesh.triangles, one)))) / 2,
        },
        skin: submesh(mesh, chosen),
      }));
  return faces.map(({ kind, sizes, area, point, body, entity, isRemoved }, index) => {
    const chosen = byFace.get(index + 1);
    return {
      number: index + 1,
      facts: {
        kind,
        sizes,
        area,
        at: point,
        body: bodies.length > 1 ? body : undefined,
        entity,
        removed: isRemoved,
      },
      skin: chosen && submesh(mesh, chosen),
    };
  });
}

function loopItems({ loops }: Part, openings: readonly Opening[]): Item[] {
  const fates = fatesOf(openings);
  return loops.map((edges, index) => ({
    number: index + 1,
    facts: {
      length: sum(edges.map((edge) => polylineLength(lineOf(edge)))),
      edges: edges.map(({ number }) => number),
      faces: [...new Set(edges.map(({ face }) => face))].sort((a, b) => a - b),
      fill: openings.length > 0 ? (fates.get(index + 1) ?? "left open") : undefined,
    },
    line: edges.flatMap(lineOf),
  }));
}

const edgeItems = ({ loops }: Part): Item[] =>
  loops.flatMap((edges, loop) =>
    edges.map((edge) => {
      const [{ number, kind, face }, line] = [edge, lineOf(edge)];
      return { number, facts: { kind, length: polylineLength(line), loop: loop + 1, face }, line };
    }),
  );

export const partInventory: Inspector = (values) => {
  const [part] = values(partType);
  if (!part || part.isMesh) return undefined;
  const bodies = part.bodies.map(({ name, instances }, i) => ({ number: i + 1, facts: { name, instances } }));
  return {
    kind: "part",
    facts: { name: part.name, millimetresPerUnit: part.unit },
    view: partView(part),
    listings: [
      { noun: "body", plural: "bodies", items: bodies },
      { noun: "face", plural: "faces", items: faceItems(part) },
      { noun: "loop", plural: "loops", prefix: "L", items: loopItems(part, values(openingType)) },
      { noun: "edge", plural: "edges", prefix: "e", items: edgeItems(part) },
    ],
    advice:
      part.loops.length === 0
        ? "The part is closed. To replace faces, give their numbers to --remove, as in --remove 2,5."
        : undefined,
  };
};
