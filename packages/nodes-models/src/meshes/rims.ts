import {
  add,
  angleAbout,
  cyclic,
  diagonal,
  dot,
  leastBy,
  norm,
  reject,
  scale,
  subtract,
  sum,
  unit,
  type Vec3,
} from "@ribbonflow/geometry";
import { endOfEdge, triangleNormal } from "@ribbonflow/geometry/meshes";
import { areaVector } from "@ribbonflow/geometry/ribbons";
import { CollarFitter, type Collar } from "./collar";
import type { Connectivity } from "./connectivity";
import { angleOfFan, fanFrom, stepAlong } from "./trace-loops";

/** A vertex of a rim. Where a rim touches itself, one vertex is two corners. */
export interface Corner extends Collar {
  readonly vertex: number;
  /** The triangle on the edge to the next corner, and its unit normal. */
  readonly triangle: number;
  readonly facing: Vec3;
  /** The unit vector to the next corner, within the tangent plane. */
  readonly onward: Vec3;
  /** How far the rim turns left here, within the tangent plane. */
  readonly turn: number;
  /** The edge length of the mesh nearby. */
  readonly size: number;
  /** The vertices of any rim to which the mesh already has an edge. */
  readonly joined: readonly number[];
}

/** A loop of open edges, with the hole on its left. */
export interface Rim {
  readonly corners: readonly Corner[];
  /** Whether the mesh round it is clean and fine enough to tell its curvature. */
  readonly isSmooth: boolean;
  readonly length: number;
  /** The diagonal of its box. */
  readonly width: number;
  /** In whole turns: 1 round a hole in a plane, 0 round the end of a tube, and −1 round a flat sheet. */
  readonly turning: number;
  /** The connected piece of the mesh that it lies on, and the area of that. */
  readonly piece: number;
  readonly pieceArea: number;
}

/** Past this turn a little noise would change its sign, so the triangles must tell the tip of a crack from a spike. */
const HAIRPIN = 0.75 * Math.PI;
/** Long slivers, as on the wall of a printed part, count as at most this many times their edge on the rim. */
const MOST_STRETCH = 2;

function turnAbout(normal: Vec3, arriving: Vec3, leaving: Vec3): Pick<Corner, "onward" | "turn"> {
  const [before, onward] = [unit(reject(arriving, normal)), unit(reject(leaving, normal))];
  return { onward, turn: angleAbout(normal, before, onward) };
}

function joinedVertices(
  { corners, positions }: Connectivity,
  loops: readonly number[][],
): Map<number, number[]> {
  const [isOnRim, joined] = [new Uint8Array(positions.length / 3), new Map<number, number[]>()];
  for (const edge of loops.flat()) {
    isOnRim[corners[edge]] = 1;
    joined.set(corners[edge], []);
  }
  for (let edge = 0; edge < corners.length; edge++) {
    if (!isOnRim[corners[edge]] || !isOnRim[endOfEdge(corners, edge)]) continue;
    joined.get(corners[edge])!.push(endOfEdge(corners, edge));
    joined.get(endOfEdge(corners, edge))!.push(corners[edge]);
  }
  return joined;
}

/** `loops` lists the open half-edges of each, as `traceLoops` does. The longest rim comes first. */
export function rimsOf(mesh: Connectivity, loops: readonly number[][]): Rim[] {
  const [fitter, joined] = [new CollarFitter(mesh), joinedVertices(mesh, loops)];
  const rims = loops.map((edges): Rim => {
    const steps = edges.map((edge) => scale(stepAlong(mesh, edge), -1));
    const sites = edges.map((edge, i) => ({
      vertex: endOfEdge(mesh.corners, edge),
      triangles: [(edge / 3) | 0, (cyclic(edges, i - 1) / 3) | 0] as const,
      direction: add(unit(steps[i]), scale(unit(cyclic(steps, i - 1)), 0.99)),
    }));
    const { collars, isSmooth } = fitter.along(sites);
    const corners = collars.map(({ point, tangent, normal, form, area }, i): Corner => {
      const {
        vertex,
        triangles: [triangle],
      } = sites[i];
      const { onward, turn: seen } = turnAbout(normal, cyclic(steps, i - 1), steps[i]);
      let turn = seen;
      if (Math.abs(turn) > HAIRPIN) {
        const fan = fanFrom(mesh, cyclic(edges, i - 1));
        const isWhole = ((fan.at(-1)! / 3) | 0) === triangle;
        if (isWhole ? angleOfFan(mesh, fan) > Math.PI !== turn > 0 : turn < 0) turn = -turn;
      }
      const edge = sum([-2, -1, 0, 1].map((k) => norm(cyclic(steps, i + k)))) / 4;
      const size = Math.min(Math.sqrt((4 * area) / Math.sqrt(3)) || edge, MOST_STRETCH * edge);
      const facing = unit(triangleNormal(mesh.positions, mesh.corners, triangle));
      return {
        point,
        tangent,
        normal,
        form,
        area,
        vertex,
        triangle,
        facing,
        onward,
        turn,
        size,
        joined: joined.get(vertex)!,
      };
    });
    const piece = leastBy(
      corners.map(({ triangle }) => mesh.pieceOf[triangle]),
      (one) => -mesh.areas[one],
    );
    return {
      corners,
      isSmooth,
      length: sum(steps.map(norm)),
      width: diagonal(corners.map(({ point }) => point)),
      turning: sum(corners.map(({ turn }) => turn)) / (2 * Math.PI),
      piece,
      pieceArea: mesh.areas[piece],
    };
  });
  return rims.sort((a, b) => b.length - a.length);
}

/** A step that leaves the tangent plane more steeply than this sine has no bearing in it. */
const STEEP = 0.8;

export const isSteep = ({ normal }: Corner, step: Vec3): boolean =>
  Math.abs(dot(step, normal)) > STEEP * norm(step);

/** Whether a step from a corner may go into its hole, and not back over the mesh. */
export function entersHole(corner: Corner, step: Vec3): boolean {
  const { normal, onward, turn } = corner;
  const bearing = angleAbout(normal, onward, step);
  return isSteep(corner, step) || (bearing < 0 ? bearing + 2 * Math.PI : bearing) < Math.PI - turn;
}

/** The corners with their normals within 45° of a lid's. From there, neither a wall nor the lid is seen edge on. */
export function seenFromLid(loops: readonly (readonly Corner[])[]): Corner[][] {
  const up = unit(areaVector(loops[0].map(({ point }) => point)));
  return loops.map((loop) =>
    loop.map((corner, i) => {
      if (dot(corner.normal, up) > Math.SQRT1_2 || norm(up) === 0) return corner;
      const normal = unit(add(reject(corner.normal, up), up));
      const [before, after] = [
        subtract(corner.point, cyclic(loop, i - 1).point),
        subtract(cyclic(loop, i + 1).point, corner.point),
      ];
      return { ...corner, normal, ...turnAbout(normal, before, after) };
    }),
  );
}
