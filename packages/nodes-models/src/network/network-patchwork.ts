import type { Task } from "@ribbonflow/engine";
import { cyclic, InputError, listed, placeName, toDegrees, type Vec3 } from "@ribbonflow/geometry";
import { LOOP_FENCER } from "@ribbonflow/registry";
import type { Patchwork, Unsurfaced } from "../patchwork/patchwork";
import type { Fading } from "./fading-creases";
import { faceBorder, type Bordered } from "./face-ribbons";
import { loopsBorder } from "./loop-ribbons";
import { curveOf, curvesName, faceName, type Network } from "./network";
import { deviationOf, PLANAR, tangentPlanes, type TangentPlanes } from "./tangent-planes";

interface Misfit {
  readonly point: Vec3;
  /** Counted from 1. */
  readonly curves: readonly number[];
  readonly degrees: number;
}

/** The vertices whose curves admit no tangent plane, worst first. */
function misfits({ links, faces }: Network, { sectors, normals }: TangentPlanes): Misfit[] {
  const all = sectors.map((sector) => {
    const [{ face, place }] = sector.corners;
    const uses = sector.corners.flatMap(({ face, place }) => [
      cyclic(faces[face], place - 1),
      faces[face][place],
    ]);
    return {
      point: curveOf(links, faces[face][place]).points[0],
      curves: [...new Set(uses.map(({ edge }) => links[edge].source + 1))].sort((a, b) => a - b),
      degrees: toDegrees(deviationOf(sector, normals[face][place])),
    };
  });
  return all.filter(({ degrees }) => degrees > PLANAR).sort((a, b) => b.degrees - a.degrees);
}

const misfitName = ({ point, curves, degrees }: Misfit): string =>
  `${degrees.toFixed(1)}° at ${placeName(point)}, between curves ${listed(curves)}`;

/** A face's ribbons in the given planes, or in the fairest of its own loop; or why it has none. */
export function borderOf(
  { links, faces, holes }: Network,
  face: number,
  planes: TangentPlanes | undefined,
  { use }: Task,
): Bordered | InputError {
  const inner = holes?.[face] ?? [];
  try {
    const held = planes && faceBorder(links, faces[face], planes.normals[face], planes.rolls?.[face]);
    return held && inner.length === 0 ? held : loopsBorder(use(LOOP_FENCER), links, faces[face], inner, held);
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}

/**
 * The faces of a network as holes whose ribbons share a normal fence along every link that is no crease. By default
 * each vertex has the plane of its curves, and each fence twists least.
 */
export function networkPatchwork(
  network: Network,
  creases: ReadonlySet<number>,
  task: Task,
  planes = tangentPlanes(network.links, network.faces, (edge) => creases.has(edge)),
  borders = network.faces.map((_, face) => borderOf(network, face, planes, task)),
  fading: Fading["creases"] = new Map(),
): Patchwork {
  const nonPlanarVertices = misfits(network, planes);
  const faded = [...fading].filter(([edge]) => !creases.has(edge));
  if (nonPlanarVertices.length > 0)
    task.warn(
      `the curves admit no tangent plane at ${nonPlanarVertices.length} of the vertices, where G1 cannot hold. ` +
        `They leave the nearest one by ${nonPlanarVertices.slice(0, 3).map(misfitName).join("; by ")}. ` +
        (faded.length > 0
          ? `Made creases that fade out from there along ${curvesName(
              network.links,
              faded.map(([edge]) => edge),
            )}. ` +
            "Set fence.alignAngle to turn their ends into a plane, or fence.fading=false to leave each vertex a point."
          : "Set fence.alignAngle to turn their ends into it, or mark creases."),
    );
  const unsurfaced: Unsurfaced[] = [];
  const pieces = borders.flatMap((border, face) => {
    const name = faceName(network, face);
    if (!(border instanceof InputError)) return [{ name, ...border }];
    unsurfaced.push({ name, reason: border.message });
    return [];
  });
  const creased = [...new Set([...creases].map((edge) => network.links[edge].source + 1))].sort(
    (a, b) => a - b,
  );
  const fadingCreases = faded
    .map(([edge, degrees]) => ({ curve: network.links[edge].source + 1, degrees }))
    .sort((a, b) => a.curve - b.curve);
  return {
    edges: network.links.map(({ from, to }, edge) => ({
      from,
      to,
      continuity: creases.has(edge) || fading.has(edge) ? 0 : 1,
    })),
    pieces,
    unsurfaced,
    kind: "network",
    details: {
      ...network.details,
      nonPlanarVertices,
      ...(creased.length > 0 && { creases: creased }),
      ...(faded.length > 0 && { fadingCreases }),
    },
  };
}
