import { defineNode, type NodeType, type PortType } from "@ribbonflow/engine";
import { InputError, mapVectors, ZERO } from "@ribbonflow/geometry";
import type { TriangleMesh } from "@ribbonflow/geometry/meshes";
import { atHeight, mapRibbons, type Mirrored } from "@ribbonflow/geometry/ribbons";
import {
  cageType,
  curvesType,
  definePlugin,
  looseRibbonsType,
  surfaceType,
  type Patch,
  type Surface,
} from "@ribbonflow/registry";
import { movedGuide } from "../guides/guide";
import { placementOf, settings, type Placement } from "./placement";

/** A mirror's plane goes along, so that later moves still find their twins. It can only be square to an axis. */
function withMirrorPlaced<T extends object>(
  value: Mirrored<T>,
  placement: Placement,
  warn: (message: string) => void,
): T {
  const { mirror, ...rest } = value;
  if (!mirror) return value;
  const normal = placement.normal(atHeight({ ...mirror, offset: 0 }, ZERO, 1));
  const axis = normal.findIndex((x) => 1 - Math.abs(x) < 1e-12);
  if (axis >= 0)
    return {
      ...value,
      mirror: { ...mirror, axis, offset: placement.point(atHeight(mirror, ZERO, 0))[axis] },
    };
  warn(
    "the mirror's plane is turned off the axes, so later moves are not mirrored. Transform the surface instead.",
  );
  return rest as T;
}

const transformNode = <T extends object>(
  name: string,
  type: PortType<T>,
  what: string,
  place: (value: T, placement: Placement) => T,
): NodeType =>
  defineNode({
    type: `ribbonflow.transform-${name}`,
    label: `Transform ${name}`,
    category: "Transform",
    help: `Scales, turns and moves ${what}.`,
    inputs: { [name]: { type, help: "As it is." } },
    outputs: { [name]: { type, help: "The same, in its new place." } },
    settings,
    compute({ inputs, settings: values, warn }) {
      const placement = placementOf(values);
      return { [name]: withMirrorPlaced(place(inputs[name], placement), placement, warn) };
    },
  });

const placedMesh = <M extends TriangleMesh>(mesh: M, { point, normal }: Placement): M => ({
  ...mesh,
  positions: mapVectors(mesh.positions, point),
  normals: mapVectors(mesh.normals, normal),
});

/** Its ribbons and its spline go along, so that the report and every format agree with the mesh. */
const placedPatch = ({ ribbons, spline, guides, ...patch }: Patch, placement: Placement): Patch => ({
  ...placedMesh(patch, placement),
  ribbons: mapRibbons(ribbons, placement.point),
  ...(guides && { guides: guides.map((guide) => movedGuide(guide, placement.point)) }),
  ...(spline && { spline: { ...spline, points: spline.points.map((row) => row.map(placement.point)) } }),
});

function placedSurface(surface: Surface, placement: Placement): Surface {
  if (surface.cad)
    throw new InputError(
      `the surface closes a ${surface.cad.part.isMesh ? "mesh" : "CAD part"}, whose own faces cannot be moved here`,
      "Move the part in the program that it came from.",
    );
  return {
    ...placedMesh(surface, placement),
    patches: surface.patches.map((patch) => placedPatch(patch, placement)),
  };
}

export const transform = definePlugin({
  id: "ribbonflow.transform",
  api: 1,
  nodes: [
    transformNode("ribbons", looseRibbonsType, "ribbons, before they are checked", (ribbons, { point }) =>
      mapRibbons(ribbons, point),
    ),
    transformNode("curves", curvesType, "curves", (given, { point }) => ({
      ...given,
      curves: given.curves.map((curve) => ({ ...curve, points: curve.points.map(point) })),
      ...(given.points && { points: given.points.map(point) }),
    })),
    transformNode("cage", cageType, "a cage", (cage, { point }) => ({
      ...cage,
      points: cage.points.map((one) => point(one)),
    })),
    transformNode("surface", surfaceType, "a surface, with nothing built again", placedSurface),
  ],
});
