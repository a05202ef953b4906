// Faces, edges and vertices as the file has them, each with the number of its entity.
import { distance, leastBy, modulo, sum, times, type Vec3 } from "@ribbonflow/geometry";
import { curveJet, intervalOf, parameterOf, type CurveShape } from "../shapes/curves";
import { footOn } from "../shapes/feet";
import type { SurfaceShape } from "../shapes/surfaces";
import { SOLIDS, type Body } from "../step/assembly";
import { EntityError, MissingEntity, type Entities, type Entity, type Id } from "../step/entities";
import { ForeignEntity, readCurve, readPoint, readSurface } from "../step/read-shapes";

export interface Vertex {
  readonly id: Id;
  readonly point: Vec3;
}

export interface Edge {
  readonly id: Id;
  readonly from: Vertex;
  readonly to: Vertex;
  readonly curve: CurveShape;
  /** The curve's parameters at `from` and at `to`. Either may be the greater. */
  readonly start: number;
  readonly end: number;
}

export interface Use {
  readonly edge: Edge;
  readonly isForward: boolean;
}

export interface Face {
  readonly id: Id;
  readonly body: Body;
  readonly shell: Id;
  readonly surface: SurfaceShape;
  /** Whether the file gives it the normal of its surface. */
  readonly isAligned: boolean;
  readonly isCavity: boolean;
  /** Whether its front is the back of its entity, as in a cavity. */
  readonly isTurned: boolean;
  /** Seen from the front, the face is on the left of each use. */
  readonly loops: readonly (readonly Use[])[];
}

export const isSolid = ({ item }: Body): boolean => item.is(...SOLIDS);

/** 1 if, by its flags, its front is that of its surface, and else −1. */
export const statedSense = ({ isAligned, isTurned }: Face): number => (isAligned === isTurned ? -1 : 1);

/** The edges stay in the order of the file. */
const reversed = (loop: readonly Use[]): Use[] =>
  loop.map(({ edge, isForward }) => ({ edge, isForward: !isForward }));

export const turnedOver = (face: Face): Face => ({
  ...face,
  isTurned: !face.isTurned,
  loops: face.loops.map(reversed),
});

/** The curve's parameter a fraction of the way along an edge. */
export const parameterAlong = ({ start, end }: Edge, fraction: number): number =>
  start + (end - start) * fraction;

export const pointAlong = (edge: Edge, fraction: number): Vec3 =>
  curveJet(edge.curve, parameterAlong(edge, fraction))[0];

/** A few points of an edge, its ends included. */
export const outlineOf = (edge: Edge, steps = 8): Vec3[] =>
  edge.curve.kind === "line"
    ? [edge.from.point, edge.to.point]
    : times(steps + 1, (i) => pointAlong(edge, i / steps));

/** The part of a curve from one vertex to another, in its own direction or against it. */
export function spanOf(
  curve: CurveShape,
  from: Pick<Vertex, "point">,
  to: Pick<Vertex, "point">,
  isAlong: boolean,
): [number, number] {
  const interval = intervalOf(curve);
  const [start, end] = [from, to].map(({ point }) => parameterOf(curve, point));
  const period = interval.to - interval.from;
  if (!interval.isClosed) {
    const isWhole = from === to && curve.kind === "spline";
    return !isWhole ? [start, end] : isAlong ? [interval.from, interval.to] : [interval.to, interval.from];
  }
  const sense = isAlong ? 1 : -1;
  const span = modulo(sense * (end - start), period);
  return [start, start + sense * (span < 1e-9 * period ? period : span)];
}

/** A cone has a second half beyond its apex, and a torus that crosses its axis has a lemon within it. */
function sheetOf(surface: SurfaceShape, loops: readonly (readonly Use[])[]): SurfaceShape {
  const other =
    surface.kind === "cone"
      ? { ...surface, radius: -surface.radius, slope: -surface.slope }
      : surface.kind === "torus" && surface.major < surface.radius && { ...surface, major: -surface.major };
  if (!other) return surface;
  const points = loops.flat().map(({ edge }) => pointAlong(edge, 0.5));
  return leastBy([surface, other], (sheet) => sum(points.map((point) => footOn(sheet, point, 0).gap)));
}

/** Each shell with faces of its own, and whether the body takes it the other way round. */
export function shellsOf({ item }: Body): { shell: Entity; isTurned: boolean; isCavity: boolean }[] {
  const solid = item.as("REPRESENTATION_ITEM", "MANIFOLD_SOLID_BREP", "BREP_WITH_VOIDS");
  if (!item.is("SHELL_BASED_SURFACE_MODEL", ...SOLIDS)) throw new ForeignEntity(item);
  const ids = item.is(...SOLIDS) ? solid.args.slice(1).flat() : item.list(1);
  const kinds = ["CLOSED_SHELL", "OPEN_SHELL", "CONNECTED_FACE_SET"];
  return ids.map((id, i) => {
    const isCavity = i > 0 && item.is(...SOLIDS);
    const shell = item.follow(id, ...kinds, "ORIENTED_CLOSED_SHELL", "ORIENTED_OPEN_SHELL");
    return shell.is(...kinds)
      ? { shell, isTurned: false, isCavity }
      : { shell: shell.follow(2, ...kinds), isTurned: !shell.flag(3), isCavity };
  });
}

/** The readers of geometry follow references, and would never end on a ring of them. */
function checkNoRing(entities: Entities, root: Id): void {
  const isDone = new Map<Id, boolean>();
  const pending = [root];
  while (pending.length > 0) {
    const id = pending.at(-1)!;
    if (isDone.has(id)) {
      isDone.set(pending.pop()!, true);
      continue;
    }
    isDone.set(id, false);
    for (const used of entities.referencesOf(id)) {
      if (isDone.get(used) === false) throw new EntityError(used, `refers to itself, by way of ${id}`);
      if (!isDone.has(used) && entities.has(used)) pending.push(used);
    }
  }
}

/** A face that needs an entity which the file lacks is left out, with a warning. */
export function readFaces(entities: Entities, body: Body, warn: (message: string) => void): Face[] {
  checkNoRing(entities, body.item.id);
  const once = <T>(read: (entity: Entity) => T): ((entity: Entity) => T) => {
    const known = new Map<Id, T>();
    return (entity) => known.get(entity.id) ?? known.set(entity.id, read(entity)).get(entity.id)!;
  };
  const vertexOf = once((entity): Vertex => ({ id: entity.id, point: readPoint(entity, 1, body) }));
  const surfaceOf = once((entity) => readSurface(entity, body));
  const edgeOf = once((entity): Edge => {
    const [from, to] = [1, 2].map((at) => vertexOf(entity.follow(at, "VERTEX_POINT")));
    const { curve, isReversed } = readCurve(entity.follow(3), body);
    const [start, end] = spanOf(curve, from, to, entity.flag(4) !== isReversed);
    if (!Number.isFinite(end - start)) throw new EntityError(entity.id, "is an edge on a curve of no size");
    return { id: entity.id, from, to, curve, start, end };
  });
  // Some programs give a pole an edge.
  const hasLength = ({ edge }: Use): boolean =>
    distance(pointAlong(edge, 0), pointAlong(edge, 0.5)) > (edge.from === edge.to ? body.uncertainty : 0);

  function loopOf(bound: Entity): Use[] {
    const loop = bound.follow(1, "EDGE_LOOP", "VERTEX_LOOP", "POLY_LOOP");
    if (loop.is("POLY_LOOP")) throw new ForeignEntity(loop);
    const uses = (loop.is("EDGE_LOOP") ? loop.list(1) : []).map((id) => {
      const use = loop.follow(id, "ORIENTED_EDGE");
      if (use.follow(3).is("SUBEDGE")) throw new ForeignEntity(use.follow(3));
      return { edge: edgeOf(use.follow(3, "EDGE_CURVE")), isForward: use.flag(4) };
    });
    return (bound.flag(2) ? uses : reversed(uses)).filter(hasLength);
  }

  return shellsOf(body).flatMap(({ shell, isTurned, isCavity }) =>
    shell.members(1).flatMap(({ id }): Face[] => {
      const entity = shell.follow(id, "ADVANCED_FACE", "FACE_SURFACE", "ORIENTED_FACE", "SUBFACE", "FACE");
      if (!entity.is("ADVANCED_FACE", "FACE_SURFACE") || entity.calls.length > 1)
        throw new ForeignEntity(entity);
      try {
        const loops = entity
          .list(1)
          .map((bound) => loopOf(entity.follow(bound, "FACE_BOUND", "FACE_OUTER_BOUND")));
        const surface = sheetOf(surfaceOf(entity.follow(2)), loops);
        const face = {
          id,
          body,
          shell: shell.id,
          surface,
          isAligned: entity.flag(3),
          isCavity,
          isTurned: false,
          loops,
        };
        return [isTurned ? turnedOver(face) : face];
      } catch (error) {
        if (!(error instanceof MissingEntity)) throw error;
        warn(`the face ${id} cannot be read, and leaves an opening: ${error.message}`);
        return [];
      }
    }),
  );
}
