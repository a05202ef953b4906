import { distance, leastBy, smallest } from "@ribbonflow/geometry";
import { curvePoint } from "@ribbonflow/geometry/splines";
import { boundaryCurve } from "@ribbonflow/geometry/ribbons";
import type { Opening, OpeningSide, Patch } from "@ribbonflow/registry";

/** `[loop][side]`: the side of the opening on which a side of its patch lies. Stages between may reorder them. */
export const matchingSides = ({ ribbons }: Patch, { sides }: Opening): OpeningSide[][] =>
  ribbons.loops.map((loop) =>
    loop.map((ribbon) => {
      const middle = curvePoint(boundaryCurve(ribbon), 0.5);
      return leastBy(sides, ({ contacts }) => smallest(contacts.map(({ point }) => distance(point, middle))));
    }),
  );
