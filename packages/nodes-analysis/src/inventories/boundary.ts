import { sum } from "@ribbonflow/geometry";
import { boundaryCurve, type Ribbons } from "@ribbonflow/geometry/ribbons";
import { arcLength } from "@ribbonflow/geometry/splines";
import { threeQuarters } from "@ribbonflow/geometry/views";
import {
  curveItem,
  curveListing,
  curvesType,
  looseRibbonsType,
  ribbonsType,
  surfaceType,
  type Inspector,
  type Item,
  type Listing,
} from "@ribbonflow/registry";
import { defaultView } from "@ribbonflow/registry/drawing";

function ribbonListings({ loops }: Ribbons, areArranged: boolean): Listing[] {
  const sides = loops.flatMap((ribbons, loop) =>
    ribbons.map((ribbon, side): Item => {
      const item = curveItem(boundaryCurve(ribbon), side + 1);
      const { rows, periodic } = ribbon;
      return {
        ...item,
        facts: { loop: loop + 1, ...item.facts, points: rows[0].length, rows: rows.length, periodic },
        label: loops.length > 1 ? `s${loop + 1}.${side + 1}` : undefined,
      };
    }),
  );
  const items = loops.map((ribbons, loop) => ({
    number: loop + 1,
    facts: {
      kind: areArranged ? (loop === 0 ? "perimeter" : "hole") : undefined,
      sides: ribbons.length,
      length: sum(ribbons.map((ribbon) => arcLength(boundaryCurve(ribbon)))),
    },
  }));
  return [
    { noun: "loop", plural: "loops", items },
    { noun: "side", plural: "sides", prefix: "s", items: sides },
  ];
}

/** The curves or ribbons round one patch. Ribbons that cannot be arranged keep the file's order, as messages then do. */
export const boundaryInventory: Inspector = (values) => {
  const [[curves], [arranged], [surface]] = [values(curvesType), values(ribbonsType), values(surfaceType)];
  const ribbons = arranged ?? values(looseRibbonsType).at(0);
  if (!curves && !ribbons) return undefined;
  return {
    kind: curves ? "curves" : "ribbons",
    view: surface ? defaultView(surface) : threeQuarters(),
    backdrop: surface,
    listings: [
      ...(curves ? [curveListing(curves)] : []),
      ...(ribbons ? ribbonListings(ribbons, Boolean(arranged)) : []),
    ],
  };
};
