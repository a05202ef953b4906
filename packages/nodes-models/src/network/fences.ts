import { defineNode, setting, type SettingValues, type Task } from "@ribbonflow/engine";
import {
  angleBetween,
  cyclic,
  groupBy,
  InputError,
  largest,
  listed,
  placeName,
  toDegrees,
  type Vec3,
} from "@ribbonflow/geometry";
import { numbersSetting, pickedIndices } from "../numbers";
import { patchworkType, type Patchwork, type Unsurfaced } from "../patchwork/patchwork";
import { LOOP_FENCER } from "@ribbonflow/registry";
import { planningRest } from "../patchwork/rest";
import { alignTangents } from "./alignment";
import { faceBorder } from "./face-ribbons";
import { loneFaces } from "./holes-in-faces";
import { loopsBorder } from "./loop-ribbons";
import { curveOf, curvesName, faceName, networkType, type Face, type Network } from "./network";
import { deviationOf, tangentPlanes, type TangentPlanes } from "./tangent-planes";

/** Curves within this many degrees of one plane count as lying in it. */
const PLANAR = 0.5;

/** For each link with two faces, the angle in degrees at which they would meet if left to themselves: the lesser of its ends'. */
function dihedralAngles({ links, faces }: Network): Map<number, number> {
  const { normals } = tangentPlanes(links, faces, () => true);
  const uses = faces.flatMap((face, i) =>
    face.map(({ edge }, place) => ({ edge, start: normals[i][place], end: cyclic(normals[i], place + 1) })),
  );
  const pairs = [...groupBy(uses, ({ edge }) => edge).values()].filter(({ length }) => length === 2);
  return new Map(
    pairs.map(([a, b]) => [
      a.edge,
      toDegrees(Math.min(angleBetween(a.start, b.end), angleBetween(a.end, b.start))),
    ]),
  );
}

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

/** The faces of a network as holes whose ribbons share a normal fence along every link that is no crease. */
export function networkPatchwork(
  network: Network,
  creases: ReadonlySet<number>,
  { warn, use }: Task,
  /** The faces that take the fairest planes of their own loops. */
  free: ReadonlySet<Face> = new Set(),
): Patchwork {
  const { links, faces } = network;
  const planes = tangentPlanes(links, faces, (edge) => creases.has(edge));
  const nonPlanarVertices = misfits(network, planes);
  if (nonPlanarVertices.length > 0)
    warn(
      `the curves admit no tangent plane at ${nonPlanarVertices.length} of the vertices, where G1 cannot hold. ` +
        `They leave the nearest one by ${nonPlanarVertices.slice(0, 3).map(misfitName).join("; by ")}. ` +
        "Set fence.alignAngle to turn their ends into it, or mark creases.",
    );
  const unsurfaced: Unsurfaced[] = [];
  const pieces = faces.flatMap((face, i) => {
    const holes = network.holes?.[i] ?? [];
    const name = faceName(network, i);
    try {
      const own = free.has(face) ? undefined : faceBorder(links, face, planes.normals[i]);
      return [
        {
          name,
          ...(own && holes.length === 0 ? own : loopsBorder(use(LOOP_FENCER), links, face, holes, own)),
        },
      ];
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      unsurfaced.push({ name, reason: error.message });
      return [];
    }
  });
  return {
    edges: links.map(({ from, to }, edge) => ({ from, to, continuity: creases.has(edge) ? 0 : 1 })),
    pieces,
    unsurfaced,
    kind: "network",
    details: { ...network.details, nonPlanarVertices },
  };
}

const sharpWarning = ({ links }: Network, angles: ReadonlyMap<number, number>): string =>
  `made a crease of ${curvesName(links, [...angles.keys()])}: the ends admit no tangent plane, since the faces ` +
  `meet there at up to ${largest(angles.values()).toFixed(1)}°. Set fence.creaseAngle=180 to round them.`;

const settings = {
  planes: setting.choice({
    default: "fair",
    options: ["fair", "corners"],
    help: "The tangent planes of a loop that touches no other curve: the fairest, or those of its corners, as for other faces.",
  }),
  creases: numbersSetting("Curves that are creases, besides those that the file marks."),
  creaseAngle: setting.number({
    default: 30,
    min: 0,
    max: 180,
    unit: "degrees",
    help: "A curve also becomes a crease if its faces' corners differ by more than this at both ends. At 180, none does.",
  }),
  alignAngle: setting.number({
    default: 0,
    min: 0,
    max: 45,
    unit: "degrees",
    help: "Turn end tangents that miss their vertex's plane by up to this much into it. That bends the curves a little, and gives G1 there.",
  }),
};

const plan = planningRest((network: Network, chosen: SettingValues<typeof settings>, task) => {
  const { links, faces, details } = network;
  if (faces.length === 0)
    throw new InputError(
      "the curves enclose no face",
      'Close the gaps between their ends, raise network.tolerance, or list the faces in the file\'s "faces".',
    );
  const picked = pickedIndices(chosen.creases, Number(details.curves ?? links.length), "curve");
  const marked = new Set(
    [...links.keys()].filter((edge) => links[edge].crease || picked.has(links[edge].source)),
  );
  const sharp = [...dihedralAngles(network)].filter(
    ([edge, angle]) => angle > chosen.creaseAngle && !marked.has(edge),
  );
  const creases = new Set([...marked, ...sharp.map(([edge]) => edge)]);
  if (sharp.length > 0) task.warn(sharpWarning(network, new Map(sharp)));
  const planes = chosen.alignAngle > 0 && tangentPlanes(links, faces, (edge) => creases.has(edge));
  const aligned = planes ? alignTangents(network, planes, chosen.alignAngle) : network;
  const free = chosen.planes === "fair" ? loneFaces(network) : undefined;
  return networkPatchwork(aligned, creases, task, free);
});

export const fencesNode = defineNode({
  type: "ribbonflow.network-fence",
  version: 2,
  migrations: { 1: (stored) => ({ ...stored, planes: "corners" }) },
  label: "Network fences",
  category: "Models",
  help: "Gives each vertex one tangent plane and each curve one normal fence, and builds every face's ribbons in them.",
  inputs: { network: { type: networkType, help: "Joined curves and their faces." } },
  outputs: { patchwork: { type: patchworkType, help: "Ribbons that meet with G1, except at creases." } },
  settings,
  compute: (context) => ({ patchwork: plan(context.inputs.network, context.settings, context) }),
});
