import { defineNode, GraphError, setting } from "@ribbonflow/engine";
import { modulo } from "@ribbonflow/geometry";
import { ribbonPointKey, type ControlNet, type Layout, type Ribbons } from "@ribbonflow/geometry/ribbons";
import type { RibbonPointRow } from "../patch-weights";
import { CONTROL_NODE, weightsOf, withInterior, withWeights } from "./control";
import { freeColumns, ribbonPointKeys, ribbonPointsOf } from "./ribbon-point-rows";

const NO_ROOM =
  "A side needs more than twice as many columns as rows: 5 for G1, 7 for G2. Add knots, as with elevation.split=3.";

/** `LOOP/SIDE`, or `SIDE` alone on the perimeter. */
function sideNamed(layout: Layout, name: string): { loop: number; side: number } {
  const [, loop = "0", side] = /^(?:(\d+)\/)?(\d+)$/.exec(name) ?? [];
  const ribbon = layout[Number(loop)]?.[Number(side)];
  if (!ribbon)
    throw new GraphError(
      `there is no side "${name}"`,
      `Write all, stored, or sides counted from 0, as in 0,${layout[0].length - 1}. A hole's are LOOP/SIDE.`,
    );
  if (freeColumns(ribbon).length === 0)
    throw new GraphError(`the side "${name}" has no room for ribbon control points`, NO_ROOM);
  return { loop: Number(loop), side: Number(side) };
}

function sidesChosen(layout: Layout, choice: string): { loop: number; side: number }[] {
  if (choice === "none") return [];
  if (choice !== "all") return choice.split(",").map((name) => sideNamed(layout, name.trim()));
  return layout.flatMap((sides, loop) =>
    sides.flatMap((ribbon, side) => (freeColumns(ribbon).length > 0 ? [{ loop, side }] : [])),
  );
}

function netOf(ribbons: Ribbons, layout: Layout, row: RibbonPointRow): ControlNet {
  const { rowCount, columnCount } = layout[row.loop][row.side];
  const keys = ribbonPointKeys(layout, row);
  const positions = ribbonPointsOf(ribbons, layout, row);
  return {
    points: [...keys].map(([j, key]) => ({ key, position: positions[j]!, layer: rowCount })),
    edges: [...keys].flatMap(([j, key]) =>
      [ribbonPointKey(row.loop, row.side, rowCount - 1, j), keys.get(modulo(j + 1, columnCount)) ?? []]
        .flat()
        .map((other) => [key, other] as const),
    ),
  };
}

export const ribbonPointsNode = defineNode({
  ...CONTROL_NODE,
  type: "ribbonflow.ribbon-points",
  label: "Ribbon control points",
  help:
    "Adds a row of control points inside ribbons, which shapes the patch and leaves its boundary alone. They " +
    "start where the file puts them, or else one step beyond the last row.",
  settings: {
    sides: setting.text({
      default: "all",
      help:
        "The sides that get them: all that have room, those for which the file has them (stored), none, or a " +
        "list counted from 0, as in 0,2,1/0, where 1/0 is the first side of the first hole.",
    }),
    strength: setting.number({ default: 1, min: 0, max: 1000, help: "A factor on their weights." }),
  },
  compute({ inputs: { blend, ribbons }, settings: { sides, strength }, warn }) {
    const weights = weightsOf(blend);
    const { layout } = weights;
    const chosen = sides === "stored" ? weights.ribbonPointRows : sidesChosen(layout, sides);
    if (chosen.length === 0 && sides === "all")
      warn(`no side has room for ribbon control points. ${NO_ROOM}`);
    const rows = new Map(chosen.map(({ loop, side }) => [`${loop}/${side}`, { loop, side, strength }]));
    const nets = [...rows.values()].map((row) => netOf(ribbons, layout, row));
    return {
      ribbons: withInterior(ribbons, {
        points: nets.flatMap(({ points }) => points),
        edges: nets.flatMap(({ edges }) => edges),
      }),
      blend: withWeights(blend, { ...weights, ribbonPointRows: [...rows.values()] }),
    };
  },
});
