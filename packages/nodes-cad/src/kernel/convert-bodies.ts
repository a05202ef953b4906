// Bodies with no faces of their own, or with rare kinds of geometry, are given faces by the kernel.
import type { CadFile } from "@ribbonflow/registry";
import { retype } from "../mending/regroup";
import { dressLike, listBeside } from "../mending/styles";
import { isBoundedSurface, isRepresentation, type Body } from "../step/assembly";
import { Entities, type Call, type Entity, type Id } from "../step/entities";
import { fileOfItem } from "../step/excerpt";
import { realToken, Revision } from "../step/revision";
import { entitiesOf } from "../step/step-file";
import { withKernel } from "./kernel";
import { assemble, subshapes } from "./shapes";
import { shapeFromStep, stepFromShape } from "./step-transfer";

/** The file's text, with each of these bodies as one sheet of faces. */
export const convertBodies = (file: CadFile, bodies: readonly Body[]): Promise<string> =>
  withKernel((oc) => {
    const entities = entitiesOf(file);
    const revision = new Revision(entities);
    for (const { item, context, angle, placement } of bodies) {
      const own = {
        ...file,
        unit: file.unit * placement.scale,
        text: fileOfItem(entities, item.id, context.id),
      };
      const shell = assemble(oc, "Shell", subshapes(oc, shapeFromStep(oc, own), "FACE"));
      const written = new Entities(stepFromShape(oc, shell, own));
      // The kernel writes radians, in cones and in the curves on surfaces. The latter are not needed.
      const adapted = (entity: Entity): readonly Call[] => {
        const { type, args } = entity;
        if (type === "CONICAL_SURFACE")
          return [{ type, args: args.with(3, realToken(entity.number(3) / angle)) }];
        return entity.is("SURFACE_CURVE", "SEAM_CURVE") ? entity.follow(1).calls : entity.calls;
      };
      const copies = new Map<Id, Id>();
      const faces = written
        .ofType("ADVANCED_FACE")
        .map(({ id }) => revision.copy(written, id, adapted, copies));
      const sheet = [
        {
          type: "SHELL_BASED_SURFACE_MODEL",
          args: [item.args[0], [revision.add("OPEN_SHELL", "''", faces)]],
        },
      ];
      const holders = revision.usersOf(item.id).filter((user) => isRepresentation(revision.get(user)));
      const elements = item.is("GEOMETRIC_SET") ? item.members(1) : [];
      const [surfaces, curves] = [true, false].map((kind) =>
        elements.filter((one) => isBoundedSurface(one) === kind).map(({ id }) => id),
      );
      if (surfaces.length === faces.length)
        surfaces.forEach((surface, i) => dressLike(revision, surface, [faces[i]]));
      if (curves.length > 0)
        listBeside(revision, item.id, [revision.add("GEOMETRIC_SET", item.args[0], curves)], (user) =>
          holders.includes(user),
        );
      revision.put(sheet, item.id);
      for (const holder of holders) retype(revision, holder);
    }
    return revision.text();
  });
