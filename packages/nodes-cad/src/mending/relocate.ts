import type { Vec3 } from "@ribbonflow/geometry";
import type { Face } from "../part/topology";
import { composed, inverted, isSamePlacement, placed, turned } from "../shapes/placement";
import type { Body } from "../step/assembly";
import type { Call, Entity, Id } from "../step/entities";
import { realToken, type Revision } from "../step/revision";

/** Whether the faces of two bodies can stand in one: each is placed once, and in the same units. */
export const canShareFaces = (a: Body, b: Body): boolean =>
  a === b ||
  (a.instances.length === 1 &&
    b.instances.length === 1 &&
    a.placement.scale === b.placement.scale &&
    a.angle === b.angle);

/** Writes the geometry of faces in the coordinates of another body, so that they stay where they are within it. */
export function relocate(revision: Revision, faces: readonly Face[], from: Body, to: Body): void {
  if (isSamePlacement(from.placement, to.placement)) return;
  const change = composed(inverted(to.placement), from.placement);
  const moved = (entity: Entity): readonly Call[] => {
    const move = entity.is("CARTESIAN_POINT") ? placed : entity.is("DIRECTION") && turned;
    if (!move || entity.list(1).length < 3) return entity.calls;
    const coordinates = move(change, entity.numbers(1) as unknown as Vec3);
    return [{ type: entity.type, args: [entity.args[0], coordinates.map(realToken)] }];
  };
  const copies = new Map<Id, Id>();
  const edges = faces.flatMap(({ loops }) => loops.flat().map(({ edge }) => edge));
  const places = new Map<Id, number>([
    ...faces.map(({ id }) => [id, 2] as const),
    ...edges.flatMap(
      ({ id, from: start, to: end }) =>
        [
          [id, 3],
          [start.id, 1],
          [end.id, 1],
        ] as const,
    ),
  ]);
  for (const [id, at] of places)
    revision.edit(id, { [at]: revision.copy(revision, revision.get(id).args[at] as Id, moved, copies) });
}
